import fs from 'node:fs';
import { Failure } from '../failure.js';
import { INPUT_LIMITS, TOO_LARGE } from './limits.js';

export const isUrl = (name: string): boolean => /^https?:\/\//i.test(name);

export async function readStream(stream: AsyncIterable<Buffer>): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    if (size > INPUT_LIMITS.bytes) throw new Failure(TOO_LARGE);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** A pipe is read only if the user named it: one that a `$ref` names could keep us waiting for ever. */
export async function readFile(file: string, allowPipe: boolean): Promise<Buffer> {
  const stats = fs.statSync(file);
  if (stats.isDirectory()) throw new Failure('it is a folder');
  if (stats.size > INPUT_LIMITS.bytes) throw new Failure(TOO_LARGE);
  if (stats.isFile()) return fs.readFileSync(file);
  if (!allowPipe) throw new Failure('it is not a regular file');
  return readStream(fs.createReadStream(file));
}
