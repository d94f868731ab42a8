import type { Node } from '../document/node.js';
import type { Kind } from '../document/objects.js';
import { toPointer } from '../document/uri.js';
import type { Version } from '../document/version.js';
import { words } from '../schema/keywords.js';
import { isObject, isString, stringsIn } from '../text/json.js';
import { quote } from '../text/wording.js';
import type { Subject } from './fault.js';

const spelt = (names: string, spelling: string): [string, string][] => words(names).map(name => [name, spelling]);

/** By the name in lower case and without separators. */
const TYPE_SPELLINGS = new Map([
  ...spelt('int int8 int16 int32 int64 uint uint32 uint64 long bigint', 'type: integer'),
  ...spelt('float float32 float64 double decimal numeric', 'type: number'),
  ...spelt('str text varchar', 'type: string'),
  ...spelt('list', 'type: array'),
  ...spelt('map dict dictionary hash', 'type: object'),
  ...spelt('bool', 'type: boolean'),
  ...spelt('datetime', 'type: string and format: date-time'),
  ...spelt('uuid guid', 'type: string and format: uuid'),
  ...spelt('url uri', 'type: string and format: uri'),
  ...spelt('file binary', 'type: string and format: binary'),
  ...words('date email password').flatMap(name => spelt(name, `type: string and format: ${name}`)),
]);

/** What to write for a wrong value that is a habit from another version or language. */
export function adviceOn({ node, kind, version }: Subject, field: string): string | undefined {
  const value = node.get(field);
  if (kind === 'Root' && typeof value === 'number' && field === 'openapi') return `Write "${version.toFixed(1)}.0".`;
  if (kind === 'Parameter' && field === 'in' && version >= 3 && (value === 'body' || value === 'formData'))
    return 'OpenAPI 3 describes a body in "requestBody".';
  if (kind === 'Parameter' && field === 'in' && value === 'querystring') return 'Did you mean "query"?';
  if (field === 'type' && kind === 'Schema' && isString(value)) {
    const section = version === 2 ? ['definitions'] : ['components', 'schemas'];
    if (node.file.root.at(section).has(value))
      return `To refer to that schema, write $ref: ${quote(`#${toPointer([...section, value])}`)}.`;
  }
  if (field === 'type' && kind !== 'SecurityScheme') return adviceOnType(value, kind, version);
  if (kind !== 'Schema') return undefined;
  if (field === 'required' && (value === true || value === 'true')) return adviceOnRequired(node);
  if (field === 'required' && (value === false || value === 'false')) return 'Remove it.';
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
  const isSaidAround =
    parent?.key === 'properties'
      ? stringsIn(parent.parent?.get('required')).includes(String(key))
      : key === 'schema' && parent?.get('required') === true;
  if (isSaidAround) return 'Remove it: the "required" around it says so already.';
  if (parent?.key === 'properties')
    return 'Remove it, and list the property in the "required" of the schema around it.';
  if (key === 'schema') return 'Move it to the parameter, header or request body that has the schema.';
  return 'Remove it, or list the names of the required properties.';
}

function adviceOnType(type: unknown, kind: Kind, version: Version): string | undefined {
  if (version === 3 && type === null) return 'Name a type, or remove it. OpenAPI 3.0 allows null by "nullable: true".';
  if (isString(type) && /#\/|\.(ya?ml|json)$/.test(type)) return 'To refer to a schema, write "$ref" for "type".';
  if (version === 3 && [type].flat().some(name => name === 'null' || name === null))
    return 'OpenAPI 3.0 allows null by "nullable: true", beside another type.';
  if (version === 3 && Array.isArray(type)) return 'For several types, use "oneOf".';
  if (type === 'file' && version === 2) return 'Only a form parameter or a response may be a file.';
  const spelling = isString(type) ? TYPE_SPELLINGS.get(type.toLowerCase().replace(/[-_ ]/g, '')) : undefined;
  // In Swagger 2.0, only a body may be an object.
  return spelling && (kind === 'Schema' || spelling !== 'type: object') ? `Write ${spelling}.` : undefined;
}
