import fs from 'node:fs';
import path from 'node:path';
import { OBJECTS } from '../../lib/document/objects.js';
import { checkOptions } from '../../lib/transform/options/check.js';
import { CASES, caseNamed } from '../../lib/transform/style/cases.js';
import { CASING_OPTIONS, checkCasingOptions } from '../../lib/transform/style/names.js';
import { PROJECT } from '../support/package.js';

const schema = name => JSON.parse(fs.readFileSync(path.join(PROJECT, 'schemas', `${name}.json`), 'utf8'));

test('the schemas list what the code knows', () => {
  const { properties, definitions } = schema('casing');
  expect(Object.keys(properties).sort()).toEqual(['$schema', ...CASING_OPTIONS].sort());
  const styles = definitions.style.enum.filter(name => name !== null && name !== 'dominant');
  expect(new Set(styles.map(caseNamed))).toEqual(new Set(CASES));
  for (const sections of [schema('sort-components'), schema('filter').properties.unusedComponents])
    expect(sections.items.enum).toEqual(Object.keys(OBJECTS.Components));
});

test('an option that is empty, or names the schema, is not set', () => {
  expect(checkOptions('filter', { $schema: 'a.json', tags: null, flags: undefined, methods: [] }, 'f')).toEqual({
    methods: [],
  });
  expect(checkCasingOptions({ properties: 'Kebap_Case' }, 'f')).toEqual({ properties: 'kebab-case' });
});

test.each([
  ['filter', [], 'it must be an object, but is an array.'],
  ['filter', { tag: null }, 'unknown option "tag". Did you mean "tags"?'],
  ['filter', { tags: 'a' }, '"tags" must be a list of strings, but is the string "a".'],
  [
    'filter',
    { operations: ['GET::/a', '/b'] },
    '"operations" must be a list of strings such as GET::/pets, but holds the string "/b".',
  ],
  [
    'filter',
    { textReplace: [{ searchFor: '', replaceWith: 'a' }] },
    'a list of { searchFor, replaceWith }, but holds an object.',
  ],
  ['sort', { sortPathBy: 'path' }, 'unknown option "sortPathBy". Did you mean "sortPathsBy"?'],
  ['sort', { 'a/b': [1] }, '"a/b" must be a list of strings, but holds the number 1.'],
  ['sort', { extensions: { 'x-a': { near: 'b' } } }, '"extensions" must be a map from each extension to'],
  ['sortComponents', ['schema'], 'mediaTypes, but holds the string "schema".'],
  ['format', { sort: 'yes' }, '"sort" must be true or false, but is the string "yes".'],
])('%s refuses %j', (kind, options, message) => expect(() => checkOptions(kind, options, 'f')).toThrow(message));
