import fs from 'node:fs';
import path from 'node:path';
import { MAX_BYTES } from '../../cli/io/read.js';
import { BAD, RULE, run, runCore, withSchema } from '../support/command.js';
import { writeFiles } from '../support/lint.js';

test('byte-order marks, UTF-16 and CRLF give the same findings', async () => {
  const yaml = withSchema('\n      type: integer\n      example: café');
  const json = JSON.stringify(
    { openapi: '3.1.0', components: { schemas: { A: { type: 'integer', example: 'café' } } } },
    null,
    2,
  );
  for (const text of [yaml, json]) {
    const utf16 = Buffer.from(`\ufeff${text}`, 'utf16le');
    const forms = [
      text,
      `\ufeff${text}`,
      text.replaceAll('\n', '\r\n'),
      utf16,
      Buffer.from(utf16).swap16(),
      utf16.subarray(2),
    ];
    const { stdout } = await runCore(Object.fromEntries(forms.map((form, n) => [`${n}.txt`, form])), ['*.txt']);
    const results = JSON.parse(stdout).map(({ source, ...rest }) => rest);
    expect(results).toEqual(forms.map(() => results[0]));
    expect(results[0].message).toContain('café');
  }
});

test('--encoding reads a legacy code page', async () => {
  const file = Buffer.from(withSchema('{ type: integer, example: café }'), 'latin1');
  expect((await runCore({ 'a.yaml': file }, ['-e', 'latin1', 'a.yaml'])).messages).toEqual([
    expect.stringContaining('café'),
  ]);
});

test.each(['__proto__', 'hasOwnProperty'])('%s is just a key, for the stock rules too', async key => {
  const document = withSchema(
    `{ properties: { ${key}: { $ref: '#/x-n' } }, example: { ${key}: x } }\nx-n: { type: integer }`,
  );
  const { stdout, stderr } = await run({ 'a.yaml': document }, ['-f', 'json', 'a.yaml']);
  expect(stderr).toBe('');
  expect(JSON.parse(stdout)).toContainEqual(
    expect.objectContaining({ code: RULE, message: expect.stringContaining(`"${key}" must be an integer`) }),
  );
});

const bomb = Array.from({ length: 12 }, (_, n) => `a${n + 1}: &a${n + 1} [${Array(9).fill(`*a${n}`).join(', ')}]`);

test.each([
  ['missing', undefined, 'no such file'],
  ['empty', ' \n', 'it is empty'],
  [
    'binary',
    Buffer.from([0x89, 0x50, 0x4e, 0x47, 0x0a, 0, 0, 1, 2]),
    'it is binary, not YAML or JSON (a zero byte at line 2, column 1)',
  ],
  ['in a legacy code page', Buffer.from('a: b\nc: café\n', 'latin1'), 'not valid UTF-8 at line 2, column 7'],
  ['deep JSON', `{"a":${'['.repeat(100_000)}${']'.repeat(100_000)}}`, 'nests more than 500 levels deep at line 1'],
  ['deep YAML', `a: ${'['.repeat(100_000)}${']'.repeat(100_000)}\n`, 'nests more than 500 levels deep'],
  ['an alias bomb', `a0: &a0 x\n${bomb.join('\n')}\n`, 'its aliases expand to more than 5000000 values at line'],
  ['an alias in its own anchor', 'a: &a\n  b: *a\n', 'the alias *a is inside its own anchor at line 2'],
])('a file that is %s gets a message, and does not stop the others', async (_, content, cause) => {
  const { status, stderr, found } = await runCore({ 'b.yaml': BAD, ...(content && { 'a.yaml': content }) }, [
    'a.yaml',
    'b.yaml',
  ]);
  expect([status, found]).toEqual([2, [`b.yaml:4 ${RULE}`]]);
  expect(stderr).toMatch(/^Cannot lint \S*a\.yaml: [^\n]*\n$/);
  expect(stderr).toContain(cause);
});

test('a file over the size limit is refused unread', async () => {
  const folder = writeFiles({ 'a.yaml': '' });
  fs.truncateSync(path.join(folder, 'a.yaml'), MAX_BYTES + 1);
  expect((await runCore(folder, ['a.yaml'])).stderr).toContain('it is larger than 200 MB');
});

test('a malformed file gets a finding with the position', async () => {
  const { status, found, messages } = await runCore(
    { 'a.yaml': 'openapi: 3.1.0\ninfo:\n  title: a\n   version: b\n', 'b.yaml': BAD },
    ['*.yaml'],
  );
  expect([status, found[0], messages[0], found.at(-1)]).toEqual([
    1,
    'a.yaml:4 parser',
    expect.stringMatching(/indentation/),
    `b.yaml:4 ${RULE}`,
  ]);
});

test('a repeated path names what is lost, in YAML and in JSON', async () => {
  const files = {
    'a.yaml': 'openapi: 3.1.0\npaths:\n  /a: { get: {} }\n  /a: {}\n',
    'b.json': '{"openapi": "3.1.0", "paths": {\n\n"/a": {"get": {}},\n"/a": {}}}',
  };
  const { messages } = await runCore(files, ['a.yaml', 'b.json']);
  expect(messages.filter(message => message.includes('Lost: line 3 (GET)'))).toHaveLength(2);
});
