import { api, lint, lintFiles, testMarked } from '../support/lint.js';

testMarked(/duplicate-paths/, {
  'a repeated key names what is lost': api(
    '3.2',
    `
    paths:
      /a:
        get: {}
        additionalOperations: { LINK: {} }
      /b: {}
      '/a': { $ref: '#/x-item' }
      /a: { summary: Empty }
      "/a": { post: {} } #! Lost: line 3 (GET, LINK), line 7 ($ref "#/x-item") and line 8 (no operations).
    x-item: {}`,
  ),
  'template names do not tell paths apart': api(
    '2.0',
    `
    paths:
      /a/{id}: { get: {} }
      /a/{id}/b: {}
      /a/{name}: { $ref: '#/x-item' } #! differs from "/a/{id}" only in template names
      /a/{id}.json: {}
      /a/{name}.json: {} #! "/a/{id}.json"
      /a/me: {}
      /A/{id}: {}
    x-item: {}`,
  ),
  'extensions and other maps are not paths': api(
    '3.0',
    `
    paths:
      x-a: 1
      x-a: 2
    x-notes:
      paths: { /a: 1, /a: 2 }`,
  ),
  'paths in a file of their own': {
    'openapi.yaml': api('3.0', 'paths: { $ref: paths.yaml }'),
    'paths.yaml': `
      /a: { get: {} }
      /a: { put: {} } #! line 1 (GET)`,
  },
});

const REPEATED = '{\n"/a": {"get": {}},\n"/b": {},\n"/a": {"put": {}}\n}';

test('a repeated key in JSON', async () => {
  const findings = await lint(`{"openapi": "3.0.3", "paths": ${REPEATED}}`);
  expect(findings).toMatchObject([{ line: 4, message: expect.stringContaining('line 2 (GET)') }]);
});

test('a repeated key in a referenced JSON file is reported on the one that counts', async () => {
  const findings = await lintFiles({
    'openapi.yaml': api('3.0', 'paths: { $ref: paths.json }'),
    'paths.json': REPEATED,
  });
  expect(findings).toMatchObject([{ file: 'paths.json', line: 4, message: expect.stringContaining('line 2 (GET)') }]);
});
