import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { writeFiles } from '../support/lint.js';
import {
  ALL_FINDINGS,
  consumer,
  FAULTY,
  INSTALL_TIMEOUT,
  node,
  OUR_FINDINGS,
  PROJECT,
  pack,
  SPECTRAL_CLI,
  STALE_OVERLAY,
  spectralLint,
  WITHOUT_REQUIRE_ESM,
} from '../support/package.js';

let folder: string;
beforeAll(() => {
  folder = consumer([pack(), SPECTRAL_CLI, '@stoplight/types@14.1.1', 'prettier@3']);
  writeFiles({ 'openapi.yaml': FAULTY, 'legacy/openapi.yaml': FAULTY }, folder);
}, INSTALL_TIMEOUT);

function lintWith(name, ruleset, { document = 'openapi.yaml', nodeFlags = [] } = {}) {
  writeFiles({ [name]: ruleset }, folder);
  return spectralLint(folder, ['-r', name, document], nodeFlags);
}

test.each([
  ['by name', 'extends: [spectral-strict]', ALL_FINDINGS],
  ['core alone', 'extends: [spectral-strict/core]', OUR_FINDINGS],
  ['the style rules', 'extends: [spectral-strict/style]', ['key-order:2:1']],
  ['core beside spectral:oas', 'extends: [spectral:oas, spectral-strict/core]', ALL_FINDINGS],
  ['all off but one', 'extends: [[spectral-strict, off]]\nrules: { required-fields-defined: true }', [OUR_FINDINGS[0]]],
  [
    'with rules overridden',
    'extends: [spectral-strict]\nrules: { oas3-valid-schema-example: hint, oas3-valid-schema-example-strict: off, info-description: off }',
    ['oas3-unused-component:7:1', OUR_FINDINGS[0], 'oas3-valid-schema-example:12:3'],
  ],
])('extends in YAML: %s', async (_, ruleset, expected) => {
  expect(await lintWith('rules.yaml', ruleset)).toEqual(expected);
});

test('the installed command finds what spectral lint finds, in a split description', async () => {
  const files = {
    'split.yaml': 'openapi: 3.0.3\npaths: { /a: { $ref: item.yaml } }\ncomponents: { schemas: { Spare: {} } }\n',
    'item.yaml': 'get:\n  parameters:\n    - { name: a, in: query, schema: { type: integer }, example: x }\n',
  };
  writeFiles(files, folder);
  const theirs = await lintWith('rules.yaml', 'extends: [spectral-strict]', { document: 'split.yaml' });
  const { stdout } = await node(folder, [
    'node_modules/spectral-strict/dist/cli.cjs',
    'lint',
    '-f',
    'json',
    '-r',
    'rules.yaml',
    'split.yaml',
  ]);
  expect(theirs).toEqual(expect.arrayContaining(['oas3-valid-media-example:3:0', 'operation-description:1:1']));
  expect(JSON.parse(stdout).map(({ code, range, severity }) => `${code}:${range.start.line + 1}:${severity}`)).toEqual(
    theirs,
  );
});

test('Prettier loads the plugin by name', async () => {
  writeFiles(
    { 'unsorted.yaml': 'info: {}\nopenapi: 3.1.0\n', '.prettierrc': 'plugins: [spectral-strict/prettier]' },
    folder,
  );
  expect((await node(folder, ['node_modules/prettier/bin/prettier.cjs', 'unsorted.yaml'])).stdout).toBe(
    'openapi: 3.1.0\ninfo: {}\n',
  );
});

test('spectral lint checks a Postman collection', async () => {
  writeFiles({ 'collection.json': { info: {}, item: [{ request: '{{baseUrl}}/pets/:id' }] } }, folder);
  expect(await lintWith('rules.yaml', 'extends: [spectral-strict/postman]', { document: 'collection.json' })).toEqual([
    'postman-path-variable:5:0',
  ]);
});

test('overrides by file and by place', async () => {
  const ruleset = `extends: [spectral-strict/core]
overrides:
  - { files: [legacy/**], rules: { required-fields-defined: off } }
  - { files: ['legacy/openapi.yaml#/components/schemas/Pet/example/nmae'], rules: { oas3-valid-schema-example-strict: off } }`;
  expect(await lintWith('rules.yaml', ruleset)).toEqual(OUR_FINDINGS);
  expect(await lintWith('rules.yaml', ruleset, { document: 'legacy/openapi.yaml' })).toEqual([OUR_FINDINGS[1]]);
});

describe.each([
  ['this Node', []],
  ['a Node that cannot require an ES module', WITHOUT_REQUIRE_ESM],
])('on %s', (_, nodeFlags) => {
  test('a YAML ruleset extends it', async () => {
    expect(await lintWith('rules.yaml', 'extends: [spectral-strict]', { nodeFlags })).toEqual(ALL_FINDINGS);
  });

  test('a YAML ruleset extends the overlay rules', async () => {
    writeFiles({ 'overlay.yaml': STALE_OVERLAY }, folder);
    const findings = await lintWith('rules.yaml', 'extends: [spectral-strict/overlay]', {
      document: 'overlay.yaml',
      nodeFlags,
    });
    expect(findings).toEqual(['overlay-target-matches:5:1']);
  });

  test.each([
    ['program.mjs', "import { compareDescriptions } from 'spectral-strict/transform';"],
    ['program.cjs', "const { compareDescriptions } = require('spectral-strict/transform');"],
  ])('%s loads the transforms', async (name, head) => {
    writeFiles({ [name]: `${head}\nconsole.log(compareDescriptions('a: 1', 'a: 2'));` }, folder);
    expect((await node(folder, [...nodeFlags, name])).stdout).toContain('update:\n      a: 2');
  });

  test('a JavaScript ruleset imports it, and its functions', async () => {
    const ruleset = `import strict from 'spectral-strict';
import { requiredFieldsDefined } from 'spectral-strict/functions';
export default { extends: [strict], rules: { own: { given: '$', severity: 'info', then: { function: requiredFieldsDefined } } } };`;
    const findings = await lintWith('rules.mjs', ruleset, { nodeFlags });
    expect(findings.sort()).toEqual([...ALL_FINDINGS, 'own:8:2'].sort());
  });
});

test('a YAML ruleset takes every function from functionsDir', async () => {
  const names = fs
    .readdirSync(path.join(PROJECT, 'functions'))
    .map(file => path.parse(file).name)
    .filter(name => name !== 'index' && name !== 'oas');
  const options = {
    oasExampleSchema: { strictMode: true },
    each: { kind: 'Info', field: 'title', function: 'truthy' },
  };
  const rules = Object.fromEntries(
    names.map(name => [name, { given: '$', then: { function: name, functionOptions: options[name] } }]),
  );
  const findings = await lintWith('rules.json', {
    functionsDir: 'node_modules/spectral-strict/dist/functions',
    functions: names,
    rules,
  });
  expect(findings).toEqual([
    'keyOrder:2:1',
    'requiredFieldsDefined:8:1',
    ...[12, 13].flatMap(line => [`oasExampleSchema:${line}:1`, `oasExampleStrict:${line}:1`]),
  ]);
});

test('a ruleset extends it by URL', async () => {
  const server = http.createServer((request, response) => {
    response.setHeader('Content-Type', 'text/javascript');
    response.end(fs.readFileSync(path.join(folder, 'node_modules/spectral-strict', request.url)));
  });
  await new Promise(resolve => server.listen(0, '127.0.0.1', resolve));
  try {
    const url = `http://127.0.0.1:${server.address().port}/dist/spectral-strict.mjs`;
    expect(await lintWith('rules.yaml', `extends: ['${url}']`)).toEqual(ALL_FINDINGS);
  } finally {
    server.close();
  }
});

test('a program imports the entries, with their types', async () => {
  const program = `import strict from 'spectral-strict';
import core from 'spectral-strict/core';
import { oasExampleStrict } from 'spectral-strict/functions';
import { toHttpService } from 'spectral-strict/http';
const service = toHttpService({ openapi: '3.1.0', paths: { '/a': { get: {} } } });
console.log('extends' in strict, 'rules' in core, oasExampleStrict.name, service.operations[0]?.source.path.join(' '));
`;
  const typed = `${program}import type { IHttpOperation, IHttpService } from '@stoplight/types';
export const both: [IHttpService, IHttpOperation[]] = [service, service.operations];
// @ts-expect-error
service.nothing;
`;
  writeFiles({ 'program.mjs': program, 'program.mts': typed }, folder);
  expect(await node(folder, ['program.mjs'])).toMatchObject({
    stdout: 'true true oasExampleStrict paths /a get\n',
    stderr: '',
  });
  const tsc = path.join(PROJECT, 'node_modules/typescript/bin/tsc');
  expect(
    await node(folder, [tsc, '--noEmit', '--strict', '--skipLibCheck', '--module', 'nodenext', 'program.mts']),
  ).toMatchObject({ status: 0, stdout: '' });
});
