import { groupBy, unique } from '../../document/collections.js';
import { cached } from '../../document/memo.js';
import type { Finding, Node } from '../../document/node.js';
import type { Key } from '../../text/json.js';
import { listOf, quote } from '../../text/wording.js';
import { admitsNull, conjunction, itemSchemasOf, partsOf, subschemasOfAll, unwrap } from '../composition.js';
import { commonTypes } from '../intersection.js';
import { constraintsOf } from '../keywords.js';
import { LIMITS } from '../limits.js';
import { propertyNamesOf, whereIs } from '../names.js';
import { type Schema, schemaAt } from '../schema.js';
import { type Clash, clashesAmong } from './clashes.js';

const EVERY_ITEM = Number.MAX_SAFE_INTEGER;
const COMPOSING = new Set(['$ref', '$dynamicRef', 'allOf']);

/** What one member, or the composing schema's own keywords, asks of the value at some place. */
interface Side {
  /** Where the composition names the member. */
  entry: Node;
  schemas: readonly Schema[];
  takesNull: boolean;
  /** The `additionalProperties` by which the member comes to speak of this place. */
  catcher?: Node;
}

export interface Conflict extends Finding {
  /** The `enum`, `const` or `additionalProperties` of a base, if that is what the composition cannot meet. */
  base?: Node;
  /** The message without its advice. */
  problem?: string;
}

interface Found {
  clash: Clash;
  sides: Side[];
  path: Key[];
}

function sideOf(entry: Node, roots: readonly Schema[]): Side {
  const takesNull = roots.every(root => [root, unwrap(root)].some(admitsNull) || !commonTypes(conjunction(root)));
  return { entry, schemas: unique(roots.flatMap(conjunction)), takesNull };
}

function sideBelow({ entry, schemas, catcher }: Side, roots: readonly Schema[]): Side {
  const rest = roots.find(root => schemas.some(schema => schema.sub('additionalProperties') === root));
  return { ...sideOf(entry, roots), catcher: catcher ?? rest?.node };
}

/** The conflicts that arise by this schema's composing. One that a member has by itself is that member's to report. */
export function compositionConflicts(composer: Schema): Conflict[] {
  const members = partsOf(composer).map(part => {
    const entry = part === composer.target ? composer.node.child('$ref') : part.node;
    return sideOf(entry.has('$ref') ? entry.child('$ref') : entry, [part]);
  });
  const hasOwnSay = constraintsOf(composer).some(keyword => !COMPOSING.has(keyword));
  const own = { entry: composer.node, schemas: [composer], takesNull: composer.nullable || !composer.types };
  const sides: Side[] = hasOwnSay ? [...members, own] : members;
  if (sides.length < 2) return [];

  const found: Found[] = [];
  const numbers = new Map<Schema, number>();
  const seen = new Set<string>();
  const places = [{ sides, path: [] as Key[] }];
  for (const { sides: here, path } of places) {
    const all = unique(here.flatMap(side => side.schemas));
    // If one side holds all that applies, nothing new comes together here or below.
    if (here.some(side => side.schemas.length === all.length)) continue;
    const key = here.map(side => side.schemas.map(schema => cached(numbers, schema, () => numbers.size))).join('/');
    if (seen.has(key)) continue;
    seen.add(key);
    if (seen.size > LIMITS.places) {
      const message = `This schema was not fully checked: its members meet in more than ${LIMITS.places} places.`;
      return [...report(found, composer), composer.node.finding(message)];
    }

    const takesNull = here.every(side => side.takesNull);
    const clashes = clashesAmong(all, takesNull);
    const inherited = clashes.length > 0 ? here.flatMap(side => clashesAmong(side.schemas, side.takesNull)) : [];
    const fresh = clashes.filter(clash => !inherited.some(({ topic }) => topic === clash.topic || topic === 'type'));
    for (const clash of fresh) found.push({ clash, sides: here, path });
    if (clashes.some(({ topic }) => topic === 'type')) continue;

    for (const step of stepsInto(all)) {
      const inner = here
        .map(side => ({ side, roots: subschemasOfAll(side.schemas, step) }))
        .filter(({ roots }) => roots.length > 0);
      if (inner.length > 1 && !areOfOneType(inner.map(({ roots }) => roots)))
        places.push({ sides: inner.map(({ side, roots }) => sideBelow(side, roots)), path: [...path, step] });
    }
  }
  return report(found, composer);
}

/** Most properties that several members declare are given one type, and nothing else. */
function areOfOneType(lists: Schema[][]): boolean {
  const types = lists[0]?.[0]?.types;
  return lists.every(list => list.every(schema => schema.isTypeOnly && schema.types === types));
}

/** The properties and items that the schemas say something about, if the value can have any. */
function stepsInto(schemas: readonly Schema[]): Key[] {
  const types = commonTypes(schemas);
  const names = !types || types.includes('object') ? propertyNamesOf(schemas) : [];
  const tuples = !types || types.includes('array') ? schemas.map(itemSchemasOf) : [];
  const indexes = tuples.flatMap(({ leading, rest }) => [...leading.keys(), ...(rest ? [EVERY_ITEM] : [])]);
  return unique<Key>([...names, ...indexes]);
}

/** The `additionalProperties` that brings one of the clashing schemas to another member's property. */
const catcherOf = ({ clash, sides }: Found): Node | undefined =>
  sides.find(side => side.catcher && clash.parties.some(({ schema }) => side.schemas.includes(schema)))?.catcher;

function report(found: Found[], composer: Schema): Conflict[] {
  const composed = composer.has('allOf') ? 'all of "allOf"' : 'both "$ref" and the keywords beside it';
  const byKeyword = [...groupBy(found, item => item.clash.catchAll?.node ?? catcherOf(item) ?? item.clash).values()];
  // Closed members that forbid each other's names are one mistake.
  const byMistake = groupBy(byKeyword, ([first]) => (isClosed(first) ? pathName(first.path) : first));
  return [...byMistake.values()].map(([[first, ...same], ...further]) => {
    const subject = first.path.length === 0 ? 'No value' : `No value of ${quote(pathName(first.path))}`;
    const names = [...same, ...further.flat()].map(({ clash, path }) => quote(clash.catchAll?.name ?? pathName(path)));
    const more = names.length > 0 ? ` The same holds for ${listOf(unique(names))}.` : '';
    const problem = `${subject} can satisfy ${composed}: ${first.clash.text}.`;
    const node = placeOf(first, composer);
    const [outside] = first.clash.topic === 'choice' || isClosed(first) ? partiesOutside(first, composer) : [];
    const catchers = [first, ...further.map(([found]) => found)].flatMap(found => catcherFor(found) ?? []);
    const advice = catchers.length > 0 ? adviceOnCatchers(catchers, composer) : adviceOn(first, composer);
    return {
      node,
      problem,
      message: problem + more + advice,
      base: isClosed(first) && outside?.node !== catchers[0] ? undefined : outside?.node,
    };
  });
}

const isClosed = ({ clash: { catchAll } }: Found): boolean =>
  catchAll?.node.key === 'additionalProperties' && catchAll.node.value === false;

const partiesOutside = ({ clash }: Found, composer: Schema): Clash['parties'] =>
  clash.parties.filter(({ node }) => !node.isWithin(composer.node));

const catcherFor = (found: Found): Node | undefined =>
  isClosed(found) ? found.clash.catchAll?.node : catcherOf(found);

function adviceOnCatchers(catchers: Node[], composer: Schema): string {
  const whereOf = (catcher: Node): string =>
    catcher.isWithin(composer.node) || !catcher.parent
      ? ' here'
      : whereIs(schemaAt(catcher.parent, composer.description));
  const places = unique(catchers.map(whereOf)).filter(Boolean).join(' and');
  return ` The keyword "additionalProperties"${places === ' here' ? '' : places} applies to every name that its own schema does not list: list the others' names there too.`;
}

function adviceOn(found: Found, composer: Schema): string {
  const isMeantAsList = found.clash.topic === 'type' && found.path.length === 0 && composer.refers;
  if (isMeantAsList && composer.types?.includes('array') && !composer.has('items'))
    return ' For a list of them, move "$ref" into "items".';
  const outside = partiesOutside(found, composer);
  const places = unique(outside.map(({ schema }) => whereIs(schema))).filter(Boolean);
  const fix = found.clash.topic === 'choice' ? 'Let both allow the value that is meant' : 'Change one of them';
  return ` ${fix}${places.length > 0 ? `: look${places.slice(0, 2).join(' and')}` : ''}.`;
}

function pathName(path: Key[]): string {
  const indexOf = (step: number): string => (step === EVERY_ITEM ? '[]' : `[${step}]`);
  const steps = path.map(step => (typeof step === 'string' ? `.${step}` : indexOf(step)));
  return steps.join('').replace(/^\./, '');
}

/** The last keyword that is written in the composition itself; failing that, the last member that takes part. */
function placeOf({ clash, sides }: Found, composer: Schema): Node {
  const isInside = (node: Node): boolean => node.isWithin(composer.node);
  if (clash.catchAll && isInside(clash.catchAll.node)) return clash.catchAll.node;
  const ordered = sides.flatMap(side =>
    clash.parties.filter(({ schema }) => side.schemas.includes(schema)).map(({ node }) => ({ node, side })),
  );
  return ordered.findLast(item => isInside(item.node))?.node ?? ordered.at(-1)?.side.entry ?? composer.node;
}
