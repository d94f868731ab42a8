import { reachable } from '../document/collections.js';
import type { Description } from '../document/description.js';
import { fileNameOf, labelOf, listedName } from '../document/labels.js';
import { memoize } from '../document/memo.js';
import type { Node } from '../document/node.js';
import type { Visit } from '../document/walk.js';
import { quote } from '../text/wording.js';
import { schemaVisitsWith } from './all.js';
import { unwrap } from './composition.js';
import type { Schema } from './schema.js';

/** The name under which a branch, or the schema it refers to, is listed; otherwise its title, or its number. */
export function branchName(branch: Schema, branches: readonly Schema[]): string {
  const { node, visit } = unwrap(branch);
  const name = (visit && listedName(visit)) ?? node.text('title');
  return name === undefined ? `branch ${branches.indexOf(branch)}` : quote(name);
}

/** A sentence to append to a text that has a branch by its number. */
export const countingNote = (text: string): string =>
  /(^|, | and )branch \d/.test(text) ? ' Branches count from 0.' : '';

/** The named schema or the operation that a schema is written in. */
export const labelOfSchema = ({ visit }: Schema): string | undefined => visit && labelOf(visit);

/** As in ` in "Pet"`, for a finding that is elsewhere. A file that no name lists is known by its own. */
export function whereIs({ visit, node, description }: Schema): string {
  const outerOf = (inner: Visit): Visit[] =>
    listedName(inner) === undefined
      ? inner.uses.filter(use => use.field !== '$ref' && use.holder.node.file === node.file).map(use => use.holder)
      : [];
  const around = reachable(visit ? [visit] : [], outerOf);
  const named = around.find(outer => outer.kind === 'Operation' || listedName(outer) !== undefined);
  if (named) return ` in ${labelOf(named)}`;
  if (node.file === description.root.file) return '';
  const key = around.at(-1)?.node.key;
  return ` in ${typeof key === 'string' ? `${quote(key)} of ` : ''}${fileNameOf(node)}`;
}

/** The names in the schemas' own `properties`. */
export const propertyNamesOf = (schemas: readonly Schema[]): string[] =>
  schemas.flatMap(schema => schema.propertyNames);

/** A sentence to append if the key is declared only beside a `$ref`, where it has no effect before OpenAPI 3.1. */
export function adviseOnIgnoredSiblings(schemas: readonly Schema[], key: string): string {
  const isIgnored = schemas.some(schema => !schema.has('properties') && schema.node.child('properties').has(key));
  return isIgnored ? ' Properties beside "$ref" are ignored in this version: join the two with "allOf".' : '';
}

/** The schemas that have each name among their `properties`. */
export const declarersOf = memoize((description: Description) => {
  const declarers = new Map<string, Node[]>();
  for (const { node } of schemaVisitsWith(description, 'properties')) {
    for (const name of node.child('properties').keys()) {
      const known = declarers.get(name);
      if (known) known.push(node);
      else declarers.set(name, [node]);
    }
  }
  return declarers;
});
