// The HTTP model of some recordings as an OpenAPI description.
import { groupBy, mapValues, sortedByKey, unique, unlessEmpty } from '../../document/collections.js';
import type {
  HttpContent,
  HttpOperation,
  HttpParameter,
  HttpResponse,
  HttpSecurity,
  HttpService,
} from '../../http/model.js';
import { fingerprint, isObject, type JsonObject } from '../../text/json.js';
import { isSecretName } from '../recording/secrets.js';
import { hostOf } from '../scope.js';
import { type Naming, shareSchemas, type Use } from './components.js';
import { examplesFor } from './examples.js';
import { freeName, idsFor, reasonFor, resourcesIn, singular } from './names.js';
import { REDACTED, type Redactor } from './redactor.js';

export const METHODS_OF_3_1 = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace'];

export const laterMethodsOf = ({ operations }: HttpService): string[] =>
  unique(operations.flatMap(({ method }) => (METHODS_OF_3_1.includes(method) ? [] : method.toUpperCase())));

/** The value that most of the items have. */
function commonest<T>(values: T[]): T | undefined {
  return [...groupBy(values, fingerprint).values()].sort((a, b) => b.length - a.length)[0]?.[0];
}

/** So that YAML can show the text as a block. In Markdown, two spaces before a further line are a break, and stay. */
function withPlainLineEnds(text: string): string {
  const lines = text.split(/\r?\n/);
  return lines
    .map((line, index) => (/\S {2}$/.test(line) && lines[index + 1]?.trim() ? line : line.trimEnd()))
    .join('\n');
}

export class Writer {
  private readonly ids = new Set<string>();
  private readonly schemas: Use[] = [];
  /** What operations inherit. */
  private readonly servers: JsonObject[];
  private readonly security: JsonObject[];

  constructor(
    private readonly service: HttpService,
    private readonly redactor: Redactor,
  ) {
    const { operations } = service;
    // An operation whose server is unknown must not inherit that of another.
    this.servers = commonest(operations.map(serversOf)) ?? [];
    this.security = commonest(operations.map(securityOf)) ?? [];
  }

  write(): JsonObject {
    const { name, description, version, operations, securitySchemes, tags } = this.service;
    const host = hostOf(String(this.servers[0]?.url ?? ''));
    const isRecorded = operations.every(({ summary }) => summary === undefined);
    const byPath = groupBy(operations, ({ path }) => path);
    // The order of a collection is its author's.
    const paths = (isRecorded ? sortedByKey(byPath) : [...byPath]).map(([path, same]) => [path, this.pathItem(same)]);
    const described = new Map(tags.map(tag => [this.text(tag.name), this.text(tag.description)]));
    const tagNames = unique(operations.flatMap(operation => this.tagsOf(operation)));
    return {
      openapi: laterMethodsOf(this.service).length > 0 ? '3.2.0' : '3.1.0',
      info: {
        title: (isRecorded && host) || this.text(name) || 'Recorded API',
        description: this.text(description) ?? 'Inferred from recorded traffic.',
        version: version || '1.0.0',
      },
      servers: unlessEmpty(this.servers),
      security: unlessEmpty(this.security),
      tags: unlessEmpty(
        (isRecorded ? tagNames.sort() : tagNames).map(tag => ({ name: tag, description: described.get(tag) })),
      ),
      paths: Object.fromEntries(paths),
      components: unlessEmpty(
        JSON.parse(
          JSON.stringify({
            schemas: unlessEmpty(shareSchemas(this.schemas)),
            securitySchemes: unlessEmpty(
              Object.fromEntries(sortedByKey(securitySchemes.map(scheme => [scheme.key, schemeOf(scheme)]))),
            ),
          }),
        ),
      ),
    };
  }

  private text(text: string | undefined): string | undefined {
    return text ? withPlainLineEnds(this.redactor.redactProse(text)) : undefined;
  }

  private pathItem(operations: HttpOperation[]): JsonObject {
    const item: JsonObject = {};
    const additional: JsonObject = {};
    for (const operation of operations) {
      const { method } = operation;
      if (method === 'query' || METHODS_OF_3_1.includes(method)) item[method] = this.operation(operation);
      else additional[method.toUpperCase()] = this.operation(operation);
    }
    return { ...item, additionalOperations: unlessEmpty(additional) };
  }

  /** Without folders, the first word of the path groups the operations. */
  private tagsOf({ tags, path, summary }: HttpOperation): string[] {
    const resource = summary === undefined ? resourcesIn(path)[0] : undefined;
    return tags.length > 0 ? unique(tags.map(({ name }) => this.text(name) as string)) : [resource ?? []].flat();
  }

  private operation(operation: HttpOperation): JsonObject {
    const { request, responses, summary, description, path } = operation;
    const { body } = request;
    const [noun = 'root', outer = ''] = resourcesIn(path).reverse().map(singular);
    const [servers, security] = [serversOf(operation), securityOf(operation)];
    const parameters = [
      ...request.path.map(parameter => this.parameter(parameter, 'path')),
      ...request.query.map(parameter => this.parameter(parameter, 'query')),
      ...request.headers.map(parameter => this.parameter(parameter, 'header')),
      ...request.cookie.map(parameter => this.parameter(parameter, 'cookie')),
    ];
    return {
      tags: unlessEmpty(this.tagsOf(operation)),
      summary: this.text(summary),
      description: this.text(description),
      operationId: this.idFor(operation),
      parameters: unlessEmpty(parameters),
      requestBody: body && {
        content: this.contents(body.contents, { name: `${noun}Request`, outer }),
        required: body.required || undefined,
      },
      responses: unlessEmpty(
        Object.fromEntries(
          sortedByKey(responses.map(one => [one.code, this.response(one, { name: `${noun}Response`, outer })])),
        ),
      ),
      security: fingerprint(security) === fingerprint(this.security) ? undefined : security,
      servers: fingerprint(servers) === fingerprint(this.servers) ? undefined : unlessEmpty(servers),
    };
  }

  private idFor(operation: HttpOperation): string {
    const id = freeName(idsFor(operation, this.text(operation.summary)), one => this.ids.has(one), '_');
    this.ids.add(id);
    return id;
  }

  private response({ code, description, headers, contents }: HttpResponse, naming: Naming): JsonObject {
    const described = headers.map(({ name, description: text }) => [
      name,
      { description: this.text(text), schema: { type: 'string' } },
    ]);
    return {
      description: this.text(description) ?? reasonFor(code),
      headers: unlessEmpty(Object.fromEntries(described)),
      content: this.contents(contents, /^[123]/.test(code) ? naming : { name: 'Error', outer: reasonFor(code) }),
    };
  }

  /** Only a query gets an example: any header, cookie or segment may be a credential. */
  private parameter(parameter: HttpParameter, location: string): JsonObject {
    const { name, description, required, schema } = parameter;
    const [example] = location === 'query' && !isSecretName(name) ? examplesFor(parameter, this.redactor) : [];
    return {
      name,
      in: location,
      description: this.text(description),
      required: required || undefined,
      schema: this.schema(schema),
      example: example?.[1] === REDACTED ? undefined : example?.[1],
    };
  }

  private contents(contents: HttpContent[], naming: Naming): JsonObject | undefined {
    const entries = contents.map((content): [string, JsonObject] => {
      const examples = examplesFor(content, this.redactor);
      const named = examples
        .filter(([key]) => !/^example(-\d+)?$/.test(key))
        .map(([key, value]) => [this.text(key), { value }]);
      const media = {
        schema: this.schema(content.schema),
        ...(named.length > 1 ? { examples: Object.fromEntries(named) } : { example: examples[0]?.[1] }),
      };
      if (media.schema) this.schemas.push({ holder: media, key: 'schema', ...naming });
      return [content.mediaType, media];
    });
    return unlessEmpty(Object.fromEntries(sortedByKey(entries)));
  }

  /** As people write it: with one list of types, and with `items` on every array. */
  private schema(schema: unknown): JsonObject | undefined {
    if (!isObject(schema)) return undefined;
    const { type, items, properties, additionalProperties, anyOf, description } = schema;
    if (Array.isArray(anyOf)) {
      const branches = anyOf.map(branch => this.schema(branch) as JsonObject);
      const types = branches.map(branch => branch.type).sort((a, b) => Number(a === 'null') - Number(b === 'null'));
      return Object.assign({}, ...branches, { type: types });
    }
    const fit = Object.entries(isObject(properties) ? properties : {}).filter(
      ([key]) => key !== '__proto__' && key !== 'hasOwnProperty',
    );
    const written = {
      ...schema,
      description: this.text(description as string | undefined),
      items: type === 'array' ? this.schema(items ?? {}) : undefined,
      properties: unlessEmpty(mapValues(Object.fromEntries(fit), inner => this.schema(inner))),
      additionalProperties: this.schema(additionalProperties),
    };
    return Object.fromEntries(Object.entries(written).filter(([, value]) => value !== undefined));
  }
}

const serversOf = ({ servers }: HttpOperation): JsonObject[] =>
  servers
    .map(({ url, variables }) => (variables ? { url, variables } : { url }))
    .sort((a, b) => (a.url < b.url ? -1 : 1));

const securityOf = ({ security }: HttpOperation): JsonObject[] =>
  security.map(schemes => Object.fromEntries(schemes.map(({ key }) => [key, []])));

function schemeOf(scheme: HttpSecurity): JsonObject {
  if (scheme.type === 'apiKey') return { type: scheme.type, name: scheme.name, in: scheme.in };
  if (scheme.type === 'oauth2') return { type: scheme.type, flows: scheme.flows };
  return { type: scheme.type, scheme: (scheme as { scheme?: string }).scheme };
}
