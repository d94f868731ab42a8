import { gather, groupBy, mapValues, sortedByKey, unique, unlessEmpty } from '../document/collections.js';
import type { Finding } from '../document/node.js';
import { pathParametersAs } from '../http/merge/operations.js';
import type { HttpContent, HttpOperation, HttpParameter, HttpResponse, HttpSecurity } from '../http/model.js';
import { pathShape } from '../http/routes.js';
import { isObject, type JsonObject } from '../text/json.js';
import { plain } from '../text/wording.js';
import type { Exchange, Recording } from './recording/exchange.js';
import { unparsableBodies } from './recording/faults.js';
import { routeOf, serviceOfRecording } from './recording/operations.js';
import { isSecretName, REDACTED, Redactor, secretsIn } from './recording/secrets.js';
import { isAsset, isOnHost, isPreflight } from './scope.js';

const METHODS = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace'];
const MAX_EXAMPLE_ITEMS = 3;
// A shorter segment that equals a secret is likelier to be a word.
const MIN_SECRET_SEGMENT = 12;

const byKey = <T>(items: T[], entry: (item: T) => [string, unknown]): JsonObject | undefined =>
  unlessEmpty(Object.fromEntries(sortedByKey(items.map(entry))));

/** An OpenAPI 3.1 description that accepts the recordings, and holds none of their credentials. */
export function inferDescription(
  recordings: [Recording, ...Recording[]],
  hosts: string[] = [],
): { description: JsonObject; skipped: Finding[] } {
  const all = gather(recordings, 'exchanges');
  const onHost = all.filter(exchange => !isPreflight(exchange) && (hosts.length === 0 || isOnHost(exchange, hosts)));
  // What looks like an asset is none if its route also serves data.
  const dataRoutes = new Set(onHost.filter(exchange => !isAsset(exchange)).map(routeOf));
  const wanted = onHost.filter(exchange => !isAsset(exchange) || dataRoutes.has(routeOf(exchange)));
  const exchanges = wanted.filter(({ method }) => METHODS.includes(method));
  const redactor = new Redactor(secretsIn(all));
  const isSecret = (segment: string): boolean => segment.length >= MIN_SECRET_SEGMENT && redactor.isKnown(segment);
  const service = serviceOfRecording({ ...recordings[0], exchanges }, isSecret);
  const writer = new Writer(redactor, service.servers.length > 1);
  const routes = [...groupBy(service.operations, ({ path }) => pathShape(path)).values()];
  const title = writer.text(service.name) || 'Recorded API';
  const description = {
    openapi: '3.1.0',
    info: { title, description: 'Inferred from recorded traffic.', version: '1.0.0' },
    servers: unlessEmpty(service.servers.map(({ url }) => ({ url }))),
    paths: byKey(routes, same => [same[0].path, writer.pathItem(same[0].path, same)]) ?? {},
    components: unlessEmpty(service.securitySchemes) && {
      securitySchemes: byKey(service.securitySchemes, scheme => [scheme.key, schemeOf(scheme)]),
    },
    tags: unlessEmpty(unique(service.tags.map(tag => writer.text(tag.name))).map(tag => ({ name: tag }))),
  };
  return {
    description: JSON.parse(JSON.stringify(description)),
    skipped: [...gather(recordings, 'malformed'), ...wanted.flatMap(unknownMethod), ...unparsableBodies(wanted)],
  };
}

function unknownMethod({ source, method }: Exchange): Finding[] {
  if (METHODS.includes(method)) return [];
  return [source.finding(`This request was skipped: OpenAPI 3.1 has no method ${plain(method.toUpperCase())}.`)];
}

const schemeOf = (scheme: HttpSecurity): JsonObject =>
  scheme.type === 'apiKey'
    ? { type: scheme.type, name: scheme.name, in: scheme.in }
    : { type: scheme.type, scheme: (scheme as { scheme?: string }).scheme };

/** OpenAPI's linters want `items` on every array. */
function completed(schema: unknown): unknown {
  if (!isObject(schema)) return schema;
  const { type, items, properties, anyOf } = schema;
  return {
    ...schema,
    items: type === 'array' ? completed(items ?? {}) : undefined,
    properties: isObject(properties) ? unlessEmpty(mapValues(properties, completed)) : undefined,
    anyOf: Array.isArray(anyOf) ? anyOf.map(completed) : undefined,
  };
}

function shortened(data: unknown): unknown {
  if (Array.isArray(data)) return data.slice(0, MAX_EXAMPLE_ITEMS).map(shortened);
  return isObject(data) ? mapValues(data, shortened) : data;
}

class Writer {
  private readonly idUses = new Map<string, number>();

  constructor(
    private readonly redactor: Redactor,
    private readonly hasSeveralServers: boolean,
  ) {}

  text(text: string | undefined): string | undefined {
    const isSecret = text !== undefined && this.redactor.isKnown(text) && /\d/.test(text);
    return isSecret ? REDACTED : text;
  }

  /** `path` is the route's template, whose names the operations take over. */
  pathItem(path: string, operations: HttpOperation[]): JsonObject {
    return Object.fromEntries(operations.map(operation => [operation.method, this.operation(operation, path)]));
  }

  private operation(operation: HttpOperation, path: string): JsonObject {
    const { method, request, responses, security, servers, summary, tags } = operation;
    const { query, headers, cookie, body } = request;
    const parameters = [
      ...pathParametersAs(path, operation).map(parameter => this.parameter(parameter, 'path')),
      ...query.map(parameter => this.parameter(parameter, 'query')),
      ...headers.map(parameter => this.parameter(parameter, 'header')),
      ...cookie.map(parameter => this.parameter(parameter, 'cookie')),
    ];
    const words = path.replaceAll('{', 'by/').match(/[a-z\d]+/gi) ?? [];
    const id = method + words.map(word => word.charAt(0).toUpperCase() + word.slice(1)).join('');
    const uses = (this.idUses.get(id) ?? 0) + 1;
    this.idUses.set(id, uses);
    return {
      tags: unlessEmpty(unique(tags.map(({ name }) => this.text(name)))),
      summary: this.text(summary),
      operationId: uses > 1 ? `${id}_${uses}` : id,
      parameters: unlessEmpty(parameters),
      requestBody: body && { content: this.contents(body.contents), required: body.required || undefined },
      responses: byKey(responses, response => [response.code, this.response(response)]),
      security: unlessEmpty(security.map(schemes => Object.fromEntries(schemes.map(({ key }) => [key, []])))),
      servers: this.hasSeveralServers ? unlessEmpty(servers.map(({ url }) => ({ url }))) : undefined,
    };
  }

  private response({ code, description, headers, contents }: HttpResponse): JsonObject {
    return {
      description: this.text(description) ?? `Status ${code}.`,
      headers: byKey(headers, ({ name, required, schema }) => [name, { required: required || undefined, schema }]),
      content: this.contents(contents),
    };
  }

  /** Only a query gets an example: any header or cookie may be a credential. */
  private parameter(parameter: HttpParameter, location: string): JsonObject {
    const { name, required, schema } = parameter;
    const example = location === 'query' && !isSecretName(name) ? this.example(parameter) : undefined;
    return { name, in: location, required: required || undefined, schema: completed(schema), example };
  }

  private contents(contents: HttpContent[]): JsonObject | undefined {
    return byKey(contents, content => [
      content.mediaType,
      { schema: completed(content.schema), example: this.example(content) },
    ]);
  }

  private example({ examples: [first] }: HttpContent | HttpParameter): unknown {
    const example = first && 'value' in first ? this.redactor.redact(shortened(first.value)) : undefined;
    // Spectral would take such a key for a reference.
    return JSON.stringify(example)?.includes('"$ref":') ? undefined : example;
  }
}
