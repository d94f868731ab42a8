import type { Node } from '../../document/node.js';
import type { Recording } from './exchange.js';
import { isHar, readHar } from './har.js';
import { collectionIn, readPostman } from './postman.js';

/** Undefined for anything but a HAR file or a Postman collection. */
export function readRecording(root: Node): Recording | undefined {
  const collection = collectionIn(root);
  if (collection) return readPostman(collection);
  return isHar(root) ? readHar(root) : undefined;
}
