import { plain, quote } from '../text/wording.js';
import type { Description } from './description.js';
import type { Node } from './node.js';
import { decode } from './uri.js';
import { enclosing, type Use, type Visit } from './walk.js';

const MAX_STEPS = 12;

/** Names an object the way its author would, such as `GET /pets` or `"Pet"`, whichever file it is in. */
export function labelOf(visit: Visit): string | undefined {
  let current: Visit | undefined = visit;
  for (let steps = 0; current && steps < MAX_STEPS; steps++) {
    if (current.kind === 'Operation') return operationLabel(current);
    const name = listedName(current);
    if (name !== undefined) return quote(name);
    const lexical: Use | undefined = current.uses.find(use => use.field !== '$ref');
    current = (lexical ?? current.uses[0])?.holder;
  }
  return undefined;
}

/** The name under which an object is listed. A split description lists a `$ref` to the file that holds it. */
export function listedName({ uses }: Visit): string | undefined {
  const isListedAlias = ({ field, holder }: Use): boolean => field === '$ref' && holder.uses.some(isListing);
  const name = (uses.find(isListing) ?? uses.find(isListedAlias)?.holder.uses.find(isListing))?.name;
  return name === undefined ? undefined : String(name);
}

/** Whether the use only lists the object under a name, as `components` and `$defs` do. */
export const isListing = ({ holder, field }: Use): boolean =>
  holder.kind === 'Components' ||
  (holder.kind === 'Root' && field !== 'paths' && field !== 'webhooks') ||
  field === '$defs' ||
  field === 'definitions';

function operationLabel(operation: Visit): string | undefined {
  const [use] = operation.uses;
  if (!use) return undefined;
  const [pathItem] = enclosing(operation, 'PathItem');
  const mounts = pathItem?.uses.flatMap(outer => (outer.field === '$ref' ? outer.holder.uses : [outer])) ?? [];
  const mount = mounts.find(outer => !isListing(outer)) ?? mounts[0];
  return plain(`${String(use.name ?? use.field).toUpperCase()} ${mount?.name ?? mount?.field ?? ''}`).trim();
}

/** The name of a node's file, without its folder. */
export const fileNameOf = ({ file: { uri } }: Node): string => plain(decode(uri.slice(uri.lastIndexOf('/') + 1)));

/** Words to append where a finding in another file is mended in the root. */
export const inRootFile = ({ file }: Node, { root }: Description): string =>
  file === root.file ? '' : `, in ${fileNameOf(root)}`;
