import { Document } from '@stoplight/spectral-core';
import type { IRange } from '@stoplight/types';
import { type Node, SourceFile } from '../../lib/document/node.js';
import { causeOf, Failure } from '../../lib/text/failure.js';
import type { Recording } from '../../lib/traffic/recording/exchange.js';
import { readRecording } from '../../lib/traffic/recording/read.js';
import type { Fetch } from '../input/fetcher.js';
import { expandPatterns } from '../lint/targets.js';
import { readInput } from '../overlay/files.js';
import { jsonParser } from '../parse/parsers.js';

/** The recordings that the user names. */
export class Recordings {
  readonly all: Recording[] = [];
  /** Why each of the others could not be read. */
  readonly failures: string[] = [];
  private readonly texts = new Map<SourceFile, string>();
  private readonly opened = new Map<SourceFile, Document>();

  static async read(patterns: string[], fetch: Fetch): Promise<Recordings> {
    const recordings = new Recordings();
    const names = await expandPatterns(patterns, { failOnUnmatchedGlobs: true }, console.error);
    for (const name of patterns.includes('-') ? [...names, '-'] : names) {
      try {
        recordings.add(await readInput(name, fetch));
      } catch (error) {
        recordings.failures.push(error instanceof Failure ? error.message : `Cannot read ${name}: ${causeOf(error)}.`);
      }
    }
    return recordings;
  }

  get documents(): Document[] {
    return [...this.opened.values()];
  }

  /** Lines are worked out only for a file that has findings. */
  rangeOf({ file, path }: Node): IRange {
    if (!this.opened.has(file))
      this.opened.set(file, new Document(this.texts.get(file) as string, jsonParser, file.name ?? undefined));
    return this.opened.get(file)?.getRangeForJsonPath(path, true) ?? Document.DEFAULT_RANGE;
  }

  private add({ name, text: saved }: { name: string; text: string }): void {
    const text = saved.replace(/^\ufeff/, '');
    const file = new SourceFile(name, JSON.parse(text), { isTree: true });
    const recording = readRecording(file.root);
    if (!recording)
      throw new Failure(`Cannot read ${name}: it is neither a HAR file nor a Postman collection of version 2.`);
    this.texts.set(file, text);
    this.all.push(recording);
  }
}
