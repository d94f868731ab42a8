import type { Format, RulesetFunction } from '@stoplight/spectral-core';
import { memoize } from '../document/memo.js';
import { type Finding, SourceFile } from '../document/node.js';
import { type Collection, collectionIn, readPostman } from '../traffic/recording/postman.js';
import { guarded } from './check.js';
import { HostFiles } from './files.js';
import type { HostInventory } from './host.js';
import { toResults } from './results.js';

export const isCollection: Format = Object.assign(
  (document: unknown): boolean => collectionIn(new SourceFile(null, document).root) !== undefined,
  {
    displayName: 'Postman Collection 2',
  },
);

const filesOf = memoize((inventory: HostInventory) => new HostFiles(inventory));
const collectionOf = memoize(({ root: { root } }: HostFiles) => readPostman(collectionIn(root) ?? root));

/** Makes a Spectral function of a check on a Postman collection. */
export function collectionCheck(check: (collection: Collection) => Iterable<Finding>): RulesetFunction {
  return (_, __, context) => {
    const inventory = context.documentInventory as unknown as HostInventory;
    const files = filesOf(inventory);
    return toResults(
      guarded(() => check(collectionOf(files)), files.root),
      files,
      inventory,
    );
  };
}
