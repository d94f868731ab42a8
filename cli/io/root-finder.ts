import fs from 'node:fs';
import path from 'node:path';
import { cached, memoize } from '../../lib/document/memo.js';
import { isLocal } from '../../lib/document/uri.js';
import { isDescription, Project, treeOf } from '../../lib/project/project.js';
import { pathOf, uriOf } from './read.js';
import type { Input, Sources } from './sources.js';

const MAX_FOLDERS_UP = 5;
const DECLARES_VERSION = /(^|[{,])\s*["']?(openapi|swagger)["']?\s*:\s*["']?[23]/m;
// Only a description with a reference to another file can have fragments.
const REFERS_TO_FILE = /\$ref["']?\s*:\s*["']?[^#"'\s]/;

/** Finds the description that a fragment belongs to, among those in its folder and the ones above, up to the repository's. */
export class RootFinder {
  private readonly candidates = new Map<string, Input[]>();

  constructor(private readonly sources: Sources) {}

  /** With its local files only. */
  readonly projectOf = memoize((root: Input) =>
    Project.loadNow({ tree: treeOf(root), uris: [root.uri] }, this.sources.referencedFile),
  );

  rootOf(fragment: string): Input | undefined {
    if (!isLocal(fragment)) return undefined;
    let folder = path.dirname(pathOf(fragment));
    for (let step = 0; step <= MAX_FOLDERS_UP; step++) {
      const root = this.descriptionsIn(folder).find(candidate => this.projectOf(candidate).files.has(fragment));
      if (root || fs.existsSync(path.join(folder, '.git'))) return root;
      folder = path.dirname(folder);
    }
    return undefined;
  }

  private descriptionsIn(folder: string): Input[] {
    const ifSplit = (name: string): Input[] => {
      const input = this.sources.referencedFile(uriOf(path.join(folder, name)));
      return DECLARES_VERSION.test(input.text) && REFERS_TO_FILE.test(input.text) && isDescription(treeOf(input))
        ? [input]
        : [];
    };
    return cached(this.candidates, folder, () => {
      const names = orNothing(() => fs.readdirSync(folder)).filter(name => /\.(json|ya?ml)$/i.test(name));
      return names.sort().flatMap(name => orNothing(() => ifSplit(name)));
    });
  }
}

/** A neighbour that cannot be read is no fault of the file at hand. */
function orNothing<T>(attempt: () => T[]): T[] {
  try {
    return attempt();
  } catch {
    return [];
  }
}
