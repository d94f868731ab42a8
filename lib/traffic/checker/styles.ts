// The style table of OpenAPI 3.2, read backwards: from what was sent to the texts of a value.
import { groupBy } from '../../document/collections.js';
import type { Schema } from '../../schema/schema.js';
import { plain } from '../../text/wording.js';
import { expand, schemasAt, type Texts, typesOf } from './coercion.js';
import { type Pair, splitPair } from './pairs.js';

/** How a parameter or a field of a form is written. */
export interface Serialization {
  name: string;
  style: string;
  explode?: boolean | undefined;
  schemas: Schema[];
  /** Applied to each piece, once the text is split. */
  decode(text: string): string;
}

export interface Decoded {
  /** The pairs that carry the value. None if it was not sent. */
  pairs: Pair[];
  /** The value is valid if any of these is. */
  shapes: Texts[];
  /** With no shape: the rest of a sentence on what is wrong. */
  problem?: string;
}

const MAX_NESTING = 20;
const DELIMITERS = new Map([
  ['simple', /\s*,\s*/],
  ['spaceDelimited', /%20|[ +]/],
  ['pipeDelimited', /%7C|\|/i],
  ['tabDelimited', /%09|\t/],
]);

/** `isTaken` tells a name that belongs to another parameter, which an open object must not take for one of its keys. */
export function decodeStyled(how: Serialization, all: readonly Pair[], isTaken: (name: string) => boolean): Decoded {
  const { name, style, schemas } = how;
  const isExploded = how.explode ?? (style === 'form' || style === 'cookie');
  const types = typesOf(schemas);
  const pairs = all.filter(([own]) => own === name);
  const isScalar = !types.has('array') && !types.has('object') && (style === 'form' || style === 'simple');
  if (isScalar && pairs.length <= 1) return { pairs, shapes: pairs.map(([, value]) => how.decode(value)) };
  const isObjectAlone = types.has('object') && [...types].every(type => type === 'object' || type === 'null');
  const isSpread = isExploded && types.has('object') && (style === 'form' || style === 'cookie');
  if (style === 'deepObject' && pairs.length === 0) return bracketed(how, all);
  if (isSpread && (pairs.length === 0 || (isObjectAlone && declares(schemas, name)))) return spread(how, all, isTaken);
  const [first] = pairs;
  if (!first) return { pairs, shapes: [] };
  if (style === 'matrix' || style === 'label') return { pairs, ...prefixed(how, first[1], isExploded) };
  if (style === 'simple') return { pairs, ...listed(how, pairs.map(([, value]) => value).join(), isExploded) };

  const values = pairs.map(([, value]) => how.decode(value));
  if (isExploded || style === 'deepObject' || !types.has('array') || values.length > 1) {
    if (isExploded || style === 'deepObject' || !(types.has('array') || types.has('object')))
      return { pairs, shapes: repeated(values, types) };
    if (values.length > 1) return { pairs, shapes: [], problem: `is sent ${values.length} times, but takes one list` };
  }
  return { pairs, ...listed(how, first[1], false) };
}

const declares = (schemas: Schema[], name: string): boolean => expand(schemas).some(part => part.names(name));

/** One pair for each item. */
function repeated(values: string[], types: ReadonlySet<string>): Texts[] {
  const asList = types.has('array') || values.length > 1 ? [values] : [];
  const isListAlone = types.has('array') && types.size === 1;
  const empty = values.join() === '' && types.has('array') ? [[]] : [];
  return [...asList, ...(values.length === 1 && !isListAlone ? values : []), ...empty];
}

type Shapes = Omit<Decoded, 'pairs'>;

/** One text, with the style's delimiter between its pieces. */
function listed(how: Serialization, text: string, isExploded: boolean): Shapes {
  return fromPieces(how, text, text === '' ? [] : text.split(DELIMITERS.get(how.style) ?? ','), isExploded);
}

function fromPieces({ schemas, decode }: Serialization, whole: string, pieces: string[], isExploded: boolean): Shapes {
  const types = typesOf(schemas);
  const shapes: Texts[] = types.has('array') ? [pieces.map(decode)] : [];
  const entries = isExploded ? pieces.filter(piece => piece.includes('=')).map(splitPair) : alternating(pieces);
  if (types.has('object') && entries.length * (isExploded ? 1 : 2) === pieces.length)
    shapes.push(Object.fromEntries(entries.map(([key, value]) => [decode(key), decode(value)])));
  const takesScalar =
    types.size === 0 || [...types].some(type => type !== 'array' && type !== 'object' && type !== 'null');
  if (takesScalar || (whole === '' && types.has('null'))) shapes.push(decode(whole));
  return { shapes, problem: `must be keys and values, written as ${isExploded ? 'a=1,b=2' : 'a,1,b,2'}` };
}

const alternating = (pieces: string[]): Pair[] =>
  pieces.flatMap((value, index) => (index % 2 === 1 ? [[pieces[index - 1] as string, value] as const] : []));

function prefixed(how: Serialization, text: string, isExploded: boolean): Shapes {
  const { name, style, schemas, decode } = how;
  const start = style === 'label' ? '.' : `;${name}=`;
  const wrong = { shapes: [], problem: `must start with "${plain(start)}", as its style is ${style}` };
  if (text[0] !== start[0]) return wrong;
  const rest = text.slice(1);
  const pieces = rest === '' ? [] : rest.split(start.charAt(0));
  if (style === 'label') {
    // Until 3.0.4, the specification had dots here too.
    const dotted = fromPieces(how, rest, pieces, isExploded);
    return isExploded ? dotted : { ...dotted, shapes: [...listed(how, rest, false).shapes, ...dotted.shapes] };
  }
  const pairs = pieces.map(splitPair);
  const isNamed = pairs.length > 0 && pairs.every(([own]) => decode(own) === name);
  const values = pairs.map(([, value]) => value);
  if (isNamed && !isExploded) return values.length === 1 ? listed(how, values.join(), false) : wrong;
  const types = typesOf(schemas);
  const object = Object.fromEntries(pairs.map(([key, value]) => [decode(key), decode(value)]));
  const asObject = isExploded && types.has('object') ? [rest === name ? {} : object] : [];
  return { ...wrong, shapes: [...asObject, ...(isNamed ? repeated(values.map(decode), types) : [])] };
}

/** The keys of an object, each as a pair of its own. */
function spread({ schemas, decode }: Serialization, all: readonly Pair[], isTaken: (name: string) => boolean): Decoded {
  const parts = expand(schemas);
  const isOpen =
    parts.some(part => part.has('patternProperties') || (part.get('additionalProperties') ?? false) !== false) ||
    parts.every(part => part.propertyNames.length === 0);
  const pairs = all.filter(([name]) => declares(schemas, name) || (isOpen && !isTaken(name)));
  return {
    pairs,
    shapes: [
      nested(
        pairs.map(([name, value]) => [[name], decode(value)]),
        schemas,
      ),
    ],
  };
}

/** `a[b][0]=1`. The specification has one level, and servers take more. */
export function bracketed({ name, schemas, decode }: Serialization, all: readonly Pair[]): Decoded {
  const pairs = all.filter(([own]) => own.startsWith(`${name}[`) && own.endsWith(']'));
  const keysOf = (own: string): string[] => own.slice(name.length + 1, -1).split('][', MAX_NESTING);
  return {
    pairs,
    shapes: [
      nested(
        pairs.map(([own, value]) => [keysOf(own), decode(value)]),
        schemas,
      ),
    ],
  };
}

function nested(leaves: [keys: string[], value: string][], schemas: Schema[]): Texts {
  if (leaves.some(([keys]) => keys.length === 0))
    return leaves.length === 1 ? (leaves[0]?.[1] ?? '') : leaves.map(([, value]) => value);
  const groups = [...groupBy(leaves, ([[key]]) => key ?? '')];
  const types = typesOf(schemas);
  const isList = groups.every(([key]) => /^\d*$/.test(key)) && (types.has('array') || !types.has('object'));
  const below = (group: typeof leaves, key: string | number): Texts =>
    nested(
      group.map(([keys, value]) => [keys.slice(1), value]),
      schemasAt(schemas, key),
    );
  if (!isList) return Object.fromEntries(groups.map(([key, group]) => [key, below(group, key)]));
  return groups.flatMap(([key, group]) => (key === '' ? itemsOf(group) : [group]).map(item => below(item, 0)));
}

/** Under `a[]`, an item ends where one of its keys comes again. */
function itemsOf<Leaf extends [string[], string]>(leaves: Leaf[]): Leaf[][] {
  const items: Leaf[][] = [];
  let seen = new Set<string>();
  for (const leaf of leaves) {
    const keys = leaf[0].join('][');
    if (items.length === 0 || seen.has(keys)) {
      items.push([]);
      seen = new Set();
    }
    seen.add(keys);
    items.at(-1)?.push(leaf);
  }
  return items;
}
