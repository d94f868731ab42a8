import type { INodeVariable } from '@stoplight/types';
import { unlessEmpty } from '../../document/collections.js';
import type { Description } from '../../document/description.js';
import { cached, memoize } from '../../document/memo.js';
import type { Node } from '../../document/node.js';
import { isObject } from '../../text/json.js';
import type { Body, Content, Encoding, Example, Parameter, Server } from '../node-model.js';
import { descriptionOf, type Entry, exampleIn, extensionsOf, readEntry, readMap, schemaIn, texts } from './fields.js';
import type { VersionReader } from './operations.js';

const VALUE_FIELDS = ['dataValue', 'value', 'serializedValue'];
const IGNORED_HEADERS = /^(accept|content-type|authorization)$/i;

export class OpenApi3Reader implements VersionReader {
  private readonly contents = new Map<Node, Content[]>();

  constructor(private readonly description: Description) {}

  servers(scopes: Node[]): Server[] {
    const lists = scopes.map(scope => this.description.field(scope, 'servers').items());
    const servers = lists.findLast(list => list.length > 0) ?? [];
    return servers.flatMap(server => readServer(this.description.resolve(server) ?? server));
  }

  parameter(parameter: Entry, location: string): Parameter {
    const { name, source, via } = parameter;
    const [content] = readMap(source, 'content', 'MediaType', this.description);
    const style = source.text('style') ?? (location === 'path' || location === 'header' ? 'simple' : 'form');
    return {
      source,
      via,
      name,
      style: content ? 'unspecified' : style,
      description: descriptionOf(parameter, this.description),
      required: source.flag('required'),
      deprecated: source.flag('deprecated'),
      explode: source.flag('explode'),
      allowEmptyValue: source.flag('allowEmptyValue'),
      allowReserved: source.flag('allowReserved'),
      mediaType: content?.name,
      ignored: (source.get('in') === 'header' && IGNORED_HEADERS.test(name)) || undefined,
      schemaSource: schemaIn((content?.source ?? source).child('schema')),
      examples: this.examples(source).concat(content ? this.examples(content.source) : []),
      extensions: extensionsOf(source),
    } as Parameter;
  }

  body(operation: Node): Body | undefined {
    const [body] = readEntry('requestBody', operation.child('requestBody'), 'RequestBody', this.description);
    if (!body) return undefined;
    return {
      source: body.source,
      via: body.via,
      description: descriptionOf(body, this.description),
      required: body.source.flag('required'),
      contents: this.responseContents(body.source),
      extensions: extensionsOf(body.source),
    };
  }

  responseContents(message: Node): Content[] {
    return cached(this.contents, message, () =>
      readMap(message, 'content', 'MediaType', this.description).map(content => this.content(content)),
    );
  }

  private content({ name, source, via }: Entry): Content {
    return {
      source,
      via,
      mediaType: name,
      schemaSource: schemaIn(source.child('schema')),
      itemSchemaSource: this.description.version >= 3.2 ? schemaIn(source.child('itemSchema')) : undefined,
      examples: this.examples(source),
      encodings: readMap(source, 'encoding', 'Encoding', this.description).map(encoding => this.encoding(encoding)),
      extensions: extensionsOf(source),
    };
  }

  private encoding({ name, source, via }: Entry): Encoding {
    return {
      source,
      via,
      property: name,
      style: source.text('style') ?? 'form',
      mediaType: source.text('contentType'),
      explode: source.flag('explode'),
      allowReserved: source.flag('allowReserved'),
      headers: readMap(source, 'headers', 'Header', this.description).map(header => this.parameter(header, 'header')),
    } as Encoding;
  }

  private examples(holder: Node): Example[] {
    const examples = holder.has('example') ? exampleIn(holder.child('example')) : [];
    for (const example of readMap(holder, 'examples', 'Example', this.description)) {
      const { name: key, source, via } = example;
      const field = VALUE_FIELDS.find(name => source.has(name));
      const externalValue = field ? undefined : source.text('externalValue');
      if (!field && externalValue === undefined) continue;
      const summary = source.text('summary');
      const description = descriptionOf(example, this.description);
      const value = field && source.get(field);
      examples.push({ source, via, key, summary, description, value, externalValue } as Example);
    }
    return examples;
  }
}

const readServer = memoize((source: Node): Server[] => {
  const url = source.text('url');
  if (url === undefined) return [];
  const variables = source.child('variables').entries();
  const read = variables.flatMap(([name, node]) => (isObject(node.value) ? [[name, readVariable(node)]] : []));
  return [{ source, url, ...texts(source, 'name', 'description'), variables: unlessEmpty(Object.fromEntries(read)) }];
});

function readVariable(variable: Node): INodeVariable {
  const choices = variable.child('enum').items().map(scalarText);
  const usual = { default: scalarText(variable.child('default')), ...texts(variable, 'description') };
  return choices.length > 0 ? { ...usual, enum: choices } : usual;
}

// A port is often written as a number.
const scalarText = ({ value }: Node): string => (value === undefined || typeof value === 'object' ? '' : String(value));
