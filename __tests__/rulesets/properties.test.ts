import Ajv2020 from 'ajv/dist/2020.js';
import fc from 'fast-check';
import { stringify } from 'yaml';
import core from '../../rulesets/core.js';
import { lint, lintFiles, spectralWith } from '../support/lint.js';
import { pathsIn, sample, setAt } from '../support/sample.js';

const SEED = Number(process.env.SEED ?? 20);
const runs = count => ({ seed: SEED, numRuns: count * Number(process.env.RUNS ?? 1) });

const PATHS = pathsIn(sample());
const pointer = path => `#/${path.map(key => encodeURIComponent(key.replaceAll('/', '~1'))).join('/')}`;
const subtree = path => path.reduce((outer, key) => outer[key], sample());
const junk = fc.oneof(
  fc.constantFrom(null, true, false, 0, -1.5, '', 'constructor', '(', [], [null], [[]], {}, { $ref: 7 }, { $ref: '#' }),
  fc.constantFrom(...PATHS).map(path => ({ $ref: pointer(path) })),
  fc.constantFrom(...PATHS).map(subtree),
);

test('no mutation of a description stops a rule', async () => {
  const spectral = spectralWith();
  const mutations = fc.array(fc.tuple(fc.constantFrom(...PATHS), junk), { minLength: 1, maxLength: 6 });
  await fc.assert(
    fc.asyncProperty(fc.constantFrom('2.0', '3.0.3', '3.1.0', '3.2.0'), mutations, async (version, changes) => {
      const document = sample(version);
      for (const [path, value] of changes) setAt(document, path, value);
      if (version === '2.0') Object.assign(document, { swagger: version, definitions: document.components?.schemas });
      const findings = await lint(document, spectral);
      expect(findings.filter(({ message }) => /^This rule stopped|undefined|\[object/.test(message))).toEqual([]);
    }),
    runs(300),
  );
});

const key = fc.constantFrom('a', 'b', 'c');
const small = fc.integer({ min: 0, max: 3 });
const { value } = fc.letrec(tie => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(null, true, 0, 1, 2, 2.5, '', 'a', 'ab', '🌿b'),
    fc.array(tie('value'), { maxLength: 3 }),
    fc.dictionary(key, tie('value'), { noNullPrototype: true }),
  ),
}));
const { schema } = fc.letrec(tie => {
  const some = fc.array(tie('schema'), { minLength: 1, maxLength: 3 });
  const one = (keywords, arbitrary) => fc.tuple(fc.constantFrom(...keywords.split(' ')), arbitrary);
  const assertion = fc.oneof(
    one(
      'type',
      fc.constantFrom('null', 'boolean', 'integer', 'number', 'string', 'array', 'object', ['string', 'object']),
    ),
    one(
      'minimum maximum exclusiveMinimum exclusiveMaximum minLength maxLength minItems maxItems minProperties maxProperties',
      small,
    ),
    one('multipleOf', fc.constantFrom(0.5, 2)),
    one('pattern', fc.constantFrom('^a', 'b$', '^.b$')),
    one('required', fc.uniqueArray(key)),
    one('dependentRequired', fc.dictionary(key, fc.uniqueArray(key))),
    one('uniqueItems', fc.boolean()),
    one('const', value),
    one('enum', fc.array(value, { minLength: 1, maxLength: 3 })),
  );
  const applicator = fc.oneof(
    one('allOf anyOf oneOf prefixItems', some),
    one('not items additionalProperties propertyNames', tie('schema')),
    one('properties patternProperties dependentSchemas', fc.dictionary(key, tie('schema'))),
  );
  const conditional = fc.record(
    { if: tie('schema'), then: tie('schema'), else: tie('schema') },
    { requiredKeys: ['if'] },
  );
  const object = parts => fc.array(parts, { maxLength: 3 }).map(Object.fromEntries);
  return {
    schema: fc.oneof({ maxDepth: 3 }, object(assertion), fc.boolean(), conditional, {
      weight: 6,
      arbitrary: object(fc.oneof(assertion, applicator)),
    }),
  };
});

/** Undefined where Ajv's generated code throws, as it does on some mixes of `patternProperties`, `oneOf` and `if`. */
function ajvVerdicts(ajv, generated, examples) {
  const validate = ajv.compile(generated);
  try {
    return examples.map(example => validate(example));
  } catch {
    return undefined;
  }
}

test('verdicts agree with plain Ajv', async () => {
  // Alone, the rule leaves no fault to another.
  const spectral = spectralWith({ rules: { valid: core.rules['oas3-valid-schema-example'] } });
  const ajv = new Ajv2020({ strict: false, validateSchema: false, allErrors: true });
  await fc.assert(
    fc.asyncProperty(schema, fc.array(value, { minLength: 8, maxLength: 8 }), async (generated, examples) => {
      const findings = await lint(
        { openapi: '3.1.0', components: { schemas: { S: { allOf: [generated], examples } } } },
        spectral,
      );
      const rejected = findings.map(({ path }) => Number(path.split('/')[4]));
      const expected = ajvVerdicts(ajv, generated, examples);
      fc.pre(expected !== undefined);
      expect(examples.map((_, index) => !rejected.includes(index))).toEqual(expected);
    }),
    runs(400),
  );
});

/** Moves the chosen objects into files of their own, leaving a `$ref` in the place of each. */
function split(document, chosen) {
  const files = { 'openapi.yaml': document };
  const rebase = (_, text) => (typeof text === 'string' && text.startsWith('#/') ? `../openapi.yaml${text}` : text);
  for (const [index, path] of chosen.entries()) {
    const name = `parts/${index}.${index % 2 ? 'json' : 'yaml'}`;
    files[name] = JSON.parse(JSON.stringify(subtree(path), rebase));
    setAt(document, path, { $ref: name });
  }
  return Object.fromEntries(
    Object.entries(files).map(([name, data]) => [name, name.endsWith('.json') ? data : stringify(data)]),
  );
}

test.each(['3.0.3', '3.1.0'])(
  'splitting a %s description, or writing it as YAML, keeps its findings',
  async version => {
    const summary = findings => findings.map(({ rule, message }) => `${rule} ${message}`).sort();
    const expected = summary(await lint(sample(version)));
    expect(expected.length).toBeGreaterThan(8);
    const movable = PATHS.filter(path => path.length === { paths: 2, components: 3 }[path[0]]);
    await fc.assert(
      fc.asyncProperty(fc.subarray(movable), async chosen => {
        expect(summary(await lintFiles(split(sample(version), chosen)))).toEqual(expected);
      }),
      runs(15),
    );
  },
);
