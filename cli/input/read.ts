import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { dirname, isAbsolute, join, normalize } from '@stoplight/path';
import { decode } from '../../lib/document/uri.js';
import { Failure } from '../../lib/text/failure.js';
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

/** The path or URL that the part of a `$ref` before `#` names, from a file at `base`. */
export function resolveAddress(address: string, base: string): string {
  if (isUrl(base) || isUrl(address)) {
    const url = new URL(address, isUrl(base) ? base : undefined).href;
    if (!isUrl(url)) throw new Failure('a remote file may refer only to URLs');
    return url.replace(/\/$/, '');
  }
  if (/^file:/i.test(address)) return normalize(fileURLToPath(address));
  const file = isAbsolute(address) ? normalize(address) : join(dirname(base), address);
  // A reference is a URI, but Spectral takes `%20` as it stands, and so there are files with that name.
  return file.includes('%') && !fs.existsSync(file) ? decode(file) : file;
}
