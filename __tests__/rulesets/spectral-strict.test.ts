import { Document, Ruleset } from '@stoplight/spectral-core';
import { truthy } from '@stoplight/spectral-functions';
import { Yaml } from '@stoplight/spectral-parsers';
import { oas } from '@stoplight/spectral-rulesets';
import fc from 'fast-check';
import { PLAIN_RULES } from '../../rulesets/plain-rules.js';
import { presetOver } from '../../rulesets/preset.js';
import { PRESET_RULES } from '../../rulesets/preset-rules.js';
import spectralStrict from '../../rulesets/spectral-strict.js';
import { complete } from '../support/complete.js';
import { api, lint, schemas, spectralWith } from '../support/lint.js';
import { runs } from '../support/property.js';
import { pathsIn, setAt } from '../support/sample.js';

test('every rule of spectral:oas is ours, and is switched and graded as it is there', () => {
  const [theirs, ours] = [oas, spectralStrict].map(definition => new Ruleset(definition).rules);
  const settings = rules =>
    Object.keys(theirs).map(name => [
      name,
      rules[name].enabled,
      rules[name].severity,
      /example$/.test(name) || rules[name].resolved,
    ]);
  expect(settings(ours)).toEqual(settings(theirs));
  expect(Object.keys(PRESET_RULES)).toEqual(expect.arrayContaining(Object.keys(theirs)));
});

test('a rule that a newer Spectral adds is inherited, with its aliases', async () => {
  const added = { given: '#OperationObject', then: { field: 'summary', function: truthy } };
  const newer = presetOver({ ...oas, rules: { ...oas.rules, 'operation-summary': added } });
  const findings = await lint(api('3.0', 'paths: { /a: { get: {} } }'), spectralWith(newer));
  expect(findings).toContainEqual(expect.objectContaining({ rule: 'operation-summary', path: 'paths//a/get' }));
});

test('a stock rule that the user redefines still sees through references, and shows its description', async () => {
  const rule = { description: 'Mine.', given: '$.paths[*].get', then: { field: 'summary', function: truthy } };
  const document = api(
    '3.1',
    "paths: { /a: { $ref: '#/components/pathItems/A' } }\ncomponents: { pathItems: { A: { get: {} } } }",
  );
  const findings = await lint(
    document,
    spectralWith({ extends: [[spectralStrict, 'off']], rules: { 'operation-tags': rule } }),
  );
  expect(findings.map(({ message }) => message)).toEqual(['Mine.']);
});

test('the rules end on forty levels of shared schemas', async () => {
  const next = level => ({ $ref: `#/components/schemas/L${level + 1}` });
  const levels = Object.fromEntries(Array.from({ length: 40 }, (_, n) => [`L${n}`, { allOf: [next(n), next(n)] }]));
  const document = { openapi: '3.0.3', components: { schemas: { ...levels, L40: { type: 'string', enum: [1] } } } };
  const findings = await lint(document, spectralWith(spectralStrict));
  expect(findings).toContainEqual(
    expect.objectContaining({ rule: 'typed-enum', path: 'components/schemas/L40/enum/0' }),
  );
});

test.each(['descripton: D', 'description: null'])('what follows from %s is silent', async field => {
  const findings = await lint(api('3.1', `paths: { /a: { get: { ${field} } } }`), spectralWith(spectralStrict));
  expect(findings.filter(({ message }) => /descript/.test(message)).map(({ rule }) => rule)).toEqual(['oas3-schema']);
});

describe("Spectral's findings on unquoted keys", () => {
  const body = 'paths:\n  /a:\n    get:\n      responses:\n        200: {}\n        404: {}\n        500: {}';
  const ofParser = async (text, ruleset = spectralStrict) =>
    (await spectralWith(ruleset).run(new Document(text, Yaml))).filter(({ code }) => code === 'parser');

  test('become one warning in OpenAPI 3, and one hint in Swagger 2.0', async () => {
    const message = expect.stringMatching(/^The key 200 .* and the 2 others in this file\.$/);
    expect(await ofParser(api('3.0', body))).toMatchObject([{ severity: 1, message, range: { start: { line: 5 } } }]);
    expect(await ofParser(api('2.0', body))).toMatchObject([{ severity: 3 }]);
  });

  test('go with the setting that the README gives', async () => {
    expect(
      await ofParser(api('2.0', body), { extends: [spectralStrict], parserOptions: { incompatibleValues: 'off' } }),
    ).toEqual([]);
  });

  test('leave other findings of the parser alone', async () => {
    expect(await ofParser(schemas('3.0', 'A: {}\nA: {}'))).toMatchObject([
      { severity: 0, message: 'Duplicate key: A' },
    ]);
  });
});

test('the plain rules find what those of spectral:oas find, where those look', async () => {
  const rules = Object.fromEntries(Object.keys(PLAIN_RULES).map(name => [name, true]));
  const [theirs, ours] = [oas, spectralStrict].map(ruleset => spectralWith({ extends: [[ruleset, 'off']], rules }));
  const BEYOND_STOCK = /callbacks|^paths.*servers|^components\/links/;
  const run = async (document, spectral) =>
    (await lint(document, spectral))
      .filter(({ path }) => !BEYOND_STOCK.test(path))
      .map(({ rule, path }) => `${rule} ${path}`);
  const changesOf = version => {
    // A wrong type, or a missing object, is a structural fault for us and several findings for them.
    const isPlain = keys => keys.length > 1 && !['in', 'url'].includes(keys.at(-1)) && /^[a-z]/.test(keys.at(-1));
    const texts = pathsIn(complete(version)).filter(
      keys => typeof keys.reduce((outer, key) => outer[key], complete(version)) === 'string',
    );
    const text = fc.tuple(
      fc.constantFrom(...texts.filter(isPlain), ['host'], ['servers', 0, 'url']),
      fc.constantFrom('', 'a b/', 'example.com'),
    );
    const tags = fc.tuple(
      fc.constantFrom(['tags'], ['paths', '/birds/{id}', 'put', 'tags'], ['schemes'], ['servers']),
      fc.constantFrom([], undefined),
    );
    const paths = fc.tuple(
      fc.constantFrom(['paths', '/a/'], ['paths', '/{}'], ['paths', '/a?b']),
      fc.constant({ get: { tags: ['a', 'b'] } }),
    );
    return fc.tuple(fc.constant(version), fc.array(fc.oneof(text, tags, paths), { minLength: 1, maxLength: 8 }));
  };
  await fc.assert(
    fc.asyncProperty(fc.oneof(changesOf(2), changesOf(3)), async ([version, changes]) => {
      const document = complete(version);
      for (const [path, value] of changes) setAt(document, path, value);
      expect(await run(document, ours)).toEqual(await run(document, theirs));
    }),
    runs(40),
  );
});

test('no mutation of a description stops a rule of the preset', async () => {
  const spectral = spectralWith({ extends: [[spectralStrict, 'all']] });
  const junk = [
    null,
    true,
    7,
    '',
    [],
    [null],
    {},
    { $ref: 7 },
    { $ref: '#/info' },
    { $ref: '#/tags' },
    { $ref: '#/gone' },
  ];
  const changesOf = version =>
    fc.tuple(
      fc.constant(version),
      fc.array(fc.tuple(fc.constantFrom(...pathsIn(complete(version))), fc.constantFrom(...junk)), {
        minLength: 4,
        maxLength: 10,
      }),
    );
  await fc.assert(
    fc.asyncProperty(fc.oneof(...[2, 3, 3.1, 3.2].map(changesOf)), async ([version, changes]) => {
      const document = complete(version);
      for (const [path, value] of changes) setAt(document, path, value);
      expect((await lint(document, spectral)).filter(({ message }) => message.startsWith('This rule stopped'))).toEqual(
        [],
      );
    }),
    runs(100),
  );
});
