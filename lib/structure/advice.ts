import type { Node } from '../document/node.js';
import type { Version } from '../document/version.js';
import { isObject, isString } from '../text/json.js';
import { quote } from '../text/wording.js';
import type { Subject } from './fault.js';

const TYPE_SPELLINGS = new Map([
  ...['int', 'int32', 'int64', 'long'].map(name => [name, 'type: integer'] as const),
  ...['float', 'double', 'decimal'].map(name => [name, 'type: number'] as const),
  ...['date', 'date-time', 'uuid'].map(name => [name, `type: string and format: ${name}`] as const),
  ['bool', 'type: boolean'],
  ['file', 'type: string and format: binary'],
]);

/** What to write for a wrong value that is a habit from another version or language. */
export function adviceOn({ node, kind, version }: Subject, field: string): string | undefined {
  const value = node.get(field);
  if (kind === 'Root' && typeof value === 'number' && field === 'openapi') return `Write "${version.toFixed(1)}.0".`;
  if (kind === 'Parameter' && field === 'in' && version >= 3 && (value === 'body' || value === 'formData'))
    return 'OpenAPI 3 describes a body in "requestBody".';
  if (field === 'type' && kind !== 'SecurityScheme') return adviceOnType(value, version);
  if (kind !== 'Schema') return undefined;
  if (field === 'required' && typeof value === 'boolean') return value ? adviceOnRequired(node) : 'Remove it.';
  if (field === 'examples' && isObject(value)) return 'A schema lists its examples as plain values, with no names.';
  if (field === 'items' && Array.isArray(value))
    return version >= 3.1 ? 'For a tuple, write "prefixItems".' : 'For several kinds of item, use "oneOf" inside it.';
  if (field === 'discriminator' && isString(value)) return `Write { propertyName: ${quote(value)} }.`;
  if (!field.startsWith('exclusiveM')) return undefined;
  const bound = field.slice('exclusive'.length).toLowerCase();
  if (typeof value === 'number') return `Write ${bound}: ${value} and ${field}: true.`;
  if (typeof value === 'boolean')
    return value ? `From 3.1 it holds the bound itself, in place of "${bound}".` : 'Remove it.';
  return undefined;
}

function adviceOnRequired({ parent, key }: Node): string {
  if (parent?.key === 'properties') return 'List the property in the "required" of the schema around it.';
  if (key === 'schema') return 'Move it to the parameter, header or request body that has the schema.';
  return 'Remove it, or list the names of the required properties.';
}

function adviceOnType(type: unknown, version: Version): string | undefined {
  if (version === 3 && [type].flat().some(name => name === 'null' || name === null))
    return 'OpenAPI 3.0 allows null by "nullable: true".';
  if (version === 3 && Array.isArray(type)) return 'For several types, use "oneOf".';
  if (type === 'file' && version === 2) return 'Only a form parameter or a response may be a file.';
  const spelling = isString(type) ? TYPE_SPELLINGS.get(type.toLowerCase()) : undefined;
  return spelling && `Write ${spelling}.`;
}
