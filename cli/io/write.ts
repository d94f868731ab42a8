import fs from 'node:fs';
import path from 'node:path';
import { causeOf, Failure } from '../../lib/text/failure.js';
import type { TextFormat } from '../../lib/text/syntax.js';
import { encode, type Saved } from './encoding.js';
import { realPath } from './read.js';

export interface OutputFlags {
  output?: string;
  format?: TextFormat;
}

export interface Output {
  /** Standard output if there is none, or `-`. */
  file: string | undefined;
  text: string | Buffer;
  /** Plain UTF-8 if not given. */
  saved?: Saved;
}

/** The format that was asked for, by name or by the extension of the output. */
export function formatFor({ format, output = '' }: OutputFlags): TextFormat | undefined {
  if (format) return format;
  if (/\.json$/i.test(output)) return 'json';
  return /\.ya?ml$/i.test(output) ? 'yaml' : undefined;
}

/** Writes each file whole or not at all, and none if any text does not fit its encoding. */
export async function write(...outputs: Output[]): Promise<void> {
  const encoded: Buffer[] = [];
  let file: string | undefined;
  try {
    for (const output of outputs) {
      file = output.file;
      encoded.push(typeof output.text === 'string' ? encode(output.text, output.saved) : output.text);
    }
    for (const [index, bytes] of encoded.entries()) {
      file = outputs[index]?.file;
      if (file === undefined || file === '-') process.stdout.write(bytes);
      else await writeFile(file, bytes);
    }
  } catch (error) {
    throw new Failure(`Cannot write ${file ?? 'the result'}: ${causeOf(error)}.`);
  }
}

async function writeFile(file: string, bytes: Buffer): Promise<void> {
  // Renaming over a device or a pipe, such as /dev/stdout, would replace it.
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  if (stats && !stats.isFile()) return fs.writeFileSync(file, bytes);
  const target = realPath(file);
  fs.mkdirSync(path.dirname(target), { recursive: true });
  const { default: writeAtomically } = await import('write-file-atomic');
  await writeAtomically(target, bytes);
}
