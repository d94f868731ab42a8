import fs from 'node:fs';
import { causeOf, Failure } from '../../lib/text/failure.js';
import { decode, encode } from './encoding.js';
import { displayName, type Input } from './sources.js';

export interface Rewrite {
  /** The file as it was read. Its name is its real path. */
  input: Input;
  text: string;
}

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Rewrites all of these files, or none. */
export async function writeTogether(rewrites: Rewrite[]): Promise<void> {
  const { default: writeAtomically } = await import('write-file-atomic');
  const written: Prepared[] = [];
  // With a listener, a signal waits until this synchronous work is done.
  const wait = (): void => undefined;
  let file = '';
  try {
    const prepared = rewrites.map(rewrite => {
      file = rewrite.input.name;
      return prepare(rewrite);
    });
    for (const signal of SIGNALS) process.on(signal, wait);
    for (const one of prepared) {
      file = one.file;
      writeAtomically.sync(file, one.after);
      written.push(one);
    }
  } catch (error) {
    for (const one of written) writeAtomically.sync(one.file, one.before);
    throw new Failure(`Cannot write ${displayName(file)}: ${causeOf(error)}. No file was changed.`);
  } finally {
    for (const signal of SIGNALS) process.off(signal, wait);
  }
}

interface Prepared {
  file: string;
  before: Buffer;
  after: Buffer;
}

function prepare({ input: { name: file, text: read, saved }, text }: Rewrite): Prepared {
  // A rename would replace a file that is read-only too.
  if ((fs.statSync(file).mode & 0o222) === 0) throw new Failure('it is read-only');
  fs.accessSync(file, fs.constants.W_OK);
  const before = fs.readFileSync(file);
  const asked = saved.encoding === 'utf16be' ? undefined : saved.encoding;
  if (decode(before, asked).text !== read) throw new Failure('it has changed since it was read');
  return { file, before, after: encode(text, saved) };
}
