// The places that name a property without declaring it.
import { reachable } from '../../document/collections.js';
import type { Description } from '../../document/description.js';
import type { Node } from '../../document/node.js';
import { exampleSites } from '../../examples/sites.js';
import { schemasWith } from '../../schema/all.js';
import { branchesOf, conjunction, possiblePartsOf, subschemasAt } from '../../schema/composition.js';
import { discriminatorOf, possiblePartsOrHeirsOf } from '../../schema/discriminator.js';
import { companionsOf } from '../../schema/holders.js';
import { commonTypes } from '../../schema/intersection.js';
import { declarersOf } from '../../schema/names.js';
import { type Schema, schemaAt } from '../../schema/schema.js';
import { isString } from '../../text/json.js';
import { outlined } from '../style/outline.js';
import { operationOf, parametersNamed, parametersOf } from './links.js';

export const DEPENDENT_MAPS = ['dependentRequired', 'dependentSchemas', 'dependencies'];

// A key in JSON, an element in XML, or a field of a form or a query.
const SERIALIZED_NAME = /(?<=")[^"\\\n]+(?="\s*:)|(?<=<\/?)[\w.-]+(?=[\s/>])|(?<=^|[?&;])[^\s=&;?"<{[]+(?==)/g;

/** The text with each name in it changed. */
export const renameInSerialized = (text: string, rename: (name: string) => string): string =>
  text.replace(SERIALIZED_NAME, name => rename(name));

export const namesInSerialized = (text: string): string[] => text.match(SERIALIZED_NAME) ?? [];

/** The names in a schema's keywords, as keys and as values. */
export function namesInKeywords(schema: Node): { keys: Node[]; values: Node[] } {
  const keys = DEPENDENT_MAPS.flatMap(field => schema.child(field).entries()).map(([, dependent]) => dependent);
  const allowed = schema.child('propertyNames');
  const lists = [schema.child('required'), ...keys, allowed.child('enum')];
  const values = [...lists.flatMap(list => list.items()), allowed.child('const')];
  return { keys, values: values.filter(({ value }) => isString(value)) };
}

/** Each literal value, and the schemas that describe it. */
export function* describedValues(description: Description): Generator<[Node, Schema[]]> {
  const inSchema = (node: Node, schema: Schema): Schema[] =>
    typeof node.value === 'object' ? [schema, ...companionsOf(schema)] : [schema];
  for (const { type, value, schema } of exampleSites(description))
    yield [value, type === 'schema' ? inSchema(value, schema) : [schema]];
  for (const schema of schemasWith(description, 'enum', 'const')) {
    for (const value of [schema.node.child('const'), ...schema.node.child('enum').items()])
      if (typeof value.value === 'object') yield [value, inSchema(value, schema)];
  }
  for (const link of outlined(description, 'Link')) yield* valuesOfLink(link, description);
}

function* valuesOfLink(link: Node, description: Description): Generator<[Node, Schema[]]> {
  const operation = operationOf(link, description);
  if (!operation) return;
  const schemasIn = (holder: Node): Schema[] => {
    const contents = description.field(holder, 'content').entries();
    const nodes = [holder, ...contents.map(([, media]) => description.resolve(media) ?? media)];
    return nodes.filter(node => node.has('schema')).map(node => schemaAt(node.child('schema'), description));
  };
  yield [link.child('requestBody'), schemasIn(description.field(operation, 'requestBody'))];
  const listed = parametersOf(operation, description);
  for (const [key, value] of link.child('parameters').entries())
    yield [value, parametersNamed(key, listed).flatMap(({ parameter }) => schemasIn(parameter))];
}

/** Whether a key is the name of a property, in an object that these schemas describe. The keys of a map are data. */
type IsName = (key: string, schemas: Schema[]) => boolean;

export const isDeclared: IsName = (key, schemas) => schemas.some(schema => schema.map('properties').has(key));

const isDeclaredOrRequired: IsName = (key, schemas) =>
  isDeclared(key, schemas) || schemas.some(schema => schema.required.includes(key));

/** An example that is out of date often has a property of a related schema. */
export const isDeclaredElsewhere: IsName = (key, schemas) => {
  const isMap = (schema: Schema): boolean =>
    Boolean(schema.get('additionalProperties')) || schema.has('patternProperties');
  const holder = schemas.find(schema => schema.has('properties'));
  return holder !== undefined && !schemas.some(isMap) && declarersOf(holder.description).has(key);
};

/** The values, in examples, defaults, enums and links, whose key is the name of a property. */
export function propertyValuesIn(description: Description, isName = isDeclaredOrRequired): Set<Node> {
  const found = new Set<Node>();
  function visit(node: Node, starts: Schema[]): void {
    if (typeof node.value !== 'object' || starts.length === 0) return;
    const schemas = reachable(starts, possiblePartsOrHeirsOf);
    node.forEach((child, key) => {
      if (typeof key === 'string' && isName(key, schemas)) found.add(child);
      if (typeof child.value !== 'object') return;
      const subschemas = schemas.flatMap(schema => subschemasAt(schema, key));
      visit(child, subschemas);
    });
  }
  for (const [value, schemas] of describedValues(description)) visit(value, schemas);
  return found;
}

/** The examples that give an object or a list as text. */
export function serializedExamplesIn(description: Description): Node[] {
  const isCollection = (schema: Schema): boolean =>
    reachable([schema], possiblePartsOrHeirsOf).some(part => part.has('properties') || part.has('items'));
  const sites = exampleSites(description).filter(({ value, schema }) => isString(value.value) && isCollection(schema));
  const stated = outlined(description, 'Example').map(example => example.child('serializedValue'));
  return [...sites.map(({ value }) => value), ...stated.filter(({ value }) => isString(value))];
}

/** The entries of `encoding` for which a property is declared. */
export function declaredEncodingsIn(description: Description): Node[] {
  return outlined(description, 'MediaType').flatMap(media => {
    const entries = description.field(media, 'encoding').entries();
    if (entries.length === 0 || !media.has('schema')) return [];
    const schemas = reachable([schemaAt(media.child('schema'), description)], possiblePartsOrHeirsOf);
    return entries.filter(([name]) => schemas.some(schema => schema.names(name))).map(([, entry]) => entry);
  });
}

/** The discriminators whose property every object that they choose among has. */
export function declaredDiscriminatorsIn(description: Description): Node[] {
  const declaring = schemasWith(description, 'discriminator').filter(owner => {
    const property = discriminatorOf(owner)?.property;
    if (property === undefined) return false;
    if ([...conjunction(owner), ...companionsOf(owner)].some(part => part.names(property))) return true;
    const candidates = branchesOf(owner).length > 0 ? branchesOf(owner) : (discriminatorOf(owner)?.heirs ?? []);
    const objects = candidates.filter(candidate => commonTypes(conjunction(candidate))?.includes('object') ?? true);
    // A branch may extend the owner, whose other branches are not its own.
    const inside = (schema: Schema): Schema[] => (schema === owner ? [] : possiblePartsOf(schema));
    return objects.length > 0 && objects.every(one => reachable([one], inside).some(part => part.names(property)));
  });
  return declaring.map(({ node }) => node.child('discriminator'));
}
