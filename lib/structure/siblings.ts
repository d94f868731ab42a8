// The keys beside a `$ref`, which are ignored before 3.1.
import type { Description } from '../document/description.js';
import { isExtension } from '../document/grammar.js';
import type { Node } from '../document/node.js';
import { words } from '../schema/keywords.js';
import { isSameData } from '../text/json.js';

const NOTES = new Set(words('summary description title example examples externalDocs deprecated $comment'));
const FALSE_BY_DEFAULT = new Set(words('nullable readOnly writeOnly required uniqueItems'));

export const siblingsOf = (reference: Node): string[] =>
  reference.keys().filter(key => key !== '$ref' && !isExtension(key));

export function repeatsTarget(reference: Node, key: string, description: Description): boolean {
  const inTarget = description.resolve(reference)?.get(key) ?? (FALSE_BY_DEFAULT.has(key) ? false : undefined);
  return isSameData(reference.get(key), inTarget);
}

/** Those without which a tool takes other requests or responses than the author means. */
export const lostSiblings = (reference: Node, description: Description): string[] =>
  siblingsOf(reference).filter(key => !NOTES.has(key) && !repeatsTarget(reference, key, description));
