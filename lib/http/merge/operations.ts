import { commonTo, gather, groupBy, uniqueBy } from '../../document/collections.js';
import { fingerprint, isDefined } from '../../text/json.js';
import { identity } from '../differences.js';
import type {
  HttpBody,
  HttpContent,
  HttpExample,
  HttpOperation,
  HttpParameter,
  HttpResponse,
  HttpSecurity,
  HttpValue,
} from '../model.js';
import { pathShape, templateNames } from '../routes.js';
import { conflictsAmong, type MergeConflict } from './conflicts.js';
import { uniteSchemas } from './schemas.js';

export interface Merged {
  operations: HttpOperation[];
  conflicts: MergeConflict[];
}

type Some<T> = [T, ...T[]];

const mergeBy = <T>(items: T[], keyOf: (item: T) => string, merge: (same: Some<T>) => T): T[] =>
  [...groupBy(items, keyOf).values()].map(merge);

/** The fields of all, where the first that has one wins. */
const overlay = <T extends object>(same: Some<T>): T =>
  same.reduceRight((merged, part) => Object.assign(merged, part), {} as T);

/** Reduces operations to one for each method and route, which allows what any of them does. It changes no input. */
export function mergeOperations(operations: readonly HttpOperation[]): Merged {
  const groups = [...groupBy(operations, ({ method, path }) => `${method.toLowerCase()} ${pathShape(path)}`).values()];
  let conflicts: MergeConflict[] | undefined;
  return {
    operations: groups.map(mergeOperation),
    // Comparing costs more than merging, and not every caller asks.
    get conflicts() {
      conflicts ??= groups.flatMap(conflictsAmong);
      return conflicts;
    },
  };
}

/** The path parameters of an operation, under the names that another template of its route gives them. */
export function pathParametersAs(template: string, { path, request }: HttpOperation): HttpOperation['request']['path'] {
  const [names, own] = [templateNames(template), templateNames(path)];
  return request.path.map(parameter => ({ ...parameter, name: names[own.indexOf(parameter.name)] ?? parameter.name }));
}

function mergeOperation(same: Some<HttpOperation>): HttpOperation {
  const requests = same.map(({ request }) => request);
  const pathLists = same.map(operation => pathParametersAs(same[0].path, operation));
  const queryStrings = requests.map(request => [request.querystring].filter(isDefined));
  const [querystring] = mergeParameters(queryStrings, () => '');
  const bodies = requests.map(({ body }) => body).filter(isDefined);
  const callbacks = uniqueBy(gather(same, 'callbacks'), ({ key, method, path }) => `${key} ${method} ${path}`);
  return {
    ...overlay(same),
    ...(same.some(({ deprecated }) => deprecated) && { deprecated: same.every(({ deprecated }) => deprecated) }),
    ...(callbacks.length > 0 && { callbacks }),
    tags: uniqueBy(gather(same, 'tags'), ({ name }) => name),
    servers: uniqueBy(gather(same, 'servers'), ({ url }) => url),
    security: mergeSecurity(same.map(({ security }) => security)),
    request: {
      path: mergeParameters(pathLists).map(parameter => ({ ...parameter, required: true })),
      query: mergeParameters(requests.map(({ query }) => query)),
      headers: mergeHeaders(requests),
      cookie: mergeParameters(requests.map(({ cookie }) => cookie)),
      ...(querystring && { querystring }),
      ...(bodies.length > 0 && { body: mergeBodies(bodies as Some<HttpBody>, same.length) }),
    },
    responses: mergeBy(gather(same, 'responses'), identity.response, mergeResponses),
  };
}

/** An operation that needs no credentials makes them optional, which is the empty alternative. */
function mergeSecurity(lists: HttpSecurity[][][]): HttpSecurity[][] {
  if (lists.every(list => list.length === 0)) return [];
  const keyOf = (schemes: HttpSecurity[]): string =>
    String(schemes.map(({ key, scopes = [] }) => fingerprint([key, scopes.toSorted()])).sort());
  const alternatives = lists.flatMap(list => (list.length > 0 ? list : [[]]));
  return uniqueBy(alternatives, keyOf);
}

/** One list for each side. */
function mergeParameters<T extends HttpParameter>(lists: T[][], keyOf = identity.parameter): T[] {
  const alwaysRequired = new Set(commonTo(lists.map(list => list.filter(({ required }) => required).map(keyOf))));
  return mergeBy(lists.flat(), keyOf, same => ({ ...mergeValues(same), required: alwaysRequired.has(keyOf(same[0])) }));
}

function mergeHeaders(messages: Pick<HttpResponse, 'headers'>[]): HttpResponse['headers'] {
  const lists = messages.map(({ headers }) => headers);
  return mergeParameters(lists, identity.header);
}

const mergeBodies = (bodies: Some<HttpBody>, sides: number): HttpBody => ({
  ...overlay(bodies),
  required: bodies.filter(({ required }) => required).length === sides,
  contents: mergeBy(gather(bodies, 'contents'), identity.content, mergeContents),
});

const mergeResponses = (same: Some<HttpResponse>): HttpResponse => ({
  ...overlay(same),
  headers: mergeHeaders(same),
  contents: mergeBy(gather(same, 'contents'), identity.content, mergeContents),
});

function mergeContents(same: Some<HttpContent>): HttpContent {
  const items = same.map(({ itemSchema }) => itemSchema).filter(isDefined);
  return {
    ...mergeValues(same),
    ...(items.length > 0 && { itemSchema: uniteSchemas(items) as HttpContent['itemSchema'] }),
    encodings: uniqueBy(gather(same, 'encodings'), ({ property }) => property),
  };
}

function mergeValues<T extends HttpValue>(same: Some<T>): T {
  const schemas = same.map(({ schema }) => schema).filter(isDefined);
  return {
    ...overlay(same),
    ...(schemas.length > 0 && { schema: uniteSchemas(schemas) }),
    examples: mergeExamples(gather(same, 'examples')),
  };
}

/** Each value once, under a key of its own. */
function mergeExamples(examples: HttpExample[]): HttpExample[] {
  const counts = new Map<string, number>();
  const distinct = uniqueBy(examples, item => fingerprint('value' in item ? [item.value] : item.externalValue));
  return distinct.map(example => {
    let { key } = example;
    while (counts.has(key)) {
      const count = (counts.get(example.key) ?? 1) + 1;
      counts.set(example.key, count);
      key = `${example.key}-${count}`;
    }
    counts.set(key, 1);
    return key === example.key ? example : { ...example, key };
  });
}
