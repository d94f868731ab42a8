import { applyOverlays, TransformError, validateOverlay } from '../../lib/transform/index.js';

const API = { info: { title: 'A' }, servers: [{ url: '/a' }], tags: ['a', 'b'], paths: { '/a': { get: { id: 1 } } } };
const overlay = (version, actions, more = {}) =>
  JSON.stringify({ overlay: version, info: { title: 'T', version: '1' }, actions, ...more });

function apply(...overlays) {
  const { text, warnings } = applyOverlays(JSON.stringify(API), overlays);
  return { result: JSON.parse(text), warnings };
}

describe.each(['1.0.0', '1.1.0', '1.2.0'])('Overlay %s', version => {
  test.each([
    [{ target: '$.info', update: { version: '2' } }, { info: { title: 'A', version: '2' } }],
    [{ target: '$.info.title', update: 'B' }, { info: { title: 'B' } }],
    [{ target: '$.info.title', update: null }, { info: { title: null } }],
    [{ target: '$.servers', update: { url: '/b' } }, { servers: [{ url: '/a' }, { url: '/b' }] }],
    [{ target: '$.servers', update: [{ url: '/b' }] }, { servers: [{ url: '/a' }, { url: '/b' }] }],
    [{ target: '$', update: { tags: ['c'] } }, { tags: ['a', 'b', 'c'] }],
    [{ target: "$.tags[?@ == 'a']", remove: true }, { tags: ['b'] }],
    [{ target: "$['tags','tags']", update: 'c' }, { tags: ['a', 'b', 'c'] }],
  ])('%j', (action, changed) => {
    expect(apply(overlay(version, [action]))).toEqual({ result: { ...API, ...changed }, warnings: [] });
  });
});

test('each action, and each overlay, sees the result of those before', () => {
  const move = overlay('1.1.0', [
    { target: '$.paths', update: { '/b': {} } },
    { target: "$.paths['/b']", copy: "$.paths['/a']" },
    { target: "$.paths['/a']", remove: true },
  ]);
  const { result } = apply(move, overlay('1.0.0', [{ target: '$..id', update: 2 }]));
  expect(result.paths).toEqual({ '/b': { get: { id: 2 } } });
});

test('targets that got one update stay independent', () => {
  const { result } = apply(
    overlay('1.1.0', [
      { target: "$['info','paths']", update: { x: { n: 1 } } },
      { target: '$.info.x.n', update: 2 },
    ]),
  );
  expect([result.info.x, result.paths.x]).toEqual([{ n: 2 }, { n: 1 }]);
});

test('a reusable action runs at the target of each reference', () => {
  const $ref = '#/components/actions/a~1b';
  const components = { actions: { 'a/b': { fields: { update: { x: 1 } } } } };
  const actions = [
    { $ref, target: '$.info' },
    { $ref, target: '$.paths' },
  ];
  const { result } = apply(overlay('1.2.0', actions, { components }));
  expect([result.info.x, result.paths.x]).toEqual([1, 1]);
  expect(validateOverlay(overlay('1.2.0', [{ ...actions[0], remove: false }], { components }))).toMatchObject([
    { severity: 'error', path: ['actions', 0, 'remove'] },
  ]);
});

test('a clash of kinds is a warning in 1.0 and an error later', () => {
  const actions = [{ target: '$', update: { info: 'x' } }];
  expect(apply(overlay('1.0.0', actions))).toEqual({
    result: { ...API, info: 'x' },
    warnings: [expect.stringContaining('"info" is an object in the description and a primitive here')],
  });
  expect(() => apply(overlay('1.1.0', actions))).toThrow(TransformError);
});

test.each([
  [{ target: '$', remove: true }, 'root of a description cannot be removed'],
  [{ target: '$.*', update: {} }, 'all must be of one kind'],
  [{ target: '$.info', copy: '$.tags[*]' }, 'must select one value, but selects 2'],
  [{ target: '$.info', copy: '$.infos' }, 'Did you mean "info"?'],
  [{ target: '$.paths./a', remove: true }, 'is not valid JSONPath'],
  [{ target: '$.info', remove: 'yes' }, '"remove" must be a boolean'],
])('%j is an error', (action, message) => expect(() => apply(overlay('1.1.0', [action]))).toThrow(message));
