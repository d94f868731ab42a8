import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { toUri } from '../../lib/document/uri.js';
import { Failure } from '../../lib/text/failure.js';

export const MAX_BYTES = 200 * 2 ** 20;
export const TOO_LARGE = `it is larger than ${MAX_BYTES / 2 ** 20} MB`;

// Such a path is its own URI, which spares thousands of calls to `URL` for a split description.
const PLAIN_PATH = /^(\/\.?[\w-][\w.-]*)+$/;
const isPlain = (file: string): boolean => path.sep === '/' && PLAIN_PATH.test(file);

export const uriOf = (file: string): string => (isPlain(file) ? `file://${file}` : toUri(pathToFileURL(file).href));

/** A reference is a URI, but Spectral takes `%20` as it stands, and so there are files with that name. */
export function pathOf(uri: string): string {
  if (isPlain(uri.slice('file://'.length))) return uri.slice('file://'.length);
  const file = fileURLToPath(uri);
  if (!uri.includes('%') || fs.existsSync(file)) return file;
  let found = path.parse(file).root;
  for (const name of file.slice(found.length).split(path.sep)) {
    const spellings = [name, encodeURI(name)].map(spelling => path.join(found, spelling));
    found = spellings.find(fs.existsSync) ?? path.join(found, name);
  }
  return found;
}

export async function readStream(stream: AsyncIterable<Buffer>): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    if (size > MAX_BYTES) throw new Failure(TOO_LARGE);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** No pipe: one that a `$ref` names could keep us waiting for ever. */
export function readFile(file: string): Buffer {
  const stats = fs.statSync(file);
  if (!stats.isFile()) throw new Failure(stats.isDirectory() ? 'it is a folder' : 'it is not a regular file');
  if (stats.size > MAX_BYTES) throw new Failure(TOO_LARGE);
  // Its size is known, which spares asking again. A file of the system may state none.
  if (stats.size === 0) return fs.readFileSync(file);
  const bytes = Buffer.allocUnsafe(stats.size);
  const descriptor = fs.openSync(file, 'r');
  try {
    return fs.readSync(descriptor, bytes) === stats.size ? bytes : fs.readFileSync(file);
  } finally {
    fs.closeSync(descriptor);
  }
}

export function isPipe(file: string): boolean {
  const stats = fs.statSync(file);
  return !stats.isFile() && !stats.isDirectory();
}

/** Where a path leads through symbolic links, whether or not anything is there. */
export function realPath(file: string, linksLeft = 40): string {
  try {
    return fs.realpathSync(file);
  } catch {
    const { dir, base } = path.parse(path.resolve(file));
    const folder = base === '' ? dir : realPath(dir, linksLeft);
    try {
      if (linksLeft > 0) return realPath(path.resolve(folder, fs.readlinkSync(path.join(folder, base))), linksLeft - 1);
    } catch {
      // It is no link.
    }
    return path.join(folder, base);
  }
}
