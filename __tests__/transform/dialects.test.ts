import { applyOverlays } from '../../lib/transform/index.js';

const API = {
  openapi: '3.0.3',
  paths: {
    '/a': {
      get: {
        operationId: 'list',
        'x-internal': true,
        tags: ['staff'],
        parameters: [{ name: 'key' }, { name: 'page' }],
      },
      post: { operationId: 'add', tags: ['staff', 'shop'], requestBody: { 'x-internal': true }, 'x-level': 2 },
    },
    '/b': {
      get: {
        parameters: [{ $ref: '#/components/parameters/Key' }],
        responses: { 200: { content: { 'application/json': { schema: { $ref: '#/components/schemas/B' } } } } },
      },
    },
  },
  components: { parameters: { Key: { name: 'key' } }, schemas: { B: { properties: { b: {} } } } },
};
const LEGACY = { 'x-speakeasy-jsonpath': 'legacy' };

function apply(actions, head = {}, description = API) {
  const overlay = { overlay: '1.0.0', info: { title: 'T', version: '1' }, ...head, actions };
  const { text, warnings } = applyOverlays(JSON.stringify(description), [JSON.stringify(overlay)]);
  return { data: JSON.parse(text), warnings: warnings.map(warning => warning.replace(/^\S+ /, '')) };
}

/** The places that a target selects. */
function selected(target, head) {
  const find = (value, path) =>
    typeof value !== 'object'
      ? []
      : Object.entries(value).flatMap(([key, inner]) =>
          key === 'x-hit' ? path.join(' ') : find(inner, [...path, key]),
        );
  return find(apply([{ target, update: { 'x-hit': 1 } }], head).data, []).map(place => place.replace(/^paths /, ''));
}

test.each([
  ['$.paths./b.get.responses.200', ['/b get responses 200']],
  ['$..application/json', ['/b get responses 200 content application/json']],
  ["$..[?@.$ref == '#/components/parameters/Key']", ['/b get parameters 0']],
  ["$.paths['/a'][?@.x-level > 1.5]", ['/a post']],
])('in 1.0, %s can mean only one thing', (target, places) => expect(selected(target)).toEqual(places));

test('from 1.1 such a name needs its brackets, which the message shows', () =>
  expect(() => selected('$.paths./b.get', { overlay: '1.1.0' })).toThrow("in brackets: $.paths['/b'].get"));

describe('an overlay that declares the legacy dialect', () => {
  test.each([
    ['$.paths.*.*[?(@.x-internal)]', ['/a get']],
    ["$.paths.*.*.parameters[?(@.name == 'page')]", ['/a get parameters 1']],
    ["$.paths.*.*[?(@.tags[*] == 'staff')]", ['/a get']],
    ["$.paths.*.*[?(@.tags[?(@ == 'shop')])]", ['/a post']],
    ["$.paths.*.*[?(@.operationId != 'add')]", ['/a get']],
    ['$.paths.*.*[?(@.operationId =~ /(?i)^LI/ || @.x-level >= 2)]', ['/a get', '/a post']],
    ['$.paths.*.*[?(!@.tags && !(@.x-level < 1))]', ['/b get']],
    ['$.paths./a.get..[?(@.x-internal)]', ['/a get']],
    ['paths["/a"].get.parameters[-1]', ['/a get parameters 1']],
  ])('%s selects %j', (target, places) => {
    expect(selected(target, LEGACY)).toEqual(places);
    expect(selected(target, { ...LEGACY, overlay: '1.1.0' })).toEqual(places);
  });

  test.each([
    ['$.paths.*~', 'selects a key with "~"'],
    ['$.paths[?@.get]', 'is not valid in it'],
  ])('%s is refused', (target, message) => expect(() => selected(target, LEGACY)).toThrow(message));
});

describe('one that declares nothing is read as RFC 9535', () => {
  const warningsFor = (target, head) => apply([{ target, remove: true }], head).warnings;

  test('a miss gets the form that selects what the older dialect does', () => {
    expect(warningsFor("$.paths[*][*][?(@.operationId == 'add')]")).toEqual([
      expect.stringMatching(/matches nothing\. .*selects 1 value.*does: \$\.paths\[\*\]\[\?@\.operationId == 'add'\]$/),
    ]);
  });

  test('so does a target that selects something else, unless the overlay says which is meant', () => {
    const target = '$.paths.*.*[?(@.x-internal)]';
    expect(selected(target)).toEqual(['/a post requestBody']);
    expect(warningsFor(target)).toEqual([expect.stringContaining("does: $.paths.*[?@['x-internal']]")]);
    expect(warningsFor(target, { 'x-speakeasy-jsonpath': 'rfc9535' })).toEqual([]);
    expect(warningsFor(target, { overlay: '1.1.0' })).toEqual([]);
  });

  test.each([
    ["$.paths.*.*[?(@.tags[*] == 'staff')]", "does: $.paths.*[?@.tags[?@ == 'staff']]"],
    ['$..parameters[?(@.name =~ /^k/)]', "does: $..parameters[?search(@.name, '^k')]"],
    ['$.tags[?(@.name =~ /^k/)]', "does: $.tags[?search(@.name, '^k')]"],
  ])('%s is refused with its form', (target, form) => expect(() => warningsFor(target)).toThrow(form));
});

describe('a $ref', () => {
  const KEY = { target: "$.paths.*.*.parameters[?@.name == 'key']", remove: true };
  const SCHEMA = "$.paths['/b'].get.responses['200'].content.*.schema";

  test('at which a target stops is named, unless another action sees to what is behind', () => {
    expect(apply([KEY]).warnings).toEqual([
      expect.stringContaining(
        "$.paths['/b'].get.parameters[0]. Add an action for what is behind, such as $.components.parameters.Key",
      ),
    ]);
    expect(apply([KEY, { target: '$.components.parameters.Key', update: { deprecated: true } }]).warnings).toEqual([]);
    expect(apply([{ ...KEY, target: KEY.target.replace('key', 'page') }]).warnings).toEqual([]);
  });

  test.each(['$.paths.*.get', '$..operationId', '$.paths[?@.get]'])('to another file stops %s', target => {
    const split = { ...API, paths: { ...API.paths, '/c': { $ref: 'c.yaml' } } };
    expect(apply([{ target, remove: true }], {}, split).warnings).toEqual([
      expect.stringContaining(`$.paths['/c']. With --bundle, an overlay also reaches "c.yaml".`),
    ]);
  });

  test.each([
    ['3.0.3', { description: 'a' }, 1],
    ['3.1.0', { description: 'a', maxProperties: 1 }, 0],
    ['3.1.0', { properties: { b: { title: 'a' } } }, 1],
    ['3.0.3', { $ref: '#/components/schemas/C' }, 0],
  ])('in %s, an update of %j beside it gives %i warnings', (openapi, update, count) => {
    const { warnings } = apply([{ target: SCHEMA, update }], {}, { ...API, openapi });
    expect(warnings).toEqual(Array(count).fill(expect.stringContaining('That is $.components.schemas.B')));
  });

  test('that a later action removes needs no warning', () => {
    const actions = [
      { target: SCHEMA, update: { type: 'string' } },
      { target: `${SCHEMA}.$ref`, remove: true },
    ];
    expect(apply(actions).warnings).toEqual([]);
  });
});
