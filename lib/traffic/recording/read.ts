import type { Node } from '../../document/node.js';
import type { Recording } from './exchange.js';
import { type HarOptions, readHar } from './har.js';
import { collectionIn, readPostman } from './postman.js';
import type { Variable } from './postman-variables.js';

export interface ReadOptions extends HarOptions {
  /** For a collection. Of several with one name, the last counts. */
  variables?: Variable[];
}

/** Undefined for anything but a HAR file or a Postman collection. */
export function readRecording(root: Node, options: ReadOptions = {}): Recording | undefined {
  const collection = collectionIn(root);
  return collection ? readPostman(collection, options.variables) : readHar(root, options);
}
