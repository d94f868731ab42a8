import { Document } from '@stoplight/spectral-core';
import { Yaml } from '@stoplight/spectral-parsers';
import core from '../../../rulesets/core.js';
import { BAD, COMMAND, RULE } from '../../support/command.js';
import { spectralWith, writeFiles } from '../../support/lint.js';
import { node } from '../../support/package.js';

const without = (object, name) => Object.create(object, { [name]: { value: undefined } });

test.each([
  [
    'documentInventory.referencedDocuments',
    ({ documentInventory }) => ({ documentInventory: without(documentInventory, 'referencedDocuments') }),
  ],
  [
    'documentInventory.findAssociatedItemForPath',
    ({ documentInventory }) => ({ documentInventory: without(documentInventory, 'findAssociatedItemForPath') }),
  ],
  ['document.input', ({ document }) => ({ document: without(document, 'input') })],
  [
    'document.parserResult.ast',
    ({ document }) => ({
      document: Object.create(document, { parserResult: { value: without(document.parserResult, 'ast') } }),
    }),
  ],
])('a rule says so if Spectral has no %s', async (name, change) => {
  const rule = core.rules[RULE];
  const check = (input, options, context) => rule.then.function(input, options, { ...context, ...change(context) });
  const spectral = spectralWith({ rules: { [RULE]: { ...rule, then: { ...rule.then, function: check } } } });
  expect(await spectral.run(new Document(BAD, Yaml))).toMatchObject([
    { code: RULE, message: expect.stringContaining(`did not run, since this version of Spectral has no "${name}"`) },
  ]);
});

test('a document that its caller parsed needs no text', async () => {
  const parsed = { parsed: Yaml.parse(BAD), getLocationForJsonPath: Yaml.getLocationForJsonPath };
  expect(await spectralWith().run(parsed)).toMatchObject([{ code: RULE, range: { start: { line: 3 } } }]);
});

test.each([
  'referencedDocuments',
  'refMap',
  'convertRefMapKeyToPath',
  'findAssociatedItemForPath',
  'assertValidRuleset',
])('the command stops if Spectral renames %s', async name => {
  const rename = `const { prototype } = require('node:module');
      const compile = prototype._compile;
      prototype._compile = function (code, file) {
        return compile.call(this, file.includes('spectral-core') ? code.replaceAll('${name}', 'renamed') : code, file);
      };`;
  const folder = writeFiles({ 'a.yaml': BAD, 'rename.cjs': rename, '.spectral.yaml': 'rules: {}' });
  expect(await node(folder, ['--require', './rename.cjs', COMMAND, 'lint', 'a.yaml'])).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(new RegExp(`^The installed Spectral \\(core [\\d.]+\\) has no .*${name}`)),
  });
});
