import { labelOf, listedName } from '../document/labels.js';
import { walkOf } from '../document/walk.js';
import { quote } from '../text/wording.js';
import { unwrap } from './composition.js';
import type { Schema } from './schema.js';

/** The name under which a schema, or the one it refers to, is listed; otherwise its title. */
function nameOf(schema: Schema): string | undefined {
  const { node } = unwrap(schema);
  const visit = walkOf(schema.description).find(node, 'Schema');
  return (visit && listedName(visit)) ?? node.text('title');
}

export function branchName(branch: Schema, branches: readonly Schema[]): string {
  const name = nameOf(branch);
  return name === undefined ? `branch ${branches.indexOf(branch)}` : quote(name);
}

/** The named schema or the operation that a schema is written in. */
export function labelOfSchema({ node, description }: Schema): string | undefined {
  const visit = walkOf(description).find(node, 'Schema');
  return visit && labelOf(visit);
}

/** A sentence to append if the key is declared only beside a `$ref`, where it has no effect before OpenAPI 3.1. */
export function adviseOnIgnoredSiblings(schemas: readonly Schema[], key: string): string {
  const isIgnored = schemas.some(schema => !schema.has('properties') && schema.node.child('properties').has(key));
  return isIgnored ? ' Properties beside "$ref" are ignored in this version: join the two with "allOf".' : '';
}
