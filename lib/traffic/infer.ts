import { groupBy } from '../document/collections.js';
import { cached } from '../document/memo.js';
import type { Finding } from '../document/node.js';
import type { HttpContent, HttpOperation, HttpParameter, HttpSecurity, HttpValue } from '../http/model.js';
import { pathShape, templateNames } from '../http/routes.js';
import { isObject, type JsonObject } from '../text/json.js';
import { plain } from '../text/wording.js';
import type { Exchange, Recording } from './recording/exchange.js';
import { unparsableBodies } from './recording/faults.js';
import { serviceOfExchanges, templateOf } from './recording/operations.js';
import { isSecretName, Redactor } from './recording/secrets.js';
import { isAsset, isOnHost, isPreflight } from './scope.js';

const METHODS = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace'];
const MAX_EXAMPLE_ITEMS = 3;
// A shorter segment that equals a secret is likelier to be a word.
const MIN_SECRET_SEGMENT = 12;

const unlessEmpty = <T extends object>(value: T): T | undefined => (Object.keys(value).length > 0 ? value : undefined);
const byKey = <T>(items: T[], entry: (item: T) => [string, unknown]): JsonObject | undefined =>
  unlessEmpty(Object.fromEntries(items.map(entry).sort(([a], [b]) => (a < b ? -1 : 1))));

/** An OpenAPI 3.1 description that accepts the recordings, and holds none of their credentials. */
export function inferDescription(
  recordings: [Recording, ...Recording[]],
  hosts: string[] = [],
): { description: JsonObject; skipped: Finding[] } {
  const all = recordings.flatMap(({ exchanges }) => exchanges);
  const onHost = all.filter(exchange => !isPreflight(exchange) && (hosts.length === 0 || isOnHost(exchange, hosts)));
  const routeOf = (exchange: Exchange): string => `${exchange.method} ${pathShape(templateOf(exchange).path)}`;
  // What looks like an asset is none if its route also serves data.
  const dataRoutes = new Set(onHost.filter(exchange => !isAsset(exchange)).map(routeOf));
  const wanted = onHost.filter(exchange => !isAsset(exchange) || dataRoutes.has(routeOf(exchange)));
  const skipped = wanted
    .filter(({ method }) => !METHODS.includes(method))
    .map(({ source, method }) =>
      source.finding(`This request was skipped: OpenAPI 3.1 has no method ${plain(method.toUpperCase())}.`),
    );
  const redactor = new Redactor(all);
  const [{ root, name }] = recordings;
  const isSecret = (segment: string): boolean => segment.length >= MIN_SECRET_SEGMENT && redactor.isKnown(segment);
  const service = serviceOfExchanges(
    root,
    name,
    wanted.filter(({ method }) => METHODS.includes(method)),
    isSecret,
  );
  const writer = new Writer(redactor, service.servers.length > 1);
  const routes = [...groupBy(service.operations, ({ path }) => pathShape(path)).values()];
  const description = {
    openapi: '3.1.0',
    info: {
      title: writer.text(name) || 'Recorded API',
      description: 'Inferred from recorded traffic.',
      version: '1.0.0',
    },
    servers: unlessEmpty(service.servers.map(({ url }) => ({ url }))),
    paths:
      byKey(routes, same => [
        same[0].path,
        Object.fromEntries(same.map(operation => [operation.method, writer.operation(operation, same[0].path)])),
      ]) ?? {},
    components: unlessEmpty(service.securitySchemes) && {
      securitySchemes: byKey(service.securitySchemes, scheme => [scheme.key, schemeOf(scheme)]),
    },
    tags: unlessEmpty([...new Set(service.tags.map(tag => writer.text(tag.name)))].map(tag => ({ name: tag }))),
  };
  return {
    description: JSON.parse(JSON.stringify(description)),
    skipped: [...recordings.flatMap(({ malformed }) => malformed), ...skipped, ...unparsableBodies(wanted)],
  };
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
    properties: isObject(properties)
      ? unlessEmpty(Object.fromEntries(Object.entries(properties).map(([name, inner]) => [name, completed(inner)])))
      : undefined,
    anyOf: Array.isArray(anyOf) ? anyOf.map(completed) : undefined,
  };
}

function shortened(data: unknown): unknown {
  if (Array.isArray(data)) return data.slice(0, MAX_EXAMPLE_ITEMS).map(shortened);
  return isObject(data)
    ? Object.fromEntries(Object.entries(data).map(([key, value]) => [key, shortened(value)]))
    : data;
}

class Writer {
  private readonly ids = new Map<string, { uses: number }>();

  constructor(
    private readonly redactor: Redactor,
    private readonly hasSeveralServers: boolean,
  ) {}

  text(text: string | undefined): string | undefined {
    return text !== undefined && this.redactor.isKnown(text) && /\d/.test(text)
      ? (this.redactor.redact(text, true) as string)
      : text;
  }

  /** `path` is the route's template, whose names the operation takes over. */
  operation(operation: HttpOperation, path: string): JsonObject {
    const { method, request, responses, security, servers, summary, tags } = operation;
    const [names, own] = [templateNames(path), templateNames(operation.path)];
    const parameters = [
      ...request.path.map(parameter =>
        this.parameter({ ...parameter, name: names[own.indexOf(parameter.name)] as string }, 'path'),
      ),
      ...request.query.map(parameter => this.parameter(parameter, 'query')),
      ...request.headers.map(parameter => this.parameter(parameter, 'header')),
      ...request.cookie.map(parameter => this.parameter(parameter, 'cookie')),
    ];
    const words = path.replaceAll('{', 'by/').match(/[a-z\d]+/gi) ?? [];
    const id = method + words.map(word => word.charAt(0).toUpperCase() + word.slice(1)).join('');
    const uses = ++cached(this.ids, id, () => ({ uses: 0 })).uses;
    return {
      tags: unlessEmpty([...new Set(tags.map(({ name }) => this.text(name)))]),
      summary: this.text(summary),
      operationId: uses > 1 ? `${id}_${uses}` : id,
      parameters: unlessEmpty(parameters),
      requestBody: request.body && {
        content: this.contents(request.body.contents),
        required: request.body.required || undefined,
      },
      responses: byKey(responses, ({ code, description, headers, contents }) => [
        code,
        {
          description: this.text(description) ?? `Status ${code}.`,
          headers: byKey(headers, ({ name, required, schema }) => [name, { required: required || undefined, schema }]),
          content: this.contents(contents),
        },
      ]),
      security: unlessEmpty(security.map(schemes => Object.fromEntries(schemes.map(({ key }) => [key, []])))),
      servers: this.hasSeveralServers ? unlessEmpty(servers.map(({ url }) => ({ url }))) : undefined,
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

  private example({ examples: [first] }: HttpValue): unknown {
    const example = first && 'value' in first ? this.redactor.redact(shortened(first.value)) : undefined;
    // Spectral would take such a key for a reference.
    return JSON.stringify(example)?.includes('"$ref":') ? undefined : example;
  }
}
