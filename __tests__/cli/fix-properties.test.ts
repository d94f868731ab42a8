// Faults are planted in a description without fixable findings, so the right result is known to the byte.
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { Document, isCollection, isScalar, visit } from 'yaml';
import { run } from '../support/command.js';
import { read } from '../support/fix.js';
import { writeFiles } from '../support/lint.js';
import { PROJECT } from '../support/package.js';
import { runs } from '../support/property.js';

const ref = name => ({ $ref: `#/components/schemas/${name}` });
const swapped = name => name[0] + name[2] + name[1] + name.slice(3);

/** `faulty()` tells for each place in turn whether to plant its fault. */
function description(faulty) {
  const pick = (right, wrong) => (faulty() ? wrong : right);
  const key = name => pick(name, swapped(name));
  const kite = () => ({
    [key('colour')]: 'red',
    span: pick(3, '3'),
    serial: pick('41', 41),
    flown: pick(true, 'true'),
  });
  return {
    openapi: '3.1.0',
    info: { [key('title')]: 'Kites', version: 'one' },
    paths: {
      '/kites': {
        get: {
          [key('summary')]: 'List them.\nAll of them.\n',
          responses: {
            default: {
              description: 'Found.',
              content: {
                'application/json': { schema: { type: 'array', items: ref('Kite') }, example: [kite(), kite()] },
              },
            },
          },
        },
      },
    },
    components: {
      schemas: {
        Kite: {
          type: 'object',
          required: [key('serial')],
          properties: {
            colour: { type: 'string', enum: pick(['red', 'blue'], ['red', 'blue', 'red']) },
            span: { type: 'integer', default: pick(1, '1') },
            serial: { type: 'string', example: pick('7', 7) },
            flown: { type: 'boolean', ...pick({}, { nullable: false }), title: 'Flown' },
          },
        },
      },
    },
  };
}

const layout = fc.record({
  json: fc.constantFrom(undefined, undefined, undefined, '', '  ', '\t'),
  indent: fc.constantFrom(2, 4),
  indentSeq: fc.boolean(),
  singleQuote: fc.boolean(),
  flowFrom: fc.constantFrom(9, 13, 100),
  hasComments: fc.boolean(),
  lineEnd: fc.constantFrom('\n', '\r\n'),
  mark: fc.constantFrom('', '\ufeff'),
});

function written(data, { json, flowFrom, hasComments, lineEnd, mark, ...options }) {
  const document = new Document(data);
  visit(document, (role, node, { length: depth }) => {
    if (isCollection(node) && depth >= flowFrom && depth > 9) node.flow = true;
    const isText = isScalar(node) && role === 'value' && /^[A-Z].*[a-z.]$/.test(node.value);
    if (isText) node.type = options.singleQuote ? 'QUOTE_SINGLE' : 'QUOTE_DOUBLE';
    if (isText && hasComments && depth < flowFrom) node.comment = ' stays';
  });
  const text = json === undefined ? document.toString({ ...options, lineWidth: 0 }) : JSON.stringify(data, null, json);
  return mark + text.replaceAll('\n', lineEnd);
}

test('planted faults are mended to the byte, in any layout', async () => {
  const cases = fc.sample(fc.tuple(layout, fc.array(fc.boolean(), { minLength: 20, maxLength: 20 })), runs(60));
  const texts = cases.map(([style, faults]) =>
    written(
      description(() => faults.pop()),
      style,
    ),
  );
  const { folder } = await run(Object.fromEntries(texts.map((text, index) => [`${index}.yaml`, text])), [
    '.',
    '--fix',
    '--unsafe-fixes',
  ]);
  for (const [index, [style]] of cases.entries())
    expect([texts[index], read(folder, `${index}.yaml`)]).toEqual([
      texts[index],
      written(
        description(() => false),
        style,
      ),
    ]);
});

test('on real descriptions, fixes remove their findings, add no error, and leave nothing for a second run', async () => {
  const examples = path.join(PROJECT, 'node_modules/@readme/oas-examples');
  const folder = writeFiles({});
  for (const version of ['2.0', '3.0', '3.1'])
    fs.cpSync(path.join(examples, version, 'yaml'), path.join(folder, version), { recursive: true });
  const lint = async (...flags) => {
    const { stdout, stderr } = await run(folder, ['.', '--no-remote', '-f', 'json', '-o', 'report.txt', ...flags]);
    return { stderr: stdout + stderr, results: JSON.parse(read(folder, 'report.txt')) };
  };
  const before = await lint();
  const { stderr, results } = await lint('--fix', '--unsafe-fixes');
  const [fixed] = /(?<=Fixed )\d+/.exec(stderr);
  expect(Number(fixed)).toBeGreaterThan(50);
  expect(results.length).toBeLessThanOrEqual(before.results.length - Number(fixed));
  const errorsIn = list =>
    list.filter(({ severity }) => severity === 0).map(({ source, code, path }) => `${source} ${code} ${path}`);
  expect(errorsIn(before.results)).toEqual(expect.arrayContaining(errorsIn(results)));
  expect(await lint('--fix', '--unsafe-fixes')).toEqual({
    results,
    stderr: expect.stringMatching(/There is nothing (else )?to fix/),
  });
});
