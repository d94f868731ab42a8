// The fields of a media type that stand directly under `content`, a level too high.
import type { Node } from '../document/node.js';
import { quote } from '../text/wording.js';

const FIELDS = ['schema', 'example', 'examples', 'encoding'];

export const isOutdentedField = ({ key, parent }: Node): boolean =>
  parent?.key === 'content' && FIELDS.includes(String(key));

/** The nearest media type above the field. */
function ownerOf({ key, parent }: Node): Node | undefined {
  const keys = parent?.keys() ?? [];
  const name = keys.slice(0, keys.indexOf(String(key))).findLast(other => other.includes('/'));
  return name === undefined ? undefined : parent?.child(name);
}

/** A media type that this slip leaves blank has the one finding for it. */
export const hasBlankOwner = (node: Node): boolean => isOutdentedField(node) && ownerOf(node)?.value === null;

export const fieldsMeantFor = (mediaType: Node): string[] =>
  (mediaType.parent?.entries() ?? [])
    .filter(([, node]) => isOutdentedField(node) && ownerOf(node) === mediaType)
    .map(([key]) => key);

export function adviceOnOutdented(node: Node): string {
  const owner = ownerOf(node);
  return owner
    ? `Indent ${quote(node.key)} under ${quote(owner.key)}.`
    : `Put a media type, such as "application/json", between "content" and ${quote(node.key)}.`;
}
