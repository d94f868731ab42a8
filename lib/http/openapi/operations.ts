import { groupBy } from '../../document/collections.js';
import type { Description } from '../../document/description.js';
import { isExtension } from '../../document/grammar.js';
import { cached } from '../../document/memo.js';
import { Node } from '../../document/node.js';
import { isString } from '../../text/json.js';
import type { Body, Content, Operation, Parameter, Request, Response, Security, Server } from '../node-model.js';
import { descriptionOf, type Entry, extensionsOf, externalDocsOf, proseAt, readEntry, readMap } from './fields.js';
import { readRequirements } from './security.js';

/** The parts in which Swagger 2.0 and OpenAPI 3 differ. The rest of the model is read by shared code. */
export interface VersionReader {
  /** The servers of the last of these objects that has any: the root, then path items, then an operation. */
  servers(scopes: Node[]): Server[];
  /** A parameter outside the body, or a header. */
  parameter(parameter: Entry, location: string): Parameter;
  body(operation: Node, parameters: Entry[]): Body | undefined;
  responseContents(response: Node, operation: Node): Content[];
}

/** A key of `paths`, `webhooks` or a callback, with its path item and those that the item refers to. */
interface Mount {
  path: string;
  entry: Node;
  items: Node[];
  /** The API itself sends webhooks and callbacks, so the root's servers and security are not theirs. */
  isServed: boolean;
}

export class OperationReader {
  private readonly parameters = new Map<Node, Parameter>();
  private readonly callbacks = new Map<Node, Operation[]>();

  constructor(
    private readonly description: Description,
    private readonly version: VersionReader,
    private readonly schemes: readonly Security[],
  ) {}

  /** The operations of `paths` or of a callback. */
  readAll(map: Node, isServed: boolean): Operation[] {
    return map.entries().flatMap(([path, entry]) => (isExtension(path) ? [] : this.read(path, entry, isServed)));
  }

  read(path: string, entry: Node, isServed: boolean): Operation[] {
    const mount = { path, entry, items: this.description.chain(entry, 'PathItem').reverse(), isServed };
    const operations = mount.items.flatMap(item => operationsIn(item, this.description));
    const byMethod = new Map(operations.map(operation => [operation.name, operation]));
    return [...byMethod.values()].map(operation => this.operation(operation, mount));
  }

  private operation({ name: method, source, via }: Entry, mount: Mount): Operation {
    // Only bundlers know a `$ref` to an operation, and they put what stands beside it over its target.
    const beside = via?.entries().filter(([key]) => key !== '$ref') ?? [];
    const node = beside.length > 0 ? Node.assemble([...new Map([...source.entries(), ...beside])], source) : source;
    const { root } = this.description;
    const scopes = [...(mount.isServed ? [root] : []), ...mount.items, node];
    const declared = declarationOf(node.get('security'));
    const securedBy = declared === 'inheritedFromService' && mount.isServed ? root : node;
    const callbacks = this.description.version >= 3 ? this.callbacksOf(node) : [];
    const tags = node.child('tags').items();
    return {
      source,
      via,
      method,
      path: mount.path,
      pathSource: mount.entry,
      iid: node.text('operationId'),
      summary: node.text('summary'),
      description: proseAt(node, 'description', this.description),
      deprecated: node.flag('deprecated'),
      internal: node.flag('x-internal'),
      externalDocs: externalDocsOf(node),
      tags: tags.flatMap(tag => (isString(tag.value) ? [{ source: tag, name: tag.value }] : [])),
      servers: this.version.servers(scopes),
      security: readRequirements(this.description.field(securedBy, 'security'), this.schemes),
      securityDeclarationType: declared as Operation['securityDeclarationType'],
      request: this.request(node, mount),
      responses: readMap(node, 'responses', 'Response', this.description)
        .filter(({ name }) => !isExtension(name))
        .map(response => this.response(response, node)),
      callbacks: callbacks.length > 0 ? callbacks : undefined,
      extensions: extensionsOf(node),
    };
  }

  private request(operation: Node, { items }: Mount): Request {
    const byIdentity = new Map<string, Entry>();
    for (const scope of [...items, operation]) {
      for (const entry of this.description.field(scope, 'parameters').items()) {
        const source = this.description.resolve(entry, 'Parameter');
        const name = source?.text('name');
        if (!source || name === undefined) continue;
        const identity = `${source.text('in')} ${name}`;
        // Deleted first, so that a replacement stands where it is written.
        byIdentity.delete(identity);
        byIdentity.set(identity, { name, source, via: entry === source ? undefined : entry });
      }
    }
    const parameters = [...byIdentity.values()];
    const byLocation = groupBy(parameters, ({ source }) => source.get('in'));
    const located = (location: string): unknown[] =>
      byLocation.get(location)?.map(entry => this.parameter(entry, location)) ?? [];
    return {
      path: located('path'),
      query: located('query'),
      headers: located('header'),
      cookie: located('cookie'),
      querystring: located('querystring')[0],
      body: this.version.body(operation, parameters),
    } as Request;
  }

  /** A shared definition is read once. Its name, and from 3.1 its description, may come from where it is used. */
  private parameter(parameter: Entry, location: string): Parameter {
    const { name, source, via } = parameter;
    if (!via) return this.version.parameter(parameter, location);
    const shared = cached(this.parameters, source, () => this.version.parameter({ name, source }, location));
    return { ...shared, description: descriptionOf(parameter, this.description), name, via };
  }

  private response(response: Entry, operation: Node): Response {
    const { name, source, via } = response;
    const headers = readMap(source, 'headers', 'Header', this.description);
    return {
      source,
      via,
      code: name,
      description: descriptionOf(response, this.description),
      headers: headers.map(header => this.parameter(header, 'header')) as Response['headers'],
      contents: this.version.responseContents(source, operation),
      extensions: extensionsOf(source),
    };
  }

  private callbacksOf(operation: Node): (Operation & { key: string })[] {
    return readMap(operation, 'callbacks', 'Callback', this.description).flatMap(({ name, source }) => {
      const operations = cached(this.callbacks, source, () => {
        // Set first, so that a callback that leads back to itself ends there.
        this.callbacks.set(source, []);
        return this.readAll(source, false);
      });
      return operations.map(callback => ({ ...callback, key: name }));
    });
  }
}

/** The operations of one path item, named by method: lower case where OpenAPI has a field, others as written. */
function operationsIn(item: Node, description: Description): Entry[] {
  return item.keys().flatMap(field => {
    const slot = description.grammar.slot('PathItem', field);
    if (slot?.kind !== 'Operation') return [];
    if (slot.shape === 'map') return readMap(item, field, 'Operation', description);
    return readEntry(field, item.child(field), 'Operation', description);
  });
}

function declarationOf(security: unknown): string {
  if (!Array.isArray(security)) return 'inheritedFromService';
  return security.length > 0 ? 'declared' : 'none';
}
