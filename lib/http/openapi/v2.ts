import type { Description } from '../../document/description.js';
import { isFormMediaType } from '../../document/media-type.js';
import { Node } from '../../document/node.js';
import { isString } from '../../text/json.js';
import type { Body, Content, Encoding, Example, Parameter, Server } from '../node-model.js';
import { locate } from '../node-model.js';
import { type Entry, extensionsOf, flags, schemaIn, texts } from './fields.js';
import type { VersionReader } from './reader.js';

const COLLECTION_STYLES: ReadonlyMap<unknown, string> = new Map([
  ['ssv', 'spaceDelimited'],
  ['tsv', 'tabDelimited'],
  ['pipes', 'pipeDelimited'],
  ['multi', 'form'],
]);
const ANY_MEDIA_TYPE = '*/*';

export class Swagger2Reader implements VersionReader {
  constructor(private readonly description: Description) {}

  servers(scopes: Node[]): Server[] {
    const { root } = this.description;
    const [host, basePath = ''] = [root.text('host'), root.text('basePath')?.replace(/\/$/, '')];
    if (!host) return basePath ? [{ ...locate(root.child('basePath')), url: basePath }] : [];
    const schemes = scopes.findLast(scope => scope.has('schemes'))?.child('schemes');
    const named = schemes?.items().filter(scheme => isString(scheme.value)) ?? [];
    // Without `schemes`, the API uses the one that its description was fetched by.
    if (named.length === 0) return [{ ...locate(root.child('host')), url: `//${host}${basePath}` }];
    return named.map(scheme => ({ ...locate(scheme), url: `${scheme.value}://${host}${basePath}` }));
  }

  parameter({ name, entry, node }: Entry, location: string): Parameter {
    return {
      ...locate(node, entry),
      name,
      ...(location === 'query' ? serializationOf(node) : { style: 'simple' }),
      ...texts(node, 'description'),
      ...flags(node, 'required', 'allowEmptyValue'),
      examples: exampleOf(node),
      extensions: extensionsOf(node),
      schemaSource: node,
    } as Parameter;
  }

  body(operation: Node, parameters: Entry[]): Body | undefined {
    const consumed = this.mediaTypes(operation, 'consumes');
    const body = parameters.findLast(({ node }) => node.get('in') === 'body');
    const [field, ...fields] = parameters.filter(({ node }) => node.get('in') === 'formData');
    if (!body) return field && this.formBody([field, ...fields], consumed);
    const { node, entry } = body;
    return {
      ...locate(node, entry),
      ...texts(node, 'name', 'description'),
      ...flags(node, 'required'),
      contents: orElse(consumed, ANY_MEDIA_TYPE).map(mediaType => ({
        ...locate(node, entry),
        mediaType,
        schemaSource: schemaIn(node.child('schema')),
        examples: exampleOf(node),
        encodings: [],
      })),
      extensions: extensionsOf(node),
    };
  }

  responseContents(response: Node, operation: Node): Content[] {
    const schema = response.child('schema');
    const examples = new Map(response.child('examples').entries());
    const produced = schema.exists ? this.mediaTypes(operation, 'produces') : [];
    const mediaTypes = [...new Set([...produced, ...[...examples.keys()].filter(key => key.includes('/'))])];
    return (schema.exists ? orElse(mediaTypes, ANY_MEDIA_TYPE) : mediaTypes).map(mediaType => {
      const example = examples.get(mediaType);
      return {
        ...locate(response),
        mediaType,
        examples: example ? [{ ...locate(example), key: mediaType, value: example.value }] : [],
        encodings: [],
        schemaSource: schemaIn(schema),
      };
    });
  }

  private formBody(fields: [Entry, ...Entry[]], consumed: string[]): Body {
    const [{ node, entry }] = fields;
    const required = fields.filter(field => field.node.flag('required')).map(field => field.name);
    const properties = Node.assemble(
      fields.map(field => [field.name, field.node]),
      node,
    );
    const schema = Node.assemble(
      [
        ['type', 'object'],
        ['properties', properties],
        ...(required.length > 0 ? [['required', required] as [string, unknown]] : []),
      ],
      node,
    );
    const hasFile = fields.some(field => field.node.get('type') === 'file');
    const usual = hasFile ? 'multipart/form-data' : 'application/x-www-form-urlencoded';
    const encodings = fields
      .filter(field => field.node.get('type') === 'array')
      .map(field => ({
        ...locate(field.node, field.entry),
        property: field.name,
        ...serializationOf(field.node),
        headers: [],
      }));
    return {
      ...locate(node, entry),
      ...(required.length > 0 && { required: true }),
      contents: orElse(consumed.filter(isFormMediaType), usual).map(mediaType => ({
        ...locate(node, entry),
        mediaType,
        schemaSource: schema,
        examples: [],
        encodings: encodings as Encoding[],
      })),
    };
  }

  /** An operation's own list replaces the root's, also when it is empty. */
  private mediaTypes(operation: Node, field: 'consumes' | 'produces'): string[] {
    const list = (operation.has(field) ? operation : this.description.root).get(field);
    return Array.isArray(list) ? [...new Set(list.filter(isString))] : [];
  }
}

const orElse = (mediaTypes: string[], usual: string): string[] => (mediaTypes.length > 0 ? mediaTypes : [usual]);

function serializationOf(parameter: Node): { style: string; explode?: boolean } {
  if (parameter.get('type') !== 'array') return { style: 'unspecified' };
  const style = COLLECTION_STYLES.get(parameter.get('collectionFormat')) ?? 'commaDelimited';
  return { style, explode: style === 'form' };
}

function exampleOf(parameter: Node): Example[] {
  const example = parameter.child('x-example');
  return example.exists ? [{ ...locate(example), key: 'default', value: example.value }] : [];
}
