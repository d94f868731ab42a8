import http from 'node:http';
import { createHttpAndFileResolver } from '@stoplight/spectral-ref-resolver';
import core from '../../../rulesets/core.js';
import { lintFile, lintFiles, schemas, spectralWith, writeFiles } from '../../support/lint.js';

const ROOT = schemas('3.0', 'A: { $ref: a.yaml }');

test('follows remote references, and relative ones from there', async () => {
  const served = {
    '/api/a.yaml': 'items: { $ref: ../b.json }\nexample: [x]',
    '/b.json': '{"type": "integer",\n"default": "y"}',
  };
  const server = http.createServer((request, response) => response.end(served[request.url]));
  await new Promise(resolve => server.listen(0, '127.0.0.1', resolve));
  try {
    const findings = await lintFiles({
      'openapi.yaml': schemas('3.0', `A: { $ref: 'http://127.0.0.1:${server.address().port}/api/a.yaml' }`),
    });
    expect(findings).toMatchObject([
      { file: expect.stringMatching(/api\/a\.yaml$/), line: 2 },
      { file: expect.stringMatching(/b\.json$/), line: 2 },
    ]);
  } finally {
    server.close();
  }
});

test('finds a referenced file that the same Spectral has already linted by itself', async () => {
  const folder = writeFiles({ 'a.yaml': 'type: integer\nexample: x', 'openapi.yaml': ROOT });
  const spectral = spectralWith();
  expect(await lintFile(folder, 'a.yaml', spectral)).toEqual([]);
  expect(await lintFile(folder, 'openapi.yaml', spectral)).toMatchObject([{ file: 'a.yaml', line: 2 }]);
});

test('an edit to a referenced file shows as soon as the host reads it again', async () => {
  const folder = writeFiles({ 'a.yaml': 'type: integer\nexample: x', 'openapi.yaml': ROOT });
  const resolver = createHttpAndFileResolver();
  const spectral = spectralWith(core, { resolver });
  await lintFile(folder, 'a.yaml', spectral);
  expect(await lintFile(folder, 'openapi.yaml', spectral)).toHaveLength(1);

  writeFiles({ 'a.yaml': 'type: integer\nexample: 1' }, folder);
  resolver.uriCache.purge();
  expect(await lintFile(folder, 'openapi.yaml', spectral)).toEqual([]);

  // An editor lints the edited file itself, which replaces it in the resolver's cache.
  writeFiles({ 'a.yaml': 'type: integer\n\nexample: y' }, folder);
  await lintFile(folder, 'a.yaml', spectral);
  expect(await lintFile(folder, 'openapi.yaml', spectral)).toMatchObject([{ file: 'a.yaml', line: 3 }]);
});
