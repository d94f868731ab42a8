import { reachable } from '../../document/collections.js';
import type { Description } from '../../document/description.js';
import type { Node } from '../../document/node.js';
import { exampleSites } from '../../examples/sites.js';
import { schemasWith } from '../../schema/all.js';
import { subschemasAt } from '../../schema/composition.js';
import { possiblePartsOrHeirsOf } from '../../schema/discriminator.js';
import { companionsOf } from '../../schema/holders.js';
import type { Schema } from '../../schema/schema.js';

/** The values, in examples, defaults and enums, whose key is the name of a property. The keys of a map are data. */
export function propertyValuesIn(description: Description, namedBy?: 'properties'): Set<Node> {
  const found = new Set<Node>();
  const isNamed = (key: string, schema: Schema): boolean =>
    schema.map('properties').has(key) || (!namedBy && schema.required.includes(key));
  function visit(node: Node, starts: Schema[]): void {
    if (typeof node.value !== 'object' || starts.length === 0) return;
    const schemas = reachable(starts, possiblePartsOrHeirsOf);
    node.forEach((child, key) => {
      if (typeof key === 'string' && schemas.some(schema => isNamed(key, schema))) found.add(child);
      if (typeof child.value !== 'object') return;
      const subschemas = schemas.flatMap(schema => subschemasAt(schema, key));
      visit(child, subschemas);
    });
  }
  const inSchema = (node: Node, schema: Schema): void => {
    if (typeof node.value === 'object') visit(node, [schema, ...companionsOf(schema)]);
  };
  for (const { type, value, schema } of exampleSites(description))
    type === 'schema' ? inSchema(value, schema) : visit(value, [schema]);
  for (const schema of schemasWith(description, 'enum', 'const'))
    for (const value of [schema.node.child('const'), ...schema.node.child('enum').items()]) inSchema(value, schema);
  return found;
}
