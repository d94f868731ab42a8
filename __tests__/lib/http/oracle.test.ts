import fs from 'node:fs';
import path from 'node:path';
import { transformOas2Operations, transformOas2Service } from '@stoplight/http-spec/oas2';
import { transformOas3Operations, transformOas3Service } from '@stoplight/http-spec/oas3';
import { toHttpService } from '../../../lib/traffic/index.js';

// Both models are reduced to what they say about HTTP. docs/http-model.md lists each difference that is allowed for here.
const ROOT = path.dirname(require.resolve('@readme/oas-examples/package.json'));
const FILES = ['2.0', '3.0', '3.1'].flatMap(version =>
  fs
    .readdirSync(path.join(ROOT, version, 'json'))
    .filter(name => name.endsWith('.json'))
    .map(name => `${version}/json/${name}`),
);

const sorted = (items, key) => [...(items ?? [])].sort((a, b) => String(a[key]).localeCompare(String(b[key])));

function outline(schema) {
  if (typeof schema !== 'object' || schema.$ref) return schema?.$ref;
  const {
    type,
    required,
    minimum,
    exclusiveMinimum,
    maximum,
    exclusiveMaximum,
    pattern,
    items,
    properties = {},
  } = schema;
  // http-spec spells out the range of `int32` and the like, and the alphabet of `byte`.
  const limits = schema.format ? {} : { minimum, exclusiveMinimum, maximum, exclusiveMaximum, pattern };
  const inner = Object.entries(properties).map(([name, property]) => [name, outline(property)]);
  return {
    type: type === 'file' ? 'string' : type,
    required,
    enum: schema.enum,
    ...limits,
    items: outline(items),
    properties: Object.fromEntries(inner),
  };
}

const parameters = list =>
  sorted(list, 'name').map(({ name, required, deprecated, description, style, schema, content, mediaType }) => ({
    name,
    required,
    deprecated,
    description,
    ...(content || mediaType
      ? { mediaType: mediaType ?? Object.keys(content)[0] }
      : { style, schema: outline(schema) }),
  }));

const contents = list =>
  sorted(list, 'mediaType').map(({ mediaType, schema, encodings }) => ({
    mediaType,
    schema: outline(schema),
    encodings: sorted(encodings, 'property').map(({ property, mediaType: type }) => [property, type]),
  }));

const schemes = list =>
  sorted(list, 'key').map(({ key, type, scheme, name, in: place, flows }) => ({
    key,
    type,
    scheme,
    name,
    place,
    flows: Object.keys(flows ?? {}).sort(),
  }));

const contract = ({
  method,
  path: route,
  iid,
  summary,
  description,
  deprecated,
  tags,
  request,
  responses,
  callbacks,
  securityDeclarationType,
}) => ({
  method,
  route,
  iid,
  summary,
  description,
  deprecated,
  securityDeclarationType,
  tags: tags.map(tag => tag.name),
  parameters: ['path', 'query', 'headers', 'cookie'].map(place => parameters(request[place])),
  body: contents(request.body?.contents),
  responses: sorted(responses, 'code').map(response => ({
    code: response.code,
    description: response.description,
    headers: parameters(response.headers),
    contents: contents(response.contents),
  })),
  callbacks: sorted(callbacks, 'key').map(callback => [callback.key, callback.method, callback.path]),
});

const access = ({ servers, security }) => ({
  servers: servers.map(({ url, variables }) => [
    url,
    Object.entries(variables ?? {}).map(([name, variable]) => [name, variable.default]),
  ]),
  security: security.map(schemes),
});

/** Removes from a document what the two read differently on purpose. model.test.ts covers our side of each. */
function commonGround(document) {
  const isDefined = requirement =>
    Object.keys(requirement).every(
      key => (document.securityDefinitions ?? document.components?.securitySchemes)?.[key],
    );
  const revise = (key, value) => {
    if (key === 'nullable' && document.openapi?.startsWith('3.1')) return undefined;
    if (/^exclusiveM/.test(key) && value === true && document.openapi?.startsWith('3.1')) return undefined;
    if (key === 'servers' && value.length === 0) return undefined;
    if (key === 'paths') return Object.fromEntries(Object.entries(value).filter(([, item]) => !item.$ref));
    return key === 'security' && Array.isArray(value) ? value.filter(isDefined) : value;
  };
  const fallback = document.swagger ? { consumes: ['application/json'], produces: ['application/json'] } : {};
  return { ...fallback, ...JSON.parse(JSON.stringify(document, revise)) };
}

test.each(FILES)('%s reads as @stoplight/http-spec reads it', file => {
  const read = () => commonGround(JSON.parse(fs.readFileSync(path.join(ROOT, file), 'utf8')));
  const isV2 = file.startsWith('2');
  const ours = toHttpService(read());
  const theirs = (isV2 ? transformOas2Service : transformOas3Service)({ document: read() });
  const operations = (isV2 ? transformOas2Operations : transformOas3Operations)(read());

  expect([ours.name, ours.version, ours.description]).toEqual([theirs.name, theirs.version, theirs.description]);
  expect(schemes(ours.securitySchemes)).toEqual(schemes(theirs.securitySchemes));
  expect(ours.operations.map(({ method, path: route }) => [method, route]).sort()).toEqual(
    operations.map(({ method, path: route }) => [method, route]).sort(),
  );
  for (const expected of operations) {
    const actual = ours.operations.find(
      ({ method, path: route }) => method === expected.method && route === expected.path,
    );
    expect(contract(actual)).toEqual(contract(expected));
    expect(access(actual)).toEqual(access(expected));
  }
});
