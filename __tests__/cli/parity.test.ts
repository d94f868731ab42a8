import path from 'node:path';
import { stringify } from 'yaml';
import { run } from '../support/command.js';
import { writeFiles } from '../support/lint.js';
import { node, PROJECT } from '../support/package.js';
import { sample } from '../support/sample.js';

// bench/differential.mjs does the same on real descriptions.
const FILES = {
  'sample.json': sample('3.0.3'),
  'sample.yaml': stringify(sample()).replaceAll('"200"', '200'),
  // Spectral reads files at once, and what it finds on a cycle of files depends on which read ends first.
  // So one way leads into this cycle, and the missing file belongs to another description.
  'split.yaml': `openapi: 3.0.3
paths:
  /a: { $ref: parts/path.yaml }
components:
  schemas:
    Unused: { type: string, enum: [1] }
    Plain: &plain { description: Any }
    Again: *plain
    Leaf: { $ref: 'parts/leaf.json#/Leaf' }
    Used: { type: integer }
`,
  'broken.yaml': 'openapi: 3.0.3\npaths:\n  /b: { $ref: absent.yaml }\n',
  'parts/leaf.json': { Leaf: { type: 'string', enum: [2] } },
  'parts/path.yaml': `get:
  responses:
    200:
      description: eval(1)
      content: { a/b: { schema: { $ref: 'models.json#/Tree' }, example: { n: x } } }
`,
  'parts/models.json': {
    Tree: {
      type: 'object',
      properties: {
        n: { $ref: '../split.yaml#/components/schemas/Used' },
        next: { $ref: '#/Tree' },
        size: { type: 'string', enum: [1, 1] },
      },
    },
  },
  'repeated.yaml': 'openapi: 3.0.3\npaths: {}\npaths: {}\ninfo: a\n',
  'other.yaml': "a: { $ref: '#/absent' }\n",
};

// The command has its own words for a broken `$ref`.
const comparable = ({ stdout }) =>
  JSON.parse(stdout).map(finding => (finding.code === 'invalid-ref' ? { ...finding, message: '' } : finding));

const ROOTS = ['sample.*', 'split.yaml', 'broken.yaml', 'repeated.yaml', 'other.yaml'];

test.each([
  ['spectral:oas', 'spectral:oas'],
  ['spectral-strict', path.join(PROJECT, 'dist/spectral-strict.mjs')],
  ['the OWASP ruleset', require.resolve('@stoplight/spectral-owasp-ruleset')],
])('the findings of %s are those of spectral lint', async (_, extended) => {
  const folder = writeFiles({ ...FILES, '.spectral.yml': `extends: [${JSON.stringify(extended)}]` });
  const args = ['-f', 'json', '--show-documentation-url', ...ROOTS];
  const theirs = await node(folder, [require.resolve('@stoplight/spectral-cli'), 'lint', ...args]);
  const ours = await run(folder, args);
  expect(JSON.parse(theirs.stdout).length).toBeGreaterThan(40);
  expect(comparable(ours)).toEqual(comparable(theirs));
  expect(ours.status).toBe(theirs.status);
});
