import type { Description } from '../document/description.js';
import type { Node } from '../document/node.js';
import type { Kind } from '../document/objects.js';
import { type Visit, walkOf } from '../document/walk.js';
import { schemaAt } from '../schema/schema.js';
import { isObject, type Key } from '../text/json.js';
import { type ExampleSite, exampleSites, mediaSites, schemaSites } from './sites.js';

const KINDS: Kind[] = ['Schema', 'MediaType', 'Parameter', 'Header', 'Response', 'Items'];

interface Selection {
  type?: ExampleSite['type'];
  schemaField?: string;
}

/** The examples of the node at a path of the dereferenced document; for the root of a description, all of them. */
export function sitesAt(path: Key[], description: Description, { type, schemaField }: Selection): ExampleSite[] {
  if (path.length === 0 && description.positions.slotOf(description.root)) {
    return exampleSites(description).filter(site => type === undefined || site.type === type);
  }
  const trail = trailOf(path, description);
  // A JSONPath filter also matches example data that looks like a schema, and maps with a property named `example`.
  if (isInsideData(trail, path, description)) return [];
  return description.chain(trail.at(-1) ?? description.root).flatMap(node => {
    const known = visitOf(node, KINDS, description);
    if (!isObject(node.value) || (!known && description.positions.slotOf(node))) return [];
    const field = schemaField ?? (type === 'media' || (!type && node.has('schema')) ? 'schema' : '$');
    const isMedia = type ? type === 'media' : field !== '$';
    if (isMedia) return mediaSites(known ?? { node, kind: 'MediaType', uses: [] }, description, field);
    // Beside a `schema`, examples are the media type's, also where a filter takes the holder for a schema.
    if (field === '$' && known && known.kind !== 'Schema' && node.has('schema')) return [];
    const sites = schemaSites(known ?? { node, kind: 'Schema', uses: [] }, description);
    return field === '$' ? sites : sites.map(site => ({ ...site, schema: schemaAt(node.child(field), description) }));
  });
}

const visitOf = (node: Node, kinds: Kind[], description: Description): Visit | undefined =>
  kinds.map(kind => walkOf(description).find(node, kind)).find(Boolean);

/** The written node at each step of a path that may pass through `$ref`s. */
function trailOf(path: Key[], description: Description): Node[] {
  const trail = [description.root];
  for (const key of path) {
    const holders = description.chain(trail.at(-1) ?? description.root);
    const holder = holders.findLast(node => node.has(key)) ?? description.root.child('');
    trail.push(holder.child(key));
  }
  return trail;
}

function isInsideData(trail: Node[], path: Key[], description: Description): boolean {
  return path.some((key, index) => {
    const holder = trail[index + 1]?.parent;
    const visit = holder && visitOf(holder, [...KINDS, 'Example', 'Link'], description);
    const slot = visit && description.grammar.slot(visit.kind, String(key));
    const isLast = index === path.length - 1;
    return slot?.kind === 'Data' || (isLast && slot?.shape === 'map');
  });
}
