import { Spectral } from '@stoplight/spectral-core';
import core from '../dist/core.mjs';
import { toHttpService } from '../dist/http.mjs';
import spectralStrict from '../dist/spectral-strict.mjs';

const DOCUMENT = `openapi: 3.1.0
paths:
  /pets: { get: {} }
  /pets: { put: {} }
components:
  schemas:
    Pet:
      required: [id]
      properties: { name: { pattern: '^(\\w+)+$' } }
      example:
        id: 1
        name: ${'x'.repeat(60)}!
        nmae: Rex
`;
const OURS = [
  'duplicate-paths:4',
  'required-fields-defined:8',
  'oas3-valid-schema-example:12',
  'oas3-valid-schema-example-strict:13',
];

async function lint(ruleset) {
  const spectral = new Spectral();
  spectral.setRuleset(ruleset);
  const results = await spectral.run(DOCUMENT);
  return results.filter(({ code }) => code !== 'parser').map(({ code, range }) => `${code}:${range.start.line + 1}`);
}

describe('in a browser', () => {
  it('core finds the faults on their lines', async () => {
    expect(await lint(core)).toEqual(OURS);
  });

  it('the default ruleset adds the stock rules', async () => {
    expect(await lint(spectralStrict)).toEqual(jasmine.arrayContaining([...OURS, 'operation-operationId:4']));
  });

  it('toHttpService reads a description', () => {
    expect(toHttpService({ swagger: '2.0', paths: { '/a': { get: {} } } }).operations[0].path).toBe('/a');
  });
});
