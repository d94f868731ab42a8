import fc from 'fast-check';
import { Document, isCollection, isScalar, parse, visit } from 'yaml';
import { isOfMember } from '../../../lib/text/edit/change.js';
import { EditableText } from '../../../lib/text/edit/editable-text.js';
import { membersAlong } from '../../../lib/text/syntax.js';
import { readTree } from '../../../lib/text/tree.js';
import { runs } from '../../support/property.js';
import { pathsIn } from '../../support/sample.js';

const key = fc.constantFrom('a', 'b', 'c', 'd e', '$ref');
const { map } = fc.letrec(tie => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(7, true, 'x', 'a, b', '12', 'two\nlines\n'),
    fc.array(tie('value'), { minLength: 1, maxLength: 3 }),
    tie('map'),
  ),
  map: fc.dictionary(key, tie('value'), { minKeys: 1, noNullPrototype: true }),
}));

const layout = fc.record({
  json: fc.constantFrom(undefined, undefined, undefined, '', '  ', '\t'),
  indent: fc.constantFrom(2, 4),
  indentSeq: fc.boolean(),
  flowEvery: fc.constantFrom(2, 5, 100),
  commentEvery: fc.constantFrom(1, 3, 100),
  lineEnd: fc.constantFrom('\n', '\r\n'),
});

function written(data, { json, flowEvery, commentEvery, lineEnd, ...options }) {
  if (json !== undefined) return JSON.stringify(data, null, json).replaceAll('\n', lineEnd);
  const document = new Document(data, { aliasDuplicateObjects: false });
  let seen = 0;
  visit(document, (role, node) => {
    if (isCollection(node) && ++seen % flowEvery === 0) node.flow = true;
    if (isScalar(node) && ++seen % commentEvery === 0) node[role === 'key' ? 'commentBefore' : 'comment'] = `n${seen};`;
  });
  return document.toString(options).replaceAll('\n', lineEnd);
}

/** Each change that fits a value, with what it does to the data. */
function changesFor(holder, name) {
  const value = holder[name];
  const isInList = Array.isArray(holder);
  const moveTo = (other, make) => () => {
    holder[other] = make(holder[name]);
    delete holder[name];
  };
  const isOneLine = typeof value !== 'object' && value !== 'two\nlines\n';
  const fitting = [
    isOneLine && [{ kind: 'remove' }, () => (isInList ? holder.splice(Number(name), 1) : delete holder[name])],
    !isInList && [{ kind: 'rename', key: 'new: key' }, moveTo('new: key', same => same)],
    !isInList && [
      { kind: 'wrap', key: 'all', others: [{ t: 'null' }] },
      moveTo('all', inner => [{ [name]: inner }, { t: 'null' }]),
    ],
    value === 7 && [{ kind: 'quote' }, () => Object.assign(holder, { [name]: '7' })],
    value === '12' && [{ kind: 'unquote' }, () => Object.assign(holder, { [name]: 12 })],
    value === 'a, b' && [{ kind: 'add', value: null }, () => Object.assign(holder, { [name]: [value, null] })],
    Array.isArray(value) &&
      value.length > 0 && [{ kind: 'add', value: { name: 'no' } }, () => value.push({ name: 'no' })],
  ];
  return fitting.filter(Boolean);
}

test('any changes give the data that they stand for, and keep every comment and line end', () => {
  fc.assert(
    fc.property(
      map,
      layout,
      fc.array(fc.tuple(fc.nat(), fc.nat()), { minLength: 1, maxLength: 4 }),
      (data, style, picks) => {
        const text = written(data, style);
        const tree = readTree('a', text);
        const expected = JSON.parse(JSON.stringify(data));
        const paths = pathsIn(data);
        const chosen = new Map(picks.map(([place, kind]) => [place % paths.length, kind]));
        const kindsByHolder = new Set();
        // From the last to the first, so that no change moves the place of the next.
        const patches = [...chosen]
          .sort(([a], [b]) => b - a)
          .flatMap(([place, kind]) => {
            const path = paths[place];
            const holder = path.slice(0, -1).reduce((outer, name) => outer[name], expected);
            const changes = changesFor(holder, path.at(-1));
            const [change, apply] = changes[kind % changes.length] ?? [];
            const newKey = change?.key && `${path.slice(0, -1)} ${change.key}`;
            if (!change || (newKey && kindsByHolder.has(newKey))) return [];
            kindsByHolder.add(newKey);
            apply();
            const member = membersAlong(tree.root, path).at(-1);
            return { at: isOfMember(change) ? member.keyStart : member.value.start, change };
          });
        const result = new EditableText(tree).printPatched(patches);
        expect(style.json === undefined ? parse(result) : JSON.parse(result)).toEqual(expected);
        expect(result.match(/#n\d+;/g)).toEqual(text.match(/#n\d+;/g));
        if (text.includes('\r\n')) expect(result).not.toMatch(/(?<!\r)\n|\r(?!\n)/);
      },
    ),
    runs(600),
  );
});
