import type { SourceFile } from '../../lib/document/node.js';
import { fileOf, treeOf } from '../../lib/project/project.js';
import { Failure } from '../../lib/text/failure.js';
import { checkSyntax, type TextTree } from '../../lib/text/tree.js';
import type { Recording } from '../../lib/traffic/recording/exchange.js';
import { readRecording } from '../../lib/traffic/recording/read.js';
import { expandPatterns } from './patterns.js';
import { cannotRead, type Sources } from './sources.js';

export interface Recordings {
  all: Recording[];
  trees: Map<SourceFile, TextTree>;
  /** Why each of the others could not be read. */
  failures: string[];
}

export async function readRecordings(patterns: string[], sources: Sources): Promise<Recordings> {
  const recordings: Recordings = { all: [], trees: new Map(), failures: [] };
  for (const name of await expandPatterns(patterns)) {
    try {
      const tree = checkSyntax(treeOf(await sources.read(name)));
      const file = fileOf(tree);
      const recording = readRecording(file.root);
      if (!recording) throw new Failure('it is neither a HAR file nor a Postman collection of version 2');
      recordings.trees.set(file, tree);
      recordings.all.push(recording);
    } catch (error) {
      recordings.failures.push(cannotRead(name, error).message);
    }
  }
  return recordings;
}
