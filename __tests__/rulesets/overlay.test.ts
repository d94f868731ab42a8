import overlay from '../../rulesets/overlay.js';
import { dedent, expectMarked, lint, spectralWith } from '../support/lint.js';

const API = `openapi: 3.1.0
info: { title: A }
paths:
  /pets: { $ref: '#/x-pets' }
  /internal/a: {}
  /internal/b: {}
x-pets: { get: {} }
`;
const head = version => `overlay: ${version}\ninfo: { title: T, version: '1' }\n`;
const expectFindings = (version, text, files = { 'api.yaml': API }) =>
  expectMarked({ 'overlay.yaml': head(version) + dedent(text), ...files }, /^overlay-/, spectralWith(overlay));

test('structure follows the version', () =>
  expectFindings(
    '1.0.0',
    `
    $self: a.yaml #! needs Overlay 1.2
    x-note: fine
    actions:
      - target: $.a
        update: 1
        remoev: true #! Did you mean "remove"?
      - target: $.a
        update: 2
        copy: $.b #! needs Overlay 1.1
      - update: 1 #! lacks "target"
  `,
  ));

test('JSONPath is RFC 9535', () =>
  expectFindings(
    '1.1.0',
    `
    actions:
      - target: info #! must start with "$"
        remove: true
      - target: $.paths./pets #! in brackets
        remove: true
      - target: $.paths['/pets'].get.x-internal
        copy: $[ #! not valid JSONPath
      - target: $..[?length(@.enum) > 1]
        remove: true
  `,
  ));

test('actions that do nothing or contradict themselves', () =>
  expectFindings(
    '1.1.0',
    `
    actions:
      - target: $.a #! does nothing
      - target: $.a
        remove: true
        update: 1 #! no effect beside "remove: true"
      - target: $.a
        update: 1
        copy: $.b #! cancel each other
  `,
  ));

test('targets are tried at their turn', () =>
  expectFindings(
    '1.1.0',
    `
    extends: api.yaml
    actions:
      - target: $.paths['/pet'] #! Did you mean "/pets"?
        remove: true
      - target: $.paths['/internal/*'] #! ['/internal/a', '/internal/b']
        remove: true
      - target: $.paths['/pets'].get #! overlays do not follow
        remove: true
      - target: $.info
        update: { x-new: {} }
      - target: $.info['x-new']
        remove: true
      - target: $.info['x-new'] #! has no "x-new"
        update: { a: 1 }
      - target: $.info
        update: text #! must be one too
  `,
  ));

test('extends is relative to $self', () =>
  expectFindings(
    '1.2.0',
    `
    $self: v2/overlay.yaml
    extends: api.yaml
    actions:
      - { target: $.infos, remove: true } #! Did you mean "info"?
  `,
    { 'v2/api.yaml': API },
  ));

test.each([[{}], [{ 'api.yaml': 'a: [' }], [{ 'api.yaml': '' }]])(
  'an unreadable description is one finding: %j',
  files =>
    expectFindings('1.0.0', 'extends: api.yaml #! cannot be read\nactions: [{ target: $.a, remove: true }]', files),
);

test('a URL is not fetched', () =>
  expectFindings('1.0.0', 'extends: http://127.0.0.1:9/api.yaml\nactions: [{ target: $.a, remove: true }]'));

test('a $ref in an update is no error of the overlay', async () => {
  const text = `${head('1.0.0')}actions: [{ target: $.a, update: { $ref: '#/components/schemas/A' } }]`;
  expect((await spectralWith(overlay).run(text)).filter(({ severity }) => severity < 3)).toEqual([]);
});

test('descriptions are left alone', async () => expect(await lint(API, spectralWith(overlay))).toEqual([]));
