import type { Description } from '../../document/description.js';
import { cached, memoize } from '../../document/memo.js';
import type { Node } from '../../document/node.js';
import { isObject } from '../../text/json.js';
import type { Body, Content, Encoding, Example, Header, Parameter, Server } from '../node-model.js';
import { locate } from '../node-model.js';
import {
  descriptionOf,
  type Entry,
  extensionsOf,
  flags,
  readEntry,
  readMap,
  schemaIn,
  texts,
  viaOf,
} from './fields.js';
import type { VersionReader } from './reader.js';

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
    const { name, node } = parameter;
    const [content] = readMap(node, 'content', 'MediaType', this.description);
    const style = node.text('style') ?? (location === 'path' || location === 'header' ? 'simple' : 'form');
    return {
      source: node,
      via: viaOf(parameter),
      name,
      style: content ? 'unspecified' : style,
      description: descriptionOf(parameter, this.description),
      required: node.flag('required'),
      deprecated: node.flag('deprecated'),
      explode: node.flag('explode'),
      allowEmptyValue: node.flag('allowEmptyValue'),
      allowReserved: node.flag('allowReserved'),
      mediaType: content?.name,
      ignored: (node.get('in') === 'header' && IGNORED_HEADERS.test(name)) || undefined,
      schemaSource: schemaIn((content?.node ?? node).child('schema')),
      examples: this.examples(node).concat(content ? this.examples(content.node) : []),
      extensions: extensionsOf(node),
    } as Parameter;
  }

  body(operation: Node): Body | undefined {
    const [body] = readEntry('requestBody', operation.child('requestBody'), 'RequestBody', this.description);
    if (!body) return undefined;
    return {
      source: body.node,
      via: viaOf(body),
      description: descriptionOf(body, this.description),
      required: body.node.flag('required'),
      contents: this.responseContents(body.node),
      extensions: extensionsOf(body.node),
    };
  }

  responseContents(message: Node): Content[] {
    return cached(this.contents, message, () => this.readContents(message));
  }

  private readContents(message: Node): Content[] {
    const { description } = this;
    return readMap(message, 'content', 'MediaType', description).map(({ name, entry, node }) => ({
      source: node,
      via: viaOf({ entry, node }),
      mediaType: name,
      schemaSource: schemaIn(node.child('schema')),
      itemSchemaSource: description.version >= 3.2 ? schemaIn(node.child('itemSchema')) : undefined,
      examples: this.examples(node),
      encodings: readMap(node, 'encoding', 'Encoding', description).map(encoding => this.encoding(encoding)),
      extensions: extensionsOf(node),
    }));
  }

  private encoding({ name, entry, node }: Entry): Encoding {
    const mediaType = node.text('contentType');
    const headers = readMap(node, 'headers', 'Header', this.description);
    return {
      ...locate(node, entry),
      property: name,
      style: (node.text('style') ?? 'form') as Encoding['style'],
      ...(mediaType !== undefined && { mediaType }),
      ...flags(node, 'explode', 'allowReserved'),
      headers: headers.map(header => this.parameter(header, 'header') as Header),
    };
  }

  private examples(holder: Node): Example[] {
    const named: Example[] = [];
    for (const example of readMap(holder, 'examples', 'Example', this.description)) {
      const { name: key, node } = example;
      const field = VALUE_FIELDS.find(name => node.has(name));
      const externalValue = field ? undefined : node.text('externalValue');
      if (!field && externalValue === undefined) continue;
      const [summary, description] = [node.text('summary'), descriptionOf(example, this.description)];
      const value = field ? node.get(field) : undefined;
      named.push({ source: node, via: viaOf(example), key, summary, description, value, externalValue } as Example);
    }
    const single = holder.child('example');
    return single.exists ? [{ ...locate(single), key: 'default', value: single.value }, ...named] : named;
  }
}

const readServer = memoize((node: Node): Server[] => {
  const url = node.text('url');
  if (url === undefined) return [];
  const variables = node
    .child('variables')
    .entries()
    .filter(([, variable]) => isObject(variable.value))
    .map(([name, variable]) => {
      const choices = variable.child('enum').items();
      const read = {
        default: scalarText(variable.child('default')),
        ...texts(variable, 'description'),
        ...(choices.length > 0 && { enum: choices.map(scalarText) }),
      };
      return [name, read] as const;
    });
  const server = { ...locate(node), url, ...texts(node, 'name', 'description') };
  return [variables.length > 0 ? { ...server, variables: Object.fromEntries(variables) } : server];
});

// A port is often written as a number.
const scalarText = ({ value }: Node): string => (value === undefined || typeof value === 'object' ? '' : String(value));
