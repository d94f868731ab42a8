import { extname } from '@stoplight/path';
import { Document } from '@stoplight/spectral-core';
import { cached } from '../../lib/document/memo.js';
import type { Sources } from '../input/sources.js';
import { jsonParser, yamlParser } from '../parse/parsers.js';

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
