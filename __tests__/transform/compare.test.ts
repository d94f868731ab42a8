import fc from 'fast-check';
import { parse, stringify } from 'yaml';
import { applyOverlays, compareDescriptions, validateOverlay } from '../../lib/transform/index.js';
import { runs } from '../support/property.js';

const AWKWARD = [
  'a',
  'b',
  'name',
  '',
  ' ',
  '0',
  '200',
  '/a/{id}',
  "it's",
  '"',
  '\\',
  '*',
  '$ref',
  '__proto__',
  'a.b',
  '\n',
  'é😀',
  '#',
  '- x',
  'a: b',
  'no',
  '<<',
  '\u2028',
  '\u007f',
];
const TEXTS = [
  'one\ntwo',
  'one\ntwo\n',
  'one\n\n',
  ' one\ntwo',
  'one\r\ntwo',
  '1.50',
  'null',
  'long '.repeat(30).trim(),
];
const key = fc.constantFrom(...AWKWARD.filter(name => name !== '<<'));
const primitive = fc.oneof(fc.constantFrom(null, true, 0, 1, -1.5, 1e21), fc.constantFrom(...AWKWARD, ...TEXTS));
const { value, object } = fc.letrec(tie => ({
  value: fc.oneof({ maxDepth: 4 }, primitive, fc.array(tie('value'), { maxLength: 4 }), tie('object')),
  object: fc.array(fc.tuple(key, tie('value')), { maxLength: 4 }).map(Object.fromEntries),
}));

const holders = data =>
  data !== null && typeof data === 'object' ? [data, ...Object.values(data).flatMap(holders)] : [];
const put = (holder, name, item) =>
  Object.defineProperty(holder, name, { value: item, enumerable: true, writable: true, configurable: true });

/** A few changes at random places, so that the two sides have most things in common. */
function edited(data, edits) {
  const copy = JSON.parse(JSON.stringify(data));
  for (const [place, kind, name, item] of JSON.parse(JSON.stringify(edits))) {
    const all = holders(copy);
    const holder = all[place % all.length];
    const keys = Object.keys(holder);
    if (Array.isArray(holder))
      kind === 0 ? holder.reverse() : holder.splice(place % 3, kind - 1, ...(kind === 3 ? [] : [item]));
    else if (kind === 0) delete holder[keys[place % keys.length]];
    else put(holder, kind === 1 ? name : (keys[place % keys.length] ?? name), item);
  }
  return copy;
}

const meaningOf = text => stringify(parse(text), { sortMapEntries: true, aliasDuplicateObjects: false });
const commented = text => text.replace(/^( *(?:- )*\w+: (?:\d|true))$/gm, '$1 # Note');
const WRITERS = [
  data => JSON.stringify(data),
  data => `${JSON.stringify(data, null, '\t')}\n`,
  data => commented(stringify(data)),
  data => stringify(data, { indent: 4, indentSeq: false }).replaceAll('\n', '\r\n'),
  data => `# Flow\n${stringify(data, { collectionStyle: 'flow' })}`,
  data => `---\n${stringify(data, { singleQuote: true })}...\n`,
];

test('the derived overlay is valid, and turns the one into the other', () => {
  const edits = fc.array(fc.tuple(fc.nat(1000), fc.nat(3), key, value), { maxLength: 4 });
  const writer = fc.constantFrom(...WRITERS);
  const format = fc.constantFrom('json', 'yaml');
  fc.assert(
    fc.property(object, object, edits, writer, writer, format, (base, shared, changes, write, writeAfter, format) => {
      // An object used twice is written as an anchor and an alias.
      const data = { base, first: shared, list: [shared, 1] };
      const [before, after] = [write(data), writeAfter(edited(data, changes))];
      const overlay = compareDescriptions(before, after, { format });
      expect(
        validateOverlay(overlay, { against: before }).filter(
          ({ message }) => !/is empty|beside the \$ref/.test(message),
        ),
      ).toEqual([]);
      const { text } = applyOverlays(before, [overlay]);
      expect(meaningOf(text)).toBe(meaningOf(after));
    }),
    runs(200),
  );
});

test('it names only what changed', () => {
  const before = 'info: { title: A, version: 1.50 }\ntags: [{ name: a }, { name: b }, { name: c }]\nold: 1\n';
  const after = 'info: { title: B, version: 1.50 }\ntags: [{ name: b }, { name: c, x: 1 }]\n';
  expect(parse(compareDescriptions(before, after)).actions).toEqual([
    { target: '$.old', remove: true },
    { target: '$.info', update: { title: 'B' } },
    { target: '$.tags[2]', update: { x: 1 } },
    { target: '$.tags[0]', remove: true },
  ]);
});

test('integers that differ only beyond 2^53 differ', () => {
  const [before, after] = ['a: 9223372036854775807\n', 'a: 9223372036854775806\n'];
  expect(applyOverlays(before, [compareDescriptions(before, after)]).text).toBe(after);
});
