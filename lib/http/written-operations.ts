import { unique } from '../document/collections.js';
import type { Description } from '../document/description.js';
import { memoize } from '../document/memo.js';
import type { Node } from '../document/node.js';
import { type ListedParameter, parametersOf } from '../document/parameters.js';
import { walkOf } from '../document/walk.js';
import type { Operation } from './node-model.js';
import { serviceOf } from './openapi/service.js';
import { allOperations } from './routes.js';

/** Each Operation Object once, in the order of the API however its files are split. Those that nothing mounts come last. */
export const operationObjects = memoize((description: Description): Node[] =>
  unique([
    ...allOperations(serviceOf(description)).map(({ source }) => source),
    ...walkOf(description)
      .all('Operation')
      .map(({ node }) => node),
  ]),
);

/** The parameters of an operation's path item, and then its own, as they are listed. */
export const listedParameters = ({ pathSource, source }: Operation, description: Description): ListedParameter[] =>
  [...description.chain(pathSource, 'PathItem'), source].flatMap(holder => parametersOf(holder, description));
