import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { dirname, extname, isAbsolute, join, normalize } from '@stoplight/path';
import { Document } from '@stoplight/spectral-core';
import { cached } from '../../lib/document/memo.js';
import { decode } from '../../lib/document/uri.js';
import { Failure } from '../failure.js';
import { isUrl } from '../input/read.js';
import type { Sources } from '../input/sources.js';
import { jsonParser, yamlParser } from '../parse/parsers.js';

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

/** Referenced files, each parsed once for all the descriptions that use it. */
export class Documents {
  private readonly parsed = new Map<string, Promise<Document>>();

  constructor(private readonly sources: Sources) {}

  async load(name: string): Promise<Document> {
    const text = await this.sources.referenced(name);
    return cached(
      this.parsed,
      name,
      async () => new Document(text, extname(name) === '.json' ? jsonParser : yamlParser, name),
    );
  }
}
