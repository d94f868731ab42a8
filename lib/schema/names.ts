import { labelOf, listedName } from '../document/labels.js';
import { quote } from '../text/wording.js';
import { unwrap } from './composition.js';
import type { Schema } from './schema.js';

/** The name under which a branch, or the schema it refers to, is listed; otherwise its title, or its number. */
export function branchName(branch: Schema, branches: readonly Schema[]): string {
  const { node, visit } = unwrap(branch);
  const name = (visit && listedName(visit)) ?? node.text('title');
  return name === undefined ? `branch ${branches.indexOf(branch)}` : quote(name);
}

/** The named schema or the operation that a schema is written in. */
export const labelOfSchema = ({ visit }: Schema): string | undefined => visit && labelOf(visit);

/** The names in the schemas' own `properties`. */
export const propertyNamesOf = (schemas: readonly Schema[]): string[] =>
  schemas.flatMap(schema => [...schema.map('properties').keys()]);

/** A sentence to append if the key is declared only beside a `$ref`, where it has no effect before OpenAPI 3.1. */
export function adviseOnIgnoredSiblings(schemas: readonly Schema[], key: string): string {
  const isIgnored = schemas.some(schema => !schema.has('properties') && schema.node.child('properties').has(key));
  return isIgnored ? ' Properties beside "$ref" are ignored in this version: join the two with "allOf".' : '';
}
