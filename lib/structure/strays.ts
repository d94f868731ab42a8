// Keys that an object may not have, and what their author probably meant.
import { groupBy } from '../document/collections.js';
import { ALL } from '../document/fields.js';
import { unsafeFix } from '../document/fixes.js';
import { grammarOf } from '../document/grammar.js';
import type { Node } from '../document/node.js';
import type { Kind } from '../document/objects.js';
import { isObject, isString } from '../text/json.js';
import { clearSlip, listOf, nearest, quote } from '../text/wording.js';
import { capitalized, type Fault, FOR_DIRECTIVE, isDirective, nounFor, type Subject, versionName } from './fault.js';
import { ownerOfOutdented } from './indentation.js';
import { adviceOnOutdented, isOutdentedField } from './media-fields.js';
import { hasShapeFor } from './values.js';
import { VALUE_FIELDS_V2, type Variant } from './variants.js';

interface Diagnosis {
  advice: string;
  /** The fields whose absence follows from the stray key. */
  explains?: string[];
  /** The field that the key is a slip for, if it can be no other. */
  meant?: string;
  isOfOtherVersion?: boolean;
  /** Whether all keys with this advice are one mistake. */
  isShared?: boolean;
  leftTo?: string;
}

const TYPE_NAME = /^(string|integer|number|boolean|array|object)$/;

// So many keys of which none is near a field are one mistake: the object is of another kind, or wrongly indented.
const MANY = 3;

/** What to write for a field of another version, by the kind of object and the field. */
const REPLACEMENTS = new Map([
  ['2 Schema nullable', 'Tools read "x-nullable" instead.'],
  ['2 Schema deprecated', 'Write "x-deprecated", or remove it.'],
  ['2 Schema const', 'Write "enum" with one value.'],
  ['2 Schema examples', 'Write "example" with one value.'],
  ['2 Parameter example', 'Tools read "x-example" instead.'],
  ['2 Header example', 'Tools read "x-example" instead.'],
  ['2 Items example', 'Tools read "x-example" instead.'],
  ['2 Response content', 'Put "schema" directly in the response.'],
  ['2 Operation requestBody', 'Use a parameter with "in: body".'],
  ['2 Root servers', 'Use "host", "basePath" and "schemes".'],
  ['2 Root components', 'Use "definitions", "parameters", "responses" and "securityDefinitions".'],
  ['3 Schema const', 'Write "enum" with one value.'],
  ['3 Schema examples', 'Write "example" with one value.'],
  ['3 Schema definitions', 'Move them to "components.schemas".'],
  ['3 Schema $defs', 'Move them to "components.schemas".'],
  ['3 MediaType description', 'Move it to the schema, or to the object around "content".'],
  ['3 Root webhooks', 'Tools read "x-webhooks" instead.'],
  ['3 Root definitions', 'Move them to "components.schemas".'],
  ['3 Root securityDefinitions', 'Move them to "components.securitySchemes".'],
  ['3 Root host', 'Use "servers".'],
  ['3 Root basePath', 'Use "servers".'],
  ['3 Root schemes', 'Use "servers".'],
  ['3 Root consumes', 'The media types are the keys of "content".'],
  ['3 Root produces', 'The media types are the keys of "content".'],
  ['3 Operation consumes', 'The media types are the keys of "content".'],
  ['3 Operation produces', 'The media types are the keys of "content".'],
  ['3 Parameter collectionFormat', 'Use "style" and "explode".'],
]);

/** The keywords that those of 3.1 are replaced by. */
const TWINS = new Map([
  ['examples', 'example'],
  ['const', 'enum'],
]);

/** The faults of an object's stray keys, and the missing fields that they explain. */
export function explainStrays(
  subject: Subject,
  keys: string[],
  variant: Variant | undefined,
  holder: Kind | undefined,
): { faults: Fault[]; explained: string[] } {
  const diagnosed = keys.map(key => ({ key, ...diagnose(subject, key, variant, holder) }));
  const areMany = diagnosed.filter(({ advice }) => advice === '').length >= MANY;
  const mistakes = groupBy(diagnosed, ({ key, advice, isShared }) => (isShared || (areMany && !advice) ? advice : key));
  const faults = [...mistakes.values()].map(([{ key, advice, meant, isOfOtherVersion, leftTo }, ...others]): Fault => {
    const owner = variant?.lacks?.includes(key) ? variant.label : nounFor(subject.kind);
    const when = isOfOtherVersion ? ` in ${versionName(subject.version)}` : '';
    const more =
      others.length > 0
        ? ` Nor has it ${listOf(
            others.map(other => quote(other.key)),
            'or',
            4,
          )}.`
        : '';
    const fix = advice || 'Remove it, or start its name with "x-".';
    const message = `${capitalized(owner)} has no field ${quote(key)}${when}.${more} ${others.length > 0 ? inPlural(fix) : fix}`;
    const node = subject.node.child(key);
    const isClear = meant !== undefined && diagnosed.filter(other => other.meant === meant).length === 1;
    const rename = isClear ? () => unsafeFix(node.edit({ kind: 'rename', key: meant })) : undefined;
    return { node, message, leftTo, isStray: true, fix: rename };
  });
  return { faults, explained: diagnosed.flatMap(({ explains = [] }) => explains) };
}

const inPlural = (advice: string): string =>
  advice
    .replace(/\bit\b/, 'them')
    .replace('its name', 'their names')
    .replace('as a schema', 'as schemas');

function diagnose(subject: Subject, key: string, variant: Variant | undefined, holder: Kind | undefined): Diagnosis {
  const { node, kind, version } = subject;
  const grammar = grammarOf(version);
  const isOfOtherVersion =
    !grammar.fieldsOf(kind).has(key) && ALL.some(other => grammarOf(other).fieldsOf(kind).has(key));
  const replacement = REPLACEMENTS.get(`${Math.floor(version)} ${kind} ${key}`);
  const twin = kind === 'Schema' ? TWINS.get(key) : undefined;
  if (replacement && twin && node.has(twin)) return { advice: `Remove it, and keep "${twin}".`, isOfOtherVersion };
  if (replacement) return { advice: replacement, isOfOtherVersion, isShared: true };
  if (version === 2 && kind === 'Schema' && (key === 'oneOf' || key === 'anyOf'))
    return { advice: 'It needs OpenAPI 3.', isOfOtherVersion, leftTo: `oas2-${key}` };

  const moved = misplacement(subject, key);
  if (moved) return { ...moved, isShared: true };
  if (variant?.lacks?.includes(key)) return { advice: 'Remove it.', isShared: true };
  const later = ALL.find(other => other > version && grammarOf(other).fieldsOf(kind).has(key));
  if (later) return { advice: `Remove it, or move to ${versionName(later)}.`, isOfOtherVersion, isShared: true };

  const fields = [...grammar.fieldsOf(kind).keys()];
  const absent = fields.filter(name => !node.has(name) && !variant?.lacks?.includes(name));
  if (isIdleLevel(subject, key)) return { advice: 'Remove that level: move what it holds up, into its place.' };
  const fitting = absent.filter(name => hasShapeFor(grammar.fieldsOf(kind).get(name) ?? {}, node.get(key)));
  const meant = nearest(key, kind === 'Root' ? fitting : [...fitting, '$ref']);
  // A field of another version, or one near a field that is there already, is no plain slip.
  const isClear =
    !isOfOtherVersion &&
    (clearSlip(key, fields) === meant || fields.every(name => name === meant || !nearest(key, [name])));
  const explains = meant === '$ref' ? absent : [meant ?? ''];
  if (meant) return { advice: `Did you mean ${quote(meant)}?`, explains, meant: isClear ? meant : undefined };
  if (node.get(key) === null && key.includes(' '))
    return { advice: 'If a comma cut it from the text before it, put that text in quotes.' };
  if (isDirective(key)) return { advice: FOR_DIRECTIVE };
  return nesting(subject, key, holder) ?? { advice: '', isOfOtherVersion };
}

/** As in `items: { item: … }`, or in a property that is written like a media type. */
const isIdleLevel = ({ node, kind }: Subject, key: string): boolean =>
  kind === 'Schema' &&
  isObject(node.get(key)) &&
  (key === 'schema' || (key === 'item' && node.key === 'items' && node.get('type') !== 'array'));

/** A field that belongs to an object inside this one, as those of Swagger 2.0 do in OpenAPI 3. */
function misplacement({ node, kind, version }: Subject, key: string): Diagnosis | undefined {
  const isKeyword = grammarOf(version).fieldsOf('Schema').has(key) && key !== 'description' && key !== 'required';
  if (version === 2) {
    if (key === 'schema' && (kind === 'Parameter' || kind === 'Header'))
      return { advice: 'Put "type" and the other keywords directly here.', explains: ['type'] };
    const holdsSchema = kind === 'Response' || (kind === 'Parameter' && node.get('in') === 'body');
    const belongs = VALUE_FIELDS_V2.includes(key) || key === 'properties';
    return holdsSchema && belongs ? intoSchema(node, key) : undefined;
  }
  if (kind === 'MediaType' && isOutdentedField(node)) return { advice: adviceOnOutdented(node) };
  if (['Parameter', 'Header', 'MediaType'].includes(kind) && isKeyword && key !== 'example' && key !== 'examples')
    return intoSchema(node, key);
  if (kind === 'Response' || kind === 'RequestBody') {
    if (key.includes('/')) return { advice: 'Move it into "content".', explains: ['content'] };
    if (['schema', 'example', 'examples'].includes(key))
      return { advice: 'Move it into a media type under "content".', explains: ['content'] };
  }
  return undefined;
}

function intoSchema(holder: Node, key: string): Diagnosis {
  const schema = holder.child('schema');
  const isSaid = schema.has(key) || (schema.has('$ref') && key === 'type');
  return {
    advice: isSaid ? 'Remove it: "schema" describes the value.' : 'Move it into "schema".',
    explains: ['schema'],
  };
}

/** A key that stands a level too high or too low. */
function nesting(subject: Subject, key: string, holder: Kind | undefined): Diagnosis | undefined {
  const { node, kind, version } = subject;
  const grammar = grammarOf(version);
  const value = node.get(key);
  const inner = ownerOfOutdented(subject, key);
  if (inner) return { advice: `Move it into ${quote(inner.key)}.`, explains: [String(inner.key)], isShared: true };
  if (kind === 'Example' && !node.has('value')) return { advice: 'Move it into "value".', isShared: true };
  if (kind === 'Schema' && isObject(value) && ('type' in value || '$ref' in value))
    return { advice: 'Move it into "properties".', isShared: true };
  if (kind === 'Schema' && isString(value) && TYPE_NAME.test(value))
    return { advice: 'Move it into "properties", as a schema with a "type".', isShared: true };
  if (kind === 'Operation' && ['schema', 'content', 'examples'].includes(key))
    return { advice: 'Move it into the response or the body that it describes.', isShared: true };
  if (kind === 'Response' && /^([1-5]\d\d|default)$/.test(key))
    return { advice: 'Move it out, beside the other responses.', isShared: true };
  if (kind === 'Operation' && /^([1-5]\d\d|default)$/.test(key))
    return { advice: 'Move it into "responses".', explains: ['responses'], isShared: true };
  if (holder && holder !== 'Root' && grammar.fieldsOf(holder).has(key) && node.parent?.has(key) === false)
    return { advice: `Did you mean it for ${nounFor(holder)} around it?`, isShared: true };
  if (kind === 'Info' && grammar.fieldsOf('Root').has(key) && node.parent?.has(key) === false)
    return { advice: 'Move it to the top level.', isShared: true };
  if (kind === 'Components' && isObject(value) && ('type' in value || 'properties' in value))
    return {
      advice: `Move it into ${'scheme' in value || 'flows' in value || value.type === 'apiKey' ? '"securitySchemes"' : '"schemas"'}.`,
      isShared: true,
    };
  if (kind === 'Components' && isObject(value))
    return { advice: 'Move what it holds into a field such as "schemas", or start its name with "x-".' };
  if (kind === 'Root' && key.startsWith('/'))
    return { advice: 'Move it into "paths".', explains: ['paths'], isShared: true };
  if (kind === 'Root' && grammar.fieldsOf('Info').has(key)) return { advice: 'Move it into "info".', isShared: true };
  if (kind === 'Root' && version >= 3 && grammar.fieldsOf('Components').has(key))
    return { advice: 'Move it into "components".', isShared: true };
  return undefined;
}
