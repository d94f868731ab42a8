import { unique } from '../../document/collections.js';
import type { Description } from '../../document/description.js';
import { isFormMediaType } from '../../document/media-type.js';
import { Node } from '../../document/node.js';
import { isString, stringsIn } from '../../text/json.js';
import type { Body, Content, Encoding, Parameter, Server } from '../node-model.js';
import { type Entry, exampleIn, extensionsOf, schemaIn } from './fields.js';
import type { VersionReader } from './operations.js';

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
    const host = root.text('host');
    const basePath = root.text('basePath')?.replace(/\/$/, '') ?? '';
    if (!host) return basePath ? [{ source: root.child('basePath'), url: basePath }] : [];
    const schemes = scopes.findLast(scope => scope.has('schemes'))?.child('schemes');
    const named = schemes?.items().filter(scheme => isString(scheme.value)) ?? [];
    // Without `schemes`, the API uses the one that its description was fetched by.
    if (named.length === 0) return [{ source: root.child('host'), url: `//${host}${basePath}` }];
    return named.map(scheme => ({ source: scheme, url: `${scheme.value}://${host}${basePath}` }));
  }

  parameter({ name, source }: Entry, location: string): Parameter {
    return {
      source,
      name,
      ...(location === 'query' ? serializationOf(source) : { style: 'simple' }),
      description: source.text('description'),
      required: source.flag('required'),
      allowEmptyValue: source.flag('allowEmptyValue'),
      examples: exampleIn(source.child('x-example')),
      extensions: extensionsOf(source),
      schemaSource: source,
    } as Parameter;
  }

  body(operation: Node, parameters: Entry[]): Body | undefined {
    const consumed = this.mediaTypes(operation, 'consumes');
    const body = parameters.findLast(({ source }) => source.get('in') === 'body');
    const [field, ...fields] = parameters.filter(({ source }) => source.get('in') === 'formData');
    if (!body) return field && formBody([field, ...fields], consumed);
    const { name, source, via } = body;
    const schemaSource = schemaIn(source.child('schema'));
    const examples = exampleIn(source.child('x-example'));
    const mediaTypes = orElse(consumed, ANY_MEDIA_TYPE);
    return {
      source,
      via,
      name,
      description: source.text('description'),
      required: source.flag('required'),
      contents: mediaTypes.map(mediaType => ({ source, via, mediaType, schemaSource, examples, encodings: [] })),
      extensions: extensionsOf(source),
    };
  }

  responseContents(response: Node, operation: Node): Content[] {
    const schema = response.child('schema');
    const examples = response.child('examples');
    const produced = schema.exists ? this.mediaTypes(operation, 'produces') : [];
    const mediaTypes = unique([...produced, ...examples.keys().filter(key => key.includes('/'))]);
    return (schema.exists ? orElse(mediaTypes, ANY_MEDIA_TYPE) : mediaTypes).map(mediaType => ({
      source: response,
      mediaType,
      examples: exampleIn(examples.child(mediaType), mediaType),
      encodings: [],
      schemaSource: schemaIn(schema),
    }));
  }

  /** An operation's own list replaces the root's, also when it is empty. */
  private mediaTypes(operation: Node, field: 'consumes' | 'produces'): string[] {
    return unique(stringsIn((operation.has(field) ? operation : this.description.root).get(field)));
  }
}

function formBody(fields: [Entry, ...Entry[]], consumed: string[]): Body {
  const [{ source, via }] = fields;
  const required = fields.filter(field => field.source.flag('required')).map(field => field.name);
  const properties = fields.map((field): [string, Node] => [field.name, field.source]);
  const schema = { type: 'object', properties: Node.assemble(properties, source) };
  const schemaSource = Node.assemble(Object.entries(required.length > 0 ? { ...schema, required } : schema), source);
  const hasFile = fields.some(field => field.source.get('type') === 'file');
  const usual = hasFile ? 'multipart/form-data' : 'application/x-www-form-urlencoded';
  const mediaTypes = orElse(consumed.filter(isFormMediaType), usual);
  const encodings = fields.filter(field => field.source.get('type') === 'array').map(encodingOf);
  const contents = mediaTypes.map(mediaType => ({ source, via, mediaType, schemaSource, examples: [], encodings }));
  return { source, via, required: required.length > 0 || undefined, contents };
}

const encodingOf = ({ name, source, via }: Entry): Encoding =>
  ({ source, via, property: name, ...serializationOf(source), headers: [] }) as Encoding;

const orElse = (mediaTypes: string[], usual: string): string[] => (mediaTypes.length > 0 ? mediaTypes : [usual]);

function serializationOf(parameter: Node): { style: string; explode?: boolean } {
  if (parameter.get('type') !== 'array') return { style: 'unspecified' };
  const style = COLLECTION_STYLES.get(parameter.get('collectionFormat')) ?? 'commaDelimited';
  return { style, explode: style === 'form' };
}
