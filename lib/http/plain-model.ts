import type { Description } from '../document/description.js';
import { cached } from '../document/memo.js';
import { Node } from '../document/node.js';
import { toPointer } from '../document/uri.js';
import { toJsonSchema } from '../schema/json-schema.js';
import { schemaAt } from '../schema/schema.js';
import { isObject, type JsonObject } from '../text/json.js';
import type { HttpService, Located, SourceLocation } from './model.js';
import type { Service } from './node-model.js';

// These hold the user's own data, which passes through untouched.
const LITERAL_FIELDS = new Set(['value', 'extensions', 'variables', 'flows']);

const locationOf = (node: Node): SourceLocation => ({ file: node.file.name, path: node.path });

export function located(node: Node): Located {
  const source = locationOf(node);
  return { id: `${source.file ?? ''}#${toPointer(source.path)}`, source };
}

/** The model as plain data, with ids and with schemas in JSON Schema. */
export function toPlainModel(service: Service, description: Description): HttpService {
  const copies = new Map<JsonObject, JsonObject>();

  function copy(value: unknown): unknown {
    if (value instanceof Node) return locationOf(value);
    if (Array.isArray(value)) return value.map(copy);
    return isObject(value) ? cached(copies, value, copyPart) : value;
  }

  function copyPart(part: JsonObject): JsonObject {
    const result: JsonObject = part.source instanceof Node ? { id: idOf(part) } : {};
    for (const [key, value] of Object.entries(part)) {
      if (value !== undefined) result[key] = LITERAL_FIELDS.has(key) ? value : copy(value);
    }
    for (const field of ['schema', 'itemSchema']) {
      const written = part[`${field}Source`];
      if (!(written instanceof Node)) continue;
      const node = definitionOf(written, description);
      result[field] = toJsonSchema(schemaAt(node, description));
      result[`${field}Source`] = locationOf(node);
    }
    return result;
  }

  return copy(service) as HttpService;
}

/** Follows `$ref`s, up to one whose siblings count. */
function definitionOf(written: Node, description: Description): Node {
  const chain = description.chain(written, 'Schema');
  return chain.find(link => description.versionAt(link) >= 3.1 && link.keys().length > 1) ?? chain.at(-1) ?? written;
}

/** The place of use, and what tells apart the parts that share one: operations of a path, media types of a 2.0 body. */
function idOf({ source, via, pathSource, method, mediaType }: JsonObject): string {
  const { id } = located((pathSource ?? via ?? source) as Node);
  const qualifier = method ?? mediaType;
  return qualifier === undefined ? id : `${id} ${qualifier}`;
}
