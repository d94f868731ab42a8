import { groupBy } from '../../document/collections.js';
import type { Description } from '../../document/description.js';
import { isExtension } from '../../document/grammar.js';
import { cached } from '../../document/memo.js';
import type { Node } from '../../document/node.js';
import { isObject, isString } from '../../text/json.js';
import type { Header, Operation, Parameter, Request, Response, Security } from '../node-model.js';
import { locate } from '../node-model.js';
import { descriptionOf, type Entry, extensionsOf, externalDocsOf, readEntry, readMap, viaOf } from './fields.js';
import type { VersionReader } from './reader.js';
import { readRequirements } from './security.js';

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

  read(path: string, entry: Node, isServed: boolean): Operation[] {
    const mount = { path, entry, items: this.description.chain(entry, 'PathItem').reverse(), isServed };
    const byMethod = new Map(mount.items.flatMap(item => operationsIn(item, this.description)));
    return [...byMethod].map(([method, operation]) => this.operation(method, operation, mount));
  }

  private operation(method: string, { node, entry }: Entry, mount: Mount): Operation {
    const { root } = this.description;
    const scopes = [...(mount.isServed ? [root] : []), ...mount.items, node];
    const declared = declarationOf(node.get('security'));
    const securedBy = declared === 'inheritedFromService' && mount.isServed ? root : node;
    const callbacks = this.description.version >= 3 ? this.callbacksOf(node) : [];
    const tags = node.child('tags').items();
    return {
      source: node,
      via: viaOf({ entry, node }),
      method,
      path: mount.path,
      pathSource: mount.entry,
      iid: node.text('operationId'),
      summary: node.text('summary'),
      description: node.text('description'),
      deprecated: node.flag('deprecated'),
      internal: node.flag('x-internal'),
      externalDocs: externalDocsOf(node),
      tags: tags.flatMap(tag => (isString(tag.value) ? [{ ...locate(tag), name: tag.value }] : [])),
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
        const node = this.description.resolve(entry, 'Parameter');
        const name = node?.text('name');
        if (!node || name === undefined) continue;
        const identity = `${node.text('in')} ${name}`;
        // Deleted first, so that a replacement stands where it is written.
        byIdentity.delete(identity);
        byIdentity.set(identity, { name, entry, node });
      }
    }
    const parameters = [...byIdentity.values()];
    const byLocation = groupBy(parameters, ({ node }) => node.get('in'));
    const located = (location: string): unknown[] =>
      byLocation.get(location)?.map(entry => this.parameter(entry, location)) ?? [];
    const [querystring] = located('querystring');
    const body = this.version.body(operation, parameters);
    return {
      path: located('path'),
      query: located('query'),
      headers: located('header'),
      cookie: located('cookie'),
      querystring,
      body,
    } as Request;
  }

  /** A shared definition is read once. Its name, and from 3.1 its description, may come from where it is used. */
  private parameter(parameter: Entry, location: string): Parameter {
    const { name, entry, node } = parameter;
    if (entry === node) return this.version.parameter(parameter, location);
    const shared = cached(this.parameters, node, () => this.version.parameter({ name, entry: node, node }, location));
    return { ...shared, description: descriptionOf(parameter, this.description), name, via: entry };
  }

  private response(response: Entry, operation: Node): Response {
    const { name, node } = response;
    const headers = readMap(node, 'headers', 'Header', this.description);
    return {
      source: node,
      via: viaOf(response),
      code: name,
      description: descriptionOf(response, this.description),
      headers: headers.map(header => this.parameter(header, 'header') as Header),
      contents: this.version.responseContents(node, operation),
      extensions: extensionsOf(node),
    };
  }

  private callbacksOf(operation: Node): (Operation & { key: string })[] {
    return readMap(operation, 'callbacks', 'Callback', this.description).flatMap(({ name, node }) => {
      if (!this.callbacks.has(node)) {
        // Set first, so that a callback that leads back to itself ends there.
        this.callbacks.set(node, []);
        const mounts = node.entries().filter(([expression]) => !isExtension(expression));
        this.callbacks.set(
          node,
          mounts.flatMap(([expression, entry]) => this.read(expression, entry, false)),
        );
      }
      return (this.callbacks.get(node) ?? []).map(callback => ({ ...callback, key: name }));
    });
  }
}

/** The operations of one path item by method: lower case for those OpenAPI has a field for, others as written. */
function operationsIn(item: Node, description: Description): [string, Entry][] {
  const entries = item.keys().flatMap(field => {
    const slot = description.grammar.slot('PathItem', field);
    if (slot?.kind !== 'Operation') return [];
    if (slot.shape === 'map') return readMap(item, field, 'Operation', description);
    return isObject(item.get(field)) ? readEntry(field, item.child(field), 'Operation', description) : [];
  });
  return entries.map(entry => [entry.name, entry]);
}

function declarationOf(security: unknown): string {
  if (!Array.isArray(security)) return 'inheritedFromService';
  return security.length > 0 ? 'declared' : 'none';
}
