import type { Node } from '../../document/node.js';
import { decode } from '../../document/uri.js';

// These say where an object stands in another, and not what it is.
const FIELDS = new Set<unknown>(['schema', 'items', 'additionalProperties', 'requestBody']);

/** The name for an object of another file: its key there, or else the file's own. */
export const nameFor = (node: Node): string => ownName(node).replace(/[^\w.-]+/g, '_') || '_';

function ownName(node: Node): string {
  const { parent, key } = node;
  if (!parent) return fileStem(node.file.uri);
  if (typeof key === 'number') return node.text('name') ?? `${fileStem(node.file.uri)}_${key}`;
  const isOfOperation = parent.key === 'responses' && /^(\d\w\w|default)$/.test(String(key));
  const isField = parent.parent !== undefined && FIELDS.has(key) && parent.key !== 'schemas';
  return isField || (isOfOperation && node.path.length > 2 && parent.parent?.key !== 'components')
    ? `${fileStem(node.file.uri)}_${key}`
    : String(key);
}

/** An index is known by its folder. */
function fileStem(uri: string): string {
  const [file = '', folder] = new URL(uri).pathname.split('/').filter(Boolean).map(decode).reverse();
  const stem = file.replace(/\.(json|ya?ml)$/i, '');
  return /^_?index$/.test(stem) && folder && folder !== '-' ? folder : stem;
}

/** The name, or if that is taken, the first of `name-2`, `name-3` and so on that is free. */
export function freeName(name: string, isTaken: (name: string) => boolean): string {
  let candidate = name;
  for (let number = 2; isTaken(candidate); number++) candidate = `${name}-${number}`;
  return candidate;
}
