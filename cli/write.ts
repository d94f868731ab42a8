import fs from 'node:fs';
import path from 'node:path';
import { causeOf, Failure } from '../lib/text/failure.js';

/** Writes a file whole or not at all. */
export async function writeFile(file: string, text: string | Buffer): Promise<void> {
  try {
    // Renaming over a device or a pipe, such as /dev/stdout, would replace it.
    const stats = fs.statSync(file, { throwIfNoEntry: false });
    if (stats && !stats.isFile()) return fs.writeFileSync(file, text);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    const { default: writeAtomically } = await import('write-file-atomic');
    await writeAtomically(file, text);
  } catch (error) {
    throw new Failure(`Cannot write ${file}: ${causeOf(error)}.`);
  }
}
