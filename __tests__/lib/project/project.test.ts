import { toPointer } from '../../../lib/document/uri.js';
import { gapsIn } from '../../../lib/project/gaps.js';
import { Project } from '../../../lib/project/project.js';
import { readTree } from '../../../lib/text/tree.js';

const HOME = 'file:///api/';

/** What was asked for, and where each reference leads or why it does not. */
function load(root, files = {}) {
  const asked = [];
  const project = Project.loadNow({ tree: readTree('root', root), uris: [`${HOME}root`] }, uri => {
    const name = uri.replace(HOME, '');
    asked.push(name);
    if (!(name in files)) throw new Error('gone');
    return { name, uri, text: files[name] };
  });
  const targets = project.references.flatMap(({ target }) =>
    target ? [`${target.file.name}#${toPointer(target.path)}`] : [],
  );
  return { project, asked, targets, causes: gapsIn(project).map(({ cause }) => cause) };
}
const schemas = (version, text, more = '') => `openapi: ${version}\n${more}components: { schemas: ${text} }\n`;

test.each([
  [
    'an example',
    '{ A: { example: { $ref: no }, default: { a: { $ref: no } }, enum: [{ $ref: no }], examples: [{ $ref: no }] } }',
    [],
  ],
  ['a property', '{ A: { properties: { $ref: { type: string } } }, B: { properties: { $ref: no, b: {} } } }', []],
  ['an example in an extension', '{ A: { x-old: { example: { $ref: no } } } }', []],
  ['a property named example', '{ A: { properties: { example: { $ref: a } } } }', ['a']],
  ['a whole map or list', '{ A: { properties: { $ref: a }, enum: { $ref: b } } }', ['a', 'b']],
  ['an extension, and beside a $ref', '{ A: { $ref: a, items: { $ref: b }, x-c: [{ $ref: c }] } }', ['a', 'b', 'c']],
  ['a mapping', "{ A: { discriminator: { mapping: { a: ./a, b: B, c: 'https://api.test/c' } } } }", ['a']],
])('references in %s', (_, text, expected) => expect(load(schemas('3.1.0', text)).asked).toEqual(expected));

test('what refers to a fragment tells which of its parts are example data', () => {
  const root = schemas('3.0.3', '{ A: { $ref: a } }', 'x-first: { $ref: a }\n');
  expect(load(root, { a: 'default: { $ref: no }\nitems: { $ref: b }', b: '{}' }).asked).toEqual(['a', 'b']);
});

test('prose and code samples are text, and a schema is parsed whatever its name', () => {
  const more =
    'info: { description: { $ref: a.txt }, x-guide: { $ref: b.md }, x-code: { $ref: c.php }, x-data: { $ref: d } }\n';
  const files = {
    'a.txt': 'Note: this',
    'b.md': 'Note: that',
    'c.php': '$a = ["b" => 1]; # a: b: c\nd: e',
    d: 'a: 1',
    'e.txt': 'type: string',
  };
  const { project, causes } = load(schemas('3.0.3', '{ A: { $ref: e.txt } }', more), files);
  const data = Object.fromEntries([...project.trees.values()].slice(1).map(({ name, data }) => [name, data]));
  expect([data, causes]).toEqual([{ ...files, d: { a: 1 }, 'e.txt': { type: 'string' } }, []]);
});

test.each([
  ['$anchor', schemas('3.1.0', "{ A: { $ref: '#b' }, B: { $anchor: b } }"), ['root#/components/schemas/B']],
  ['$anchor before 3.1', schemas('3.0.3', "{ A: { $ref: '#b' }, B: { $anchor: b } }"), []],
  ['$id', schemas('3.1.0', '{ A: { $id: s/a, items: { $ref: b } }, B: { $id: s/b } }'), ['root#/components/schemas/B']],
  ['a file below an $id', schemas('3.1.0', '{ A: { $ref: t }, B: { $id: s/, items: { $ref: t } } }'), ['t#', 's/t#']],
  ['$self', schemas('3.2.0', "{ A: { $ref: 'me#/$self' } }", '$self: https://api.test/me\n'), ['root#/$self']],
  ['$self before 3.2', schemas('3.1.0', "{ A: { $ref: 'me#/$self' } }", '$self: https://api.test/me\n'), []],
  [
    'the version of a referenced document',
    schemas('3.0.3', "{ A: { $ref: 'new#/components/schemas/A' } }"),
    ['new#/components/schemas/A', 'new#/components/schemas/B'],
  ],
  ['a pointer through a $ref in another file', schemas('3.0.3', "{ A: { $ref: 'index#/all/type' } }"), ['t#/type']],
])('%s', (_, root, expected) => {
  const files = {
    t: 'type: string',
    's/t': 'type: integer',
    index: 'all: { $ref: t }',
    new: schemas('3.1.0', "{ A: { $ref: '#b' }, B: { $anchor: b } }"),
  };
  expect(load(root, files).targets).toEqual(expected);
});

test('each gap has its cause', () => {
  const root = schemas(
    '3.0.3',
    "{ A: { $ref: none }, B: { $ref: 'a#/none' }, C: { $ref: bad }, D: { $ref: 'http://[' } }",
  );
  expect(load(root, { a: '{}', bad: 'a: b: c' }).causes).toEqual([
    'gone',
    'it points at nothing',
    'it has an error at line 1, column 5: text with a colon and a space in it needs quotes',
    'it is no address',
  ]);
});
