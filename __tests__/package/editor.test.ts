import fs from 'node:fs';
import path from 'node:path';
import { writeFiles } from '../support/lint.js';
import {
  ALL_FINDINGS,
  blocksOf,
  consumer,
  FAULTY,
  INSTALL_TIMEOUT,
  inShort,
  node,
  PROJECT,
  pack,
  STALE_OVERLAY,
} from '../support/package.js';

let tarball: string;
beforeAll(() => {
  tarball = pack();
}, INSTALL_TIMEOUT);

describe.each([
  ['1.24.1', '1.23.1', '1.9.0'],
  ['1.19.5', '1.21.3', '1.8.2'],
])('on spectral-core %s with spectral-rulesets %s', (core, rulesets, formats) => {
  let folder: string;
  beforeAll(() => {
    const overrides = {
      '@stoplight/spectral-core': core,
      '@stoplight/spectral-rulesets': rulesets,
      '@stoplight/spectral-formats': formats,
      '@stoplight/spectral-functions': core === '1.19.5' ? '1.9.4' : '1.11.1',
    };
    folder = consumer([tarball, '@stoplight/spectral-ruleset-bundler@1.6.3'], { overrides });
    writeFiles(
      { 'openapi.yaml': FAULTY, 'host.cjs': fs.readFileSync(path.join(PROJECT, '__tests__/support/editor-host.cjs')) },
      folder,
    );
  }, INSTALL_TIMEOUT);

  async function lintInEditor(name, document) {
    writeFiles({ '.spectral.yaml': `extends: [${name}]` }, folder);
    const { stdout, stderr } = await node(folder, ['host.cjs', '.spectral.yaml', document]);
    expect(stderr).toBe('');
    const { versions, results } = JSON.parse(stdout);
    expect(versions).toEqual([core, rulesets]);
    return results;
  }

  test('the overlay ruleset reads the description beside the overlay', async () => {
    writeFiles({ 'overlay.yaml': STALE_OVERLAY }, folder);
    expect(await lintInEditor('spectral-strict/overlay', 'overlay.yaml')).toMatchObject([
      { code: 'overlay-target-matches' },
    ]);
  });

  test.each(['spectral-strict', './node_modules/spectral-strict/dist/spectral-strict.mjs'])(
    '%s loads with no network',
    async name => {
      const results = await lintInEditor(name, 'openapi.yaml');
      expect(inShort(results)).toEqual(ALL_FINDINGS);
    },
  );

  test('the JavaScript ruleset of the manual loads with no network', async () => {
    writeFiles({ 'rules.mjs': blocksOf('editor.md', 'Write the ruleset in JavaScript', 'js')[0] }, folder);
    const { stdout, stderr } = await node(folder, ['host.cjs', 'rules.mjs', 'openapi.yaml']);
    expect(stderr).toBe('');
    expect(inShort(JSON.parse(stdout).results).sort()).toEqual([...ALL_FINDINGS, 'info-terms:2:1'].sort());
  });

  test('an import by name in JavaScript asks for the network', async () => {
    writeFiles({ 'named.mjs': "import strict from 'spectral-strict';\nexport default { extends: [strict] };" }, folder);
    expect(await node(folder, ['host.cjs', 'named.mjs', 'openapi.yaml'])).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/Tried to fetch https:\S+\/spectral-strict/),
    });
  });

  test('each works in a YAML ruleset, and the stock rules know 3.2', async () => {
    const own = {
      given: '$',
      then: { function: 'each', functionOptions: { kind: 'Operation', field: 'summary', function: 'truthy' } },
    };
    const ruleset = {
      extends: ['spectral-strict'],
      functionsDir: 'node_modules/spectral-strict/dist/functions',
      functions: ['each'],
      rules: { own },
    };
    writeFiles(
      {
        'own.json': ruleset,
        'new.yaml': "openapi: 3.2.0\ninfo: { title: T, version: '1' }\npaths:\n  /{a}:\n    query: { deprecated: 1 }",
      },
      folder,
    );
    const { results } = JSON.parse((await node(folder, ['host.cjs', 'own.json', 'new.yaml'])).stdout);
    const onQuery = results.filter(
      ({ code, range, severity }) => range.start.line === 4 && (severity === 0 || code === 'own'),
    );
    expect(onQuery.map(({ code }) => code)).toEqual(['own', 'path-params', 'oas3-schema']);
  });

  test('a finding lands in a referenced file, with its text intact', async () => {
    writeFiles(
      {
        'split.yaml': "openapi: 3.2.0\ncomponents: { schemas: { A: { $ref: 'part.yaml#/A' } } }",
        'part.yaml':
          "A: { items: { $ref: '#/B' } }\nB:\n  properties: { a: { $ref: '#/A' } }\n  example: { '#{{1+1}}': 1 }",
      },
      folder,
    );
    expect(await lintInEditor('spectral-strict/core', 'split.yaml')).toMatchObject([
      {
        source: expect.stringMatching(/part\.yaml$/),
        range: { start: { line: 3 } },
        message: expect.stringContaining('"#{{1+1}}"'),
      },
    ]);
  });
});
