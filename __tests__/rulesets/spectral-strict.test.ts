import { oas } from '@stoplight/spectral-rulesets';
import fc from 'fast-check';
import core from '../../rulesets/core.js';
import spectralStrict from '../../rulesets/spectral-strict.js';
import { api, lint, lintFiles, spectralWith } from '../support/lint.js';
import { pathsIn, sample, setAt } from '../support/sample.js';

const SHARED = `
description: <script>eval(1)</script>
type: string
enum: [a, a, 1]
xml: { attribute: true }
anyOf: [{ title: eval(2) }]
oneOf: []
properties: { enum: [1, 1] }
`;
const body = (shared, own) => `
  paths:
    /a:
      get:
        parameters:
          - { name: a, in: query, schema: { $ref: shared.yaml }, examples: { none: {}, shared: { $ref: '#/components/examples/Both' } } }
        responses:
          '200': { $ref: '#/components/responses/R' }
  components:
    examples: { Both: { value: 1, externalValue: a } }
    responses: { R: { content: { text/plain: { examples: { none: {} } } } }, Unused: { content: { text/plain: { examples: { none: {} } } } } }
    headers: { H: { examples: { none: {} } } }
    schemas: { A: { items: ${shared}, not: ${shared} }, B: ${own} }`;

test.each(['2.0', '3.0', '3.2'])('the stock rules find in %s what they find in spectral:oas', async version => {
  const files = {
    'openapi.yaml': api(version, body('{ $ref: shared.yaml }', '{ type: integer, enum: [x, x] }')),
    'shared.yaml': SHARED,
  };
  const run = async ruleset =>
    (await lintFiles(files, spectralWith({ extends: [[ruleset, 'all']] })))
      .filter(({ rule }) => !(rule in core.rules))
      .map(({ file, ...rest }) => JSON.stringify([file, rest]))
      .sort();
  const expected = await run(oas);
  expect(expected.filter(finding => /typed-enum|no-eval|duplicated-entry/.test(finding)).length).toBeGreaterThan(5);
  expect(await run(spectralStrict)).toEqual(expected);
});

test('the stock rules end on forty levels of shared schemas', async () => {
  const next = level => ({ $ref: `#/components/schemas/L${level + 1}` });
  const schemas = Object.fromEntries(Array.from({ length: 40 }, (_, n) => [`L${n}`, { allOf: [next(n), next(n)] }]));
  const document = { openapi: '3.0.3', components: { schemas: { ...schemas, L40: { type: 'string', enum: [1] } } } };
  const findings = await lint(document, spectralWith(spectralStrict));
  expect(findings).toContainEqual(
    expect.objectContaining({ rule: 'typed-enum', path: 'components/schemas/L40/enum/0' }),
  );
});

test('the stock rules find in mutated descriptions what they find in spectral:oas', async () => {
  const examplesOff = Object.fromEntries(
    Object.keys(core.rules)
      .filter(name => name in oas.rules)
      .map(name => [name, 'off']),
  );
  const [theirs, ours] = [oas, spectralStrict].map(ruleset =>
    spectralWith({ extends: [[ruleset, 'all']], rules: examplesOff }),
  );
  // Spectral repeats a finding on line 1 for each route to it that it cannot trace back; we take fewer routes.
  const run = async (document, spectral) =>
    (await lint(document, spectral))
      .filter(({ rule, line }) => !(rule in core.rules) && line > 1)
      .map(finding => JSON.stringify(finding))
      .sort();
  const mutation = fc.tuple(
    fc.constantFrom(...pathsIn(sample())),
    fc.constantFrom(null, 7, 'eval(', [], [null], {}, { url: '/' }),
  );
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom('3.0.3', '3.1.0'),
      fc.array(mutation, { maxLength: 3 }),
      async (version, changes) => {
        const document = sample(version);
        for (const [path, value] of changes) setAt(document, path, value);
        expect(await run(document, ours)).toEqual(await run(document, theirs));
      },
    ),
    { seed: 20, numRuns: 60 * Number(process.env.RUNS ?? 1) },
  );
});
