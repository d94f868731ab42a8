import type { Description } from '../../document/description.js';
import { isObject } from '../../document/json.js';
import type { Node } from '../../document/node.js';
import { toJsonSchema } from '../../schema/json-schema.js';
import { schemaAt } from '../../schema/schema.js';
import { sourceOf } from '../source.js';

/** Adds a schema and its location. The schema is converted when first read: rules work on the nodes, and never pay for it. */
export function withSchema<T extends object>(
  target: T,
  written: Node | undefined,
  description: Description,
  field: 'schema' | 'itemSchema' = 'schema',
): T {
  if (!written || (!isObject(written.value) && typeof written.value !== 'boolean')) return target;
  const chain = description.chain(written, 'Schema');
  const node = chain.find(link => link.keys().length > 1 && description.version >= 3.1) ?? chain.at(-1) ?? written;
  const settle = (value: unknown): unknown => {
    Object.defineProperty(target, field, { value, writable: true, enumerable: true, configurable: true });
    return value;
  };
  const get = (): unknown => settle(toJsonSchema(schemaAt(node, description)));
  Object.defineProperty(target, field, { get, set: settle, enumerable: true, configurable: true });
  return Object.assign(target, { [`${field}Source`]: sourceOf(node) });
}
