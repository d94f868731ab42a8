import { run } from '../support/command.js';
import { dedent, writeFiles } from '../support/lint.js';

// Earlier releases ran the rules of spectral:oas as they are, so a baseline that it writes is one of theirs.
const RULESETS = {
  'stock.yaml':
    "extends: [['spectral:oas', all]]\nrules: { oas3-valid-media-example: off, oas3-valid-schema-example: off }",
  'ours.yaml': 'extends: [[spectral-strict, all]]',
};

const V3 = dedent(`
  openapi: 3.0.3
  info: { title: T, description: <script> }
  servers:
    - url: 'https://{host}.example.com/{gone}/'
      variables: { host: { enum: [a], default: b }, idle: { default: a } }
  tags: [{ name: b }, { name: a }, { name: a, description: D }]
  x-shared: &shared { type: string, enum: [1, 2, a, a] }
  paths:
    /a/{id}/{other}/:
      get:
        operationId: a b
        tags: [c, c]
        security: [{ nobody: [] }, { oauth: [write] }]
        parameters:
          - $ref: '#/components/parameters/Kind'
          - { name: q, in: querry, schema: { type: array } }
          - { name: r, in: query, type: string, format: date }
          - { name: s, in: query, schema: *shared }
          - { name: s, in: query, schema: { $ref: '#/components/schemas/A', title: T, maxLength: 1 } }
        responses:
          404:
            content: { a/b: { examples: { none: {} }, schema: { $ref: '#/components/schemas/A', title: T } } }
      put: { $ref: put.yaml }
    /b: { $ref: '#/paths/~1c' }
    /d/:id: { get: { parameters: [{ name: id, in: path, required: true, schema: {} }], responses: {} } }
    /c: { get: { operationId: twice, tags: [c], responses: {} } }
  components:
    parameters: { Kind: { name: kind, in: path, schema: {} } }
    schemas: { A: {}, Spare: {} }
    securitySchemes: { oauth: { type: oauth2, flows: { password: { tokenUrl: /t, scopes: {} } } } }`);

const V31 = dedent(`
  openapi: 3.1.0
  info: { title: T, version: '1', sumary: S, licence: {} }
  paths:
    /a: { get: { parameters: [{ name: a, in: query, schema: { type: array } }] } }`);

const EXCLUSIVE = dedent(`
  openapi: 3.0.3
  info: { title: T, version: '1' }
  paths: { /b: { put: { responses: { '200': { description: D } }, requestBody: { content: { a/b: { example: 1, examples: {} } } } } } }`);

const V2 = dedent(`
  swagger: '2.0'
  info: { title: T, version: '1' }
  host: example.com/
  paths:
    /a:
      post:
        consumes: [a/b]
        parameters: [{ name: a, in: body, schema: {} }, { name: b, in: formData, type: strng }]
        responses: { 200: { description: D, schema: { oneOf: [{}], nullable: true } } }
  definitions: { A: { discriminator: kind, properties: { kind: {} }, required: [other] } }
  securityDefinitions: { gate: { type: oauth2, flow: application, tokenUrl: 'urn:a' } }`);

/** What our rules still show of `later`, given a baseline of `earlier`. Those of `core` were ours all along. */
async function unhidden(earlier, later = earlier) {
  const folder = writeFiles({
    ...RULESETS,
    'api.yaml': earlier,
    'put.yaml': 'responses: { default: { description: D } }',
  });
  await run(folder, ['api.yaml', '-r', 'stock.yaml', '--baseline', 'b.json', '--update-baseline']);
  writeFiles({ 'api.yaml': later }, folder);
  const { stdout } = await run(folder, ['api.yaml', '-r', 'ours.yaml', '--baseline', 'b.json', '-f', 'json']);
  return JSON.parse(stdout)
    .filter(({ code }) => code !== 'required-fields-defined')
    .map(({ code, path }) => `${code} ${path.slice(-2).join('/')}`);
}

test.each(Object.entries({ V2, V3, V31, EXCLUSIVE }))(
  'a baseline in the stock words hides the same faults of %s',
  async (_, text) => {
    expect(await unhidden(text)).toEqual([]);
  },
);

test('and still does when items are inserted above them', async () => {
  const moved = V3.replace(
    '      parameters:\n',
    '      parameters:\n        - { name: new, in: query, description: D, schema: {} }\n',
  );
  expect(await unhidden(V3, moved)).toEqual([]);
});

test('it hides no fault that is new, also in the place of one that is mended', async () => {
  const later = V3.replace('title: T, description', "version: '1', description")
    .replace('in: querry,', 'in: querry, requird: true,')
    .replace('Spare: {}', 'Spare: {}, Idle: {}');
  expect(await unhidden(V3, later)).toEqual([
    'oas3-schema info',
    'oas3-schema 1/requird',
    'oas3-unused-component schemas/Idle',
  ]);
});

test('a tag that is reported once stays hidden when its first use goes', async () => {
  const api = paths => `openapi: 3.1.0\npaths: { ${paths.map(name => `/${name}: { get: { tags: [c] } }`).join(', ')} }`;
  const folder = writeFiles({ 'api.yaml': api(['a', 'b']) });
  await run(folder, ['api.yaml', '--baseline', 'b.json', '--update-baseline']);
  writeFiles({ 'api.yaml': api(['b']) }, folder);
  expect((await run(folder, ['api.yaml', '--baseline', 'b.json', '-f', 'json'])).stdout).toBe('[]');
});

test('an entry with a lone quote in a key matches whatever advice it was stored with', async () => {
  const message = 'Example property "a"" is not declared in the schema. It declares "other".';
  const entry = {
    file: 'api.yaml',
    rule: 'oas3-valid-schema-example-strict',
    path: '/components/schemas/A/example/a"',
    message,
  };
  const files = {
    'api.yaml': `openapi: 3.1.0\ncomponents: { schemas: { A: { properties: { size: {} }, example: { 'a"': 1 } } } }`,
    'b.json': { version: 1, findings: [entry] },
  };
  expect(
    (await run(files, ['api.yaml', '-r', 'spectral-strict/core', '--baseline', 'b.json', '-f', 'json'])).stdout,
  ).toBe('[]');
});

test('an entry for "nullable" beside a $ref hides the finding that names it among other keys', async () => {
  const entry = name => ({
    file: 'api.yaml',
    rule: 'nullable-effective',
    path: `/components/schemas/${name}/nullable`,
    message: '"nullable" is ignored beside "$ref".',
  });
  const files = {
    'api.yaml': dedent(`
      openapi: 3.0.3
      components:
        schemas:
          A: { type: string }
          B: { $ref: '#/components/schemas/A', nullable: true, maxLength: 1 }
          C: { $ref: '#/components/schemas/A', maxLength: 1, nullable: true }
          D: { $ref: '#/components/schemas/A', maxLength: 1 }`),
    'b.json': { version: 1, findings: ['B', 'C', 'D'].map(entry) },
  };
  const { stdout } = await run(files, ['api.yaml', '--baseline', 'b.json', '-f', 'json']);
  const left = JSON.parse(stdout).filter(({ code }) => /nullable|siblings/.test(code));
  expect(left.map(({ path }) => path.slice(2).join('/'))).toEqual(['D/maxLength']);
});

test('an entry for an example hides the finding on the type that no branch has', async () => {
  const union = 'type: string, oneOf: [{ type: object }], example: a';
  const entry = {
    file: 'api.yaml',
    rule: 'oas3-valid-schema-example',
    path: '/components/schemas/A/example',
    message: 'Example must be an object, but is the string "a".',
  };
  const files = {
    'api.yaml': `openapi: 3.0.3\ncomponents: { schemas: { A: { ${union} }, B: { ${union} } } }`,
    'b.json': { version: 1, findings: [entry] },
  };
  const { stdout } = await run(files, ['api.yaml', '--baseline', 'b.json', '-f', 'json']);
  const left = JSON.parse(stdout).filter(({ code }) => /example|contradictions/.test(code));
  expect(left.map(({ path }) => path.slice(2).join('/'))).toEqual(['B/type']);
});

test('entries on the schemas that extend a closed one hide the finding on that base', async () => {
  const entry = name => ({
    file: 'api.yaml',
    rule: 'allof-conflicts',
    path: `/components/schemas/${name}/allOf/0/$ref`,
    message: `No value can satisfy all of "allOf": "${name}" is required, but "additionalProperties" forbids it.`,
  });
  const heir = name => `${name}: { allOf: [{ $ref: '#/components/schemas/Base' }, { required: [${name}] }] }`;
  const files = {
    'api.yaml': `openapi: 3.1.0\ncomponents: { schemas: { Base: { additionalProperties: false }, ${heir('a')}, ${heir('b')} } }`,
    'b.json': { version: 1, findings: ['a', 'b'].map(entry) },
  };
  const conflicts = async (...flags) =>
    JSON.parse((await run(files, ['api.yaml', '-f', 'json', ...flags])).stdout).filter(
      ({ code }) => code === 'allof-conflicts',
    );
  expect((await conflicts()).map(({ path }) => path.at(-1))).toEqual(['additionalProperties']);
  expect(await conflicts('--baseline', 'b.json')).toEqual([]);
});
