import type { Node } from '../../document/node.js';
import type { Recording } from './exchange.js';
import { readHar } from './har.js';
import { collectionIn, readPostman } from './postman.js';

/** Undefined for anything but a HAR file or a Postman collection. */
export function readRecording(root: Node): Recording | undefined {
  const collection = collectionIn(root);
  return collection ? readPostman(collection) : readHar(root);
}
