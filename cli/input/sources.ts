import fs from 'node:fs';
import path from 'node:path';
import { cached } from '../../lib/document/memo.js';
import { Failure } from '../../lib/text/failure.js';
import { decode, type Encoding } from './decode.js';
import type { Fetch } from './fetcher.js';
import { isUrl, readFile } from './read.js';

export interface SourceOptions {
  encoding: Encoding;
  /** Whether a `$ref` may be fetched. */
  remote: boolean;
  /** The folder that a `$ref` may not leave. */
  root?: string;
}

/** The text of files and URLs, each read once. */
export class Sources {
  private readonly texts = new Map<string, Promise<string>>();

  constructor(
    private readonly options: SourceOptions,
    private readonly fetch: Fetch,
  ) {}

  /** Something that the user named. */
  named(name: string, bytes?: Uint8Array): Promise<string> {
    return cached(this.texts, name, () => this.read(name, true, bytes));
  }

  /** Something that a description refers to, which is trusted less. */
  async referenced(name: string): Promise<string> {
    const { remote, root } = this.options;
    if (isUrl(name) && !remote) throw new Failure('--no-remote forbids fetching it');
    // The name is checked before the disk is, so that a stranger learns nothing about what exists outside.
    if (
      !isUrl(name) &&
      root !== undefined &&
      !(isInside(name, root) && isInside(fs.realpathSync(name), fs.realpathSync(root)))
    ) {
      throw new Failure('it is outside --root');
    }
    return cached(this.texts, name, () => this.read(name, false));
  }

  private async read(name: string, isNamed: boolean, given?: Uint8Array): Promise<string> {
    const bytes = given ?? (isUrl(name) ? (await this.fetch(name)).bytes : await readFile(name, isNamed));
    return decode(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), this.options.encoding);
  }
}

function isInside(file: string, folder: string): boolean {
  const relative = path.relative(folder, file);
  return relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative);
}
