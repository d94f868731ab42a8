import path from 'node:path';
import preset from '../../rulesets/spectral-strict.js';
import { BAD_SCHEMA, RULE, run, withSchema } from '../support/command.js';
import { read } from '../support/fix.js';
import { api, schemas, testMarked } from '../support/lint.js';
import { entry, har } from '../support/recordings.js';

const OWN_RULE = `own: { given: '$..[?(@ && @.type == "integer")]', then: { field: title, function: truthy } }`;

/** The findings of these rules, as `file:line rule severity`. */
async function found(files, rules, flags = [], command = ['lint', 'api.yaml']) {
  const { folder, stdout, stderr } = await run(files, [...command.slice(1), '-f', 'json', ...flags], {
    command: command[0],
  });
  if (!stdout) throw new Error(stderr);
  return JSON.parse(stdout)
    .filter(({ code }) => rules.includes(code))
    .map(
      ({ source, range, code, severity }) =>
        `${path.relative(folder, source)}:${range.start.line + 1} ${code} ${severity}`,
    );
}

describe('x-lint-ignore under Spectral', () => {
  testMarked(
    /valid-|required-fields|tag-defined|operation-description|oas3-schema$/,
    {
      'silences the named rules on its object and inside it': api(
        '3.0',
        `
        info: { title: T, version: '1' }
        paths: {}
        components:
          schemas:
            A:
              x-lint-ignore: [oas3-valid-schema-example, oas3-schema]
              required: [tail] #! never declared
              sumary: A
              properties: { a: { type: integer, example: x } }
            B: { type: integer, example: x } #! must be an integer`,
      ),
      'does not follow a $ref, and works in a fragment': {
        'api.yaml': api(
          '3.1',
          `
          info: { title: T, version: '1' }
          components: { schemas: { A: { x-lint-ignore: ${RULE}, items: { $ref: a.yaml } } } }`,
        ),
        'a.yaml': `
          type: integer
          example: x #! must be an integer
          not: { x-lint-ignore: ${RULE}, type: string, example: 1 }`,
      },
      'moves a finding that stands for several to the next place, and covers a missing field': api(
        '3.1',
        `
        info: { title: T, version: '1' }
        paths:
          /a:
            get: { tags: [kites], x-lint-ignore: [operation-tag-defined, operation-description] }
            put: { tags: [kites], description: Put. } #! is not in the top-level "tags". Add`,
      ),
      'holds for an anchor, and for one alias alone': api(
        '3.1',
        `
        info: { title: T, version: '1' }
        components:
          schemas:
            A: { x-lint-ignore: ${RULE}, items: &a { type: integer, example: x } }
            B: *a
            C: &c { type: integer, example: y } #! must be an integer
            D: { x-lint-ignore: ${RULE}, items: *c }`,
      ),
      'is data inside an example, and a name among properties': api(
        '3.1',
        `
        info: { title: T, version: '1' }
        components:
          schemas:
            A:
              properties:
                a: { type: integer }
                x-lint-ignore: ${RULE}-x #! An exception goes on the object around this map
            B:
              properties: { a: { type: integer } }
              example:
                x-lint-ignore: ${RULE} #! beside the example, not in it
                a: x #! must be an integer`,
      ),
    },
    preset,
  );
});

describe('x-lint-ignore in the command', () => {
  test("silences a user's own rule, and faults of loading but for syntax", async () => {
    const files = {
      '.spectral.yaml': `rules: { ${OWN_RULE} }`,
      'api.yaml': schemas(
        '3.1',
        `
        A: { type: integer, x-lint-ignore: own }
        B: { $ref: a.yaml }
        C: { $ref: gone.yaml, x-lint-ignore: invalid-ref }
        D: { $ref: gone.yaml }
        E: { $ref: broken.yaml }`,
      ),
      'a.yaml': 'type: integer\nnot: { type: integer, x-lint-ignore: [own] }',
      'broken.yaml': 'x-lint-ignore: parser\na: [',
    };
    expect(await found(files, ['own', 'invalid-ref', 'parser'])).toEqual([
      'a.yaml:1 own 1',
      'api.yaml:7 invalid-ref 0',
      expect.stringMatching(/^broken.yaml:\d parser 0/),
    ]);
  });

  test.each([
    ['true', 'takes the name of a rule, or a list of names.'],
    ['traffic-status', 'silences "traffic-status" only on an operation, or around one.'],
  ])('warns that %s on a schema does nothing', async (value, problem) => {
    const { stderr } = await run({ 'api.yaml': withSchema(`{ x-lint-ignore: ${value} }`) }, ['api.yaml']);
    expect(stderr).toContain(`api.yaml:4:10: x-lint-ignore ${problem}`);
  });

  test('warns of a slip in a name, and not of the rule of another ruleset', async () => {
    const text = withSchema('{ x-lint-ignore: [typed-enums, owasp:api4:2023-rate-limit] }');
    expect((await run({ 'api.yaml': text }, ['api.yaml'])).stderr).toMatch(
      /^Warning: .*api\.yaml:4:10: x-lint-ignore names "typed-enums", which is no rule\. Did you mean "typed-enum"\?\n$/,
    );
  });
});

describe.each([
  ['without the engine', ''],
  ['with the engine', `, ${OWN_RULE}`],
])('overrides, %s,', (_, more) => {
  const split = (overrides, rules = 'info-contact: off') => ({
    '.spectral.yaml': `extends: [spectral-strict]\nrules: { ${rules}${more} }\noverrides: [${overrides}]`,
    'api.yaml': withSchema(`{ type: string, example: 1, not: { $ref: 'old/a.yaml' }, if: { $ref: 'b.yaml#/~1{b}' } }`),
    'old/a.yaml': BAD_SCHEMA,
    'b.yaml': `/{b}:\n  type: boolean\n  example: x\n  not: { type: boolean, example: y }`,
  });
  const at = (...places) => places.map(([place, severity = 0]) => `${place} ${RULE} ${severity}`);
  const [ROOT, B, NOT_B, OLD] = ['api.yaml:4', 'b.yaml:3', 'b.yaml:4', 'old/a.yaml:2'];

  test.each([
    ['switch a rule off in a folder', `{ files: [old/**], rules: { ${RULE}: 'off' } }`, at([ROOT], [B], [NOT_B])],
    [
      'follow the longest pointer, with braces as they are or escaped',
      `{ files: ['b.yaml#/~1{b}/not'], rules: { ${RULE}: info } }, { files: ['b.yaml#/~1%7Bb%7D'], rules: { ${RULE}: 'off' } }`,
      at([ROOT], [NOT_B, 2], [OLD]),
    ],
    [
      "for the root hold in every file, below a file's own",
      `{ files: [old/**], rules: { ${RULE}: hint } }, { files: [api.yaml], rules: { ${RULE}: warn } }`,
      at([ROOT, 1], [B, 1], [NOT_B, 1], [OLD, 3]),
    ],
  ])('%s', async (_, overrides, expected) => expect(await found(split(overrides), [RULE])).toEqual(expected));

  test('switch a rule on for one file, and at one pointer', async () => {
    const overrides = `{ files: [old/**, b.yaml], rules: { info-license: warn } }, { files: [old/**], rules: { ${RULE}: warn } }, { files: ['b.yaml#/~1{b}/not'], rules: { ${RULE}: error } }`;
    expect(await found(split(overrides, `${RULE}: 'off'`), [RULE, 'info-license'])).toEqual(at([NOT_B], [OLD, 1]));
  });

  test('move a finding that stands for several out of a file where it is off', async () => {
    const files = {
      ...split(`{ files: [old/**], rules: { operation-tag-defined: 'off' } }`),
      'api.yaml': 'openapi: 3.1.0\npaths: { /a: { $ref: old/a.yaml }, /b: { $ref: b.yaml } }',
      'old/a.yaml': 'get: { tags: [kites] }',
      'b.yaml': 'get: { tags: [kites] }',
    };
    expect(await found(files, ['operation-tag-defined'])).toEqual(['b.yaml:1 operation-tag-defined 1']);
  });
});

test('an override can define a rule for a referenced file alone', async () => {
  const files = {
    '.spectral.yaml': `overrides: [{ files: [old/**], rules: { ${OWN_RULE} } }]`,
    'api.yaml': withSchema('{ type: integer, not: { $ref: old/a.yaml } }'),
    'old/a.yaml': 'type: integer',
  };
  expect(await found(files, ['own'])).toEqual(['old/a.yaml:1 own 1']);
});

describe('--skip-rule', () => {
  const files = {
    'api.yaml': schemas('3.0', 'A: { $ref: a.yaml, nullable: true }\nB: { $ref: gone.yaml }'),
    'a.yaml': BAD_SCHEMA,
  };
  const RULES = [RULE, 'nullable-effective', 'no-$ref-siblings', 'invalid-ref'];

  test('leaves rules out, and no other rule takes their faults over', async () => {
    const flags = ['--skip-rule', 'nullable-effective,invalid-ref'];
    expect(await found(files, RULES, flags)).toEqual([`a.yaml:2 ${RULE} 0`]);
    expect(await found(files, RULES, [...flags, '--skip-rule', RULE])).toEqual([]);
  });

  test('warns of an unknown name', async () => {
    const { stderr } = await run(files, ['api.yaml', '--skip-rule', 'typed-enums']);
    expect(stderr).toContain('--skip-rule names "typed-enums", which is no rule here. Did you mean "typed-enum"?');
  });

  test('keeps the entries that a baseline has for the rule', async () => {
    const flags = ['api.yaml', '--baseline', 'known.json'];
    const { folder } = await run(files, [...flags, '--update-baseline']);
    const recorded = read(folder, 'known.json');
    expect((await run(folder, [...flags, '--skip-rule', RULE])).stderr).not.toContain('gone');
    await run(folder, [...flags, '--skip-rule', RULE, '--update-baseline']);
    expect(read(folder, 'known.json')).toBe(recorded);
  });
});

describe('traffic findings', () => {
  const RULES = ['traffic-status', 'traffic-route'];
  const COMMAND = ['traffic', 'check', 'api.yaml', 'a.har'];
  const files = (operation = '') => ({
    'api.yaml': api('3.1', `paths: { /a: { get: { ${operation} responses: { '204': { description: ok } } } } }`),
    'a.har': JSON.stringify(har(entry('GET /a'), entry('GET /b/1'))),
  });
  const [STATUS, ROUTE] = RULES.map(rule => `a.har:1 ${rule} 0`);

  test.each([
    ['--skip-rule', files(), ['--skip-rule', 'traffic-route'], [STATUS]],
    ['x-lint-ignore on the operation', files('x-lint-ignore: traffic-status,'), [], [ROUTE]],
    [
      'the ruleset',
      {
        ...files(),
        '.spectral.yaml': `extends: [spectral-strict]\nrules: { traffic-route: 'off', traffic-status: warn }`,
      },
      [],
      ['a.har:1 traffic-status 1'],
    ],
    [
      'nothing in a ruleset that does not name them',
      { ...files(), '.spectral.yaml': `extends: [[spectral-strict, 'off']]` },
      [],
      [STATUS, ROUTE],
    ],
  ])('are switched by %s', async (_, given, flags, expected) => {
    expect(await found(given, RULES, flags, COMMAND)).toEqual(expected);
  });

  test('are recorded once, and without the values that were sent', async () => {
    const parameter = 'parameters: [{ name: pin, in: query, schema: { type: integer } }],';
    const calls = ['swordfish', 'sesame'].map(pin => entry(`GET /a?pin=${pin}`, { status: 204 }));
    const given = { ...files(parameter), 'a.har': har(...calls) };
    const args = [...COMMAND.slice(1), '--baseline', 'known.json', '--update-baseline'];
    const { folder } = await run(given, args, { command: 'traffic' });
    expect(JSON.parse(read(folder, 'known.json')).findings).toEqual([
      {
        file: 'a.har',
        rule: 'traffic-parameter',
        path: '',
        message: 'GET /a: Query parameter "pin" must be an integer.',
      },
    ]);
  });

  test('are hidden by a baseline, also in a new recording of the same calls', async () => {
    const flags = ['--baseline', 'known.json'];
    const { folder, status } = await run(files(), [...COMMAND.slice(1), ...flags, '--update-baseline'], {
      command: 'traffic',
    });
    const again = JSON.stringify(har(entry('GET /c'), entry('GET /b/2'), entry('GET /a'), entry('GET /a')));
    const after = { ...files(), 'a.har': again, 'known.json': read(folder, 'known.json') };
    expect([status, await found(after, RULES, flags, COMMAND)]).toEqual([0, [ROUTE]]);
  });
});
