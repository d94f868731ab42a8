import { isListing, labelOf } from '../document/labels.js';
import { walkOf } from '../document/walk.js';
import { unwrap } from './composition.js';
import type { Schema } from './schema.js';

/** The name under which a schema, or the one it refers to, is listed; otherwise its title. */
export function nameOf(schema: Schema): string | undefined {
  const walk = walkOf(schema.description);
  const meant = unwrap(schema);
  const visit = walk.find(meant.node, 'Schema');
  // A split description lists a `$ref` to the file that holds the schema.
  const listings = visit?.uses.flatMap(use => (use.field === '$ref' ? use.holder.uses : [use])).filter(isListing);
  const name = listings?.[0]?.name ?? meant.node.text('title');
  return name === undefined ? undefined : String(name);
}

/** The named schema or the operation that a schema is written in. */
export function labelOfSchema({ node, description }: Schema): string | undefined {
  const visit = walkOf(description).find(node, 'Schema');
  return visit && labelOf(visit);
}
