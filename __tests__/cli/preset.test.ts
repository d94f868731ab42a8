import fs from 'node:fs';
import path from 'node:path';
import { stringify } from 'yaml';
import { COMMAND, run } from '../support/command.js';
import { complete } from '../support/complete.js';
import { api, writeFiles } from '../support/lint.js';
import { node, PROJECT } from '../support/package.js';
import { sample } from '../support/sample.js';

const PRESET = JSON.stringify(path.join(PROJECT, 'dist/spectral-strict.mjs'));

async function found(files, args, pattern) {
  const { stdout, folder } = await run(files, ['-f', 'json', ...args]);
  return JSON.parse(stdout)
    .filter(({ code }) => pattern.test(code))
    .map(({ source, range, severity }) => `${path.relative(folder, source)}:${range.start.line + 1} ${severity}`);
}

test('without the engine, the preset reports exactly what it does with it', async () => {
  const odd = `info: { contact: {}, description: 0 }
servers: [{ url: /a/ }]
tags: []
paths:
  /a/?b{}: &item { get: { tags: [], operationId: a b, responses: { 404: { $ref: part.yaml } } } }
  /b: *item
  /c: { get: { tags: '', operationId: 7 }, put: { tags: {} }, post: { tags: 0 }, head: { tags: null } }
definitions: { A: { anyOf: [] } }
definitions: { A: { oneOf: null } }`;
  const files = {
    ...Object.fromEntries([2, 3, 3.1, 3.2].map(version => [`in/all-${version}.json`, complete(version)])),
    'in/sample.yaml': stringify(sample()),
    'in/odd-2.yaml': api('2.0', odd),
    'in/odd-3.yaml': api('3.0', odd),
    'in/garbled.yaml': api('3.0', 'info:\n  description: a: b'),
    'in/part.yaml': 'descripton: D\nx-codes: { 1: a, 2: b }',
    'engine.yaml': `extends: [${PRESET}]`,
  };
  const folder = writeFiles(files);
  for (const format of ['json', 'sarif']) {
    const report = async ruleset =>
      (await run(folder, ['in/*', '-r', ruleset, '-f', format, '--show-documentation-url'])).stdout;
    const direct = await report('spectral-strict');
    expect(direct).toContain('operation-operationId-valid-in-url');
    expect(direct).toBe(await report('engine.yaml'));
  }
});

test('a ruleset that only switches our rules gives the same with and without the engine', async () => {
  const settings =
    'rules: { operation-description: off, info-license: hint, operation-tags: false, tag-description: true, no-$ref-siblings: off }\nparserOptions: { incompatibleValues: off }';
  const folder = writeFiles({
    'api.yaml': `${stringify(sample('3.0.3')).replaceAll('"200"', '200')}tags: [{ name: a }]\nx-a: 1\nx-a: 2`,
    'plain.yaml': `extends: [spectral-strict]\n${settings}`,
    'engine.yaml': `extends: [${PRESET}]\n${settings}`,
    'wrong.yaml': 'extends: [spectral-strict]\nrules: { no-such-rule: off }',
  });
  const report = ruleset => run(folder, ['api.yaml', '-r', ruleset, '-f', 'json']);
  expect((await report('plain.yaml')).stdout).toContain('info-license');
  expect(await report('plain.yaml')).toEqual(await report('engine.yaml'));
  expect(await report('wrong.yaml')).toMatchObject({ status: 2, stderr: expect.stringContaining('no-such-rule') });
});

test.each([{}, { '.spectral.yaml': 'extends: spectral-strict\nrules: { info-license: warn }' }])(
  'the preset loads neither the engine nor its functions, with %j',
  async ruleset => {
    const folder = writeFiles({
      ...ruleset,
      'api.json': complete(3.1),
      'spy.cjs': "process.on('exit', () => require('fs').writeFileSync('loaded', Object.keys(require.cache).join()));",
    });
    const { stdout } = await node(folder, ['-r', './spy.cjs', COMMAND, 'lint', 'api.json', '-f', 'json']);
    expect(stdout).toContain('operation-description');
    expect(fs.readFileSync(path.join(folder, 'loaded'), 'utf8')).not.toMatch(/spectral-(core|functions)\W+dist/);
  },
);

describe('unquoted keys', () => {
  const body = 'paths:\n  /a: { $ref: a.yaml }\n  /b: { get: { responses: { 200: {}, 404: {} } } }';
  const files = version => ({
    'api.yaml': api(version, body),
    'a.yaml': 'get:\n  responses:\n    200: {}\n    404: {}',
  });

  test('get one warning for each file in OpenAPI 3, and none in Swagger 2.0', async () => {
    expect(await found(files('3.1'), ['api.yaml'], /parser/)).toEqual(['a.yaml:3 1', 'api.yaml:4 1']);
    expect(await found(files('2.0'), ['api.yaml'], /parser/)).toEqual([]);
  });

  test('stay errors for a ruleset that asks for that', async () => {
    const ruleset = { '.spectral.yaml': `extends: [${PRESET}]\nparserOptions: { incompatibleValues: error }` };
    expect(await found({ ...files('2.0'), ...ruleset }, ['api.yaml'], /parser/)).toContain('api.yaml:4 0');
  });
});

describe('files that no $ref names', () => {
  const files = {
    'api/api.yaml': api(
      '3.1',
      `
      components:
        examples:
          Here: { externalValue: examples/here.json }
          Gone: { externalValue: examples/gone.json }
          Outside: { externalValue: ../gone.json }
          Served: { externalValue: /examples/a.json }
          Remote: { externalValue: 'https://aviary.test/a.json' }
        schemas:
          Bird:
            properties: { kind: {} }
            discriminator:
              propertyName: kind
              mapping:
                owl: ./owl.yaml
                emu: ./emu.yaml`,
    ),
    'api/examples/here.json': '1',
    'api/owl.yaml': 'type: strng',
  };

  test('a missing one is a warning, and one that a mapping names is checked', async () => {
    expect(await found(files, ['api/api.yaml'], /external-value|discriminator/)).toEqual([
      'api/api.yaml:5 1',
      'api/api.yaml:6 1',
      'api/api.yaml:16 1',
    ]);
    expect(await found(files, ['api/api.yaml'], /oas3-schema/)).toContain('api/owl.yaml:1 0');
  });

  test('nothing is said of what lies outside --root', async () => {
    expect(await found(files, ['api/api.yaml', '--root', 'api'], /external-value/)).toEqual(['api/api.yaml:5 1']);
  });
});

test('a pointer that means the root file gets one finding, which says so', async () => {
  const files = {
    'api.yaml': api(
      '3.0',
      `
      paths: { /a: { get: { responses: { '200': { $ref: found.yaml } } } } }
      components: { schemas: { Boat: { type: object } } }`,
    ),
    'found.yaml': "content: { text/plain: { schema: { $ref: '#/components/schemas/Boat' } } }",
  };
  const { stdout } = await run(files, ['-f', 'json', 'api.yaml']);
  const messages = JSON.parse(stdout).flatMap(({ code, message }) => (/invalid-ref|unused/.test(code) ? message : []));
  expect(messages).toEqual([
    `'#/components/schemas/Boat' does not exist. A "#" means this file: write "./api.yaml#/components/schemas/Boat".`,
  ]);
});

test('a merge conflict is named, and what it hides is called neither missing nor unused', async () => {
  const text = [
    '{ "openapi": "3.1.0", "info": { "title": "T", "version": "1" },',
    '  "components": { "schemas": { "A": { "$ref": "#/components/schemas/B" },',
    '<<<<<<< HEAD',
    '  "C": {',
    '=======',
    '  "D": {',
    '>>>>>>> main',
    '  }, "B": {} } } }',
  ].join('\n');
  const results = JSON.parse((await run({ 'api.json': text }, ['api.json', '-f', 'json'])).stdout);
  const found = results.filter(({ code }) => /parser|invalid-ref|unused/.test(code));
  expect(found.map(({ message, range }) => [message, range.start.line])).toEqual([
    ['A merge conflict is not resolved', 2],
  ]);
});

test('a pointer with no slash, and a path parameter with no name, are told plainly', async () => {
  const text = "openapi: 3.0.3\ncomponents: { parameters: { A: { in: path, schema: { $ref: '#none' } } } }";
  const results = JSON.parse((await run({ 'api.yaml': text }, ['api.yaml', '-f', 'json'])).stdout);
  expect(results.filter(({ code }) => /invalid-ref|path-params/.test(code)).map(({ message }) => message)).toEqual([
    'The path parameter needs "required: true".',
    `'#none' JSON pointer is invalid. A "/" must follow the "#".`,
  ]);
});

test('a fault that two example rules meet stays with the one that is not skipped', async () => {
  const text = [
    'openapi: 3.1.0',
    'components:',
    '  schemas: { A: { properties: { to: { type: string } }, example: { to: null } } }',
    "  headers: { B: { schema: { $ref: '#/components/schemas/A' }, example: { to: null } } }",
  ].join('\n');
  const codesWith = async (...args) => {
    const { stdout } = await run({ 'api.yaml': text }, ['api.yaml', '-f', 'json', ...args]);
    return JSON.parse(stdout).flatMap(({ code }) => (code.includes('example') ? code : []));
  };
  expect(await codesWith()).toEqual(['oas3-valid-schema-example']);
  expect(await codesWith('--skip-rule', 'oas3-valid-schema-example')).toEqual(['oas3-valid-media-example']);
});
