import type { Format, RulesetFunction } from '@stoplight/spectral-core';
import { memoize } from '../document/memo.js';
import { type Finding, SourceFile } from '../document/node.js';
import { type Collection, collectionIn, readCollection } from '../traffic/recording/postman.js';
import { inRun, type Run } from './run.js';

export const isCollection: Format = document => collectionIn(new SourceFile(null, document).root) !== undefined;
isCollection.displayName = 'Postman Collection 2';

const collectionOf = memoize(({ files: { root } }: Run) => readCollection(collectionIn(root.root) ?? root.root));

/** Makes a Spectral function of a check on a Postman collection. */
export function collectionCheck(check: (collection: Collection) => Iterable<Finding>): RulesetFunction {
  return (_, __, context) => inRun(context, run => run.results(run.ofRule(context), () => check(collectionOf(run))));
}
