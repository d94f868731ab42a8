import type { Description } from '../document/description.js';
import { memoize } from '../document/memo.js';
import { type Visit, walkOf } from '../document/walk.js';
import { type Schema, schemaAt } from './schema.js';

/** The schemas that have each key, whether or not it is in effect. */
export const visitsByKeyword = memoize((description: Description): Map<string, Visit[]> => {
  const index = new Map<string, Visit[]>();
  for (const visit of walkOf(description).all('Schema')) {
    for (const keyword of visit.node.keys()) {
      const visits = index.get(keyword);
      if (visits) visits.push(visit);
      else index.set(keyword, [visit]);
    }
  }
  return index;
});

/** The visits of the schemas that have one of these keys. Large descriptions have tens of thousands of schemas in all. */
export function schemaVisitsWith(description: Description, ...keywords: string[]): readonly Visit[] {
  const lists = keywords.map(keyword => visitsByKeyword(description).get(keyword) ?? []);
  return lists.length === 1 && lists[0] ? lists[0] : [...new Set(([] as Visit[]).concat(...lists))];
}

/** Every schema in which one of these keywords is in effect, each once. */
export function schemasWith(description: Description, ...keywords: string[]): Schema[] {
  const schemas: Schema[] = [];
  for (const { node } of schemaVisitsWith(description, ...keywords)) {
    const schema = schemaAt(node, description);
    // As a rule, all its keys are in effect.
    if (schema.keywords === node.keys() || keywords.some(keyword => schema.has(keyword))) schemas.push(schema);
  }
  return schemas;
}

/** Outside a body, a Swagger 2.0 parameter or header carries its schema's keywords itself. */
export const isOwnSchema = ({ kind, node }: Visit, { version }: Description): boolean =>
  version === 2 && kind !== 'Response' && !node.has('schema');

function ownSchemaVisitsWith(description: Description, keywords: string[]): Visit[] {
  if (description.version !== 2) return [];
  return (['Parameter', 'Header', 'Items'] as const)
    .flatMap(kind => walkOf(description).all(kind))
    .filter(visit => isOwnSchema(visit, description) && keywords.some(keyword => visit.node.has(keyword)));
}

/** As `schemaVisitsWith`, and also the Swagger 2.0 parameters and headers that are their own schema. */
export const valueVisitsWith = (description: Description, ...keywords: string[]): Visit[] =>
  schemaVisitsWith(description, ...keywords).concat(ownSchemaVisitsWith(description, keywords));

/** As `schemasWith`, and also those parameters and headers. */
export function valueSchemasWith(description: Description, ...keywords: string[]): Schema[] {
  const own = ownSchemaVisitsWith(description, keywords).map(({ node }) => schemaAt(node, description));
  return schemasWith(description, ...keywords).concat(own);
}
