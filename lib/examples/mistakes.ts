import { groupBy, unique } from '../document/collections.js';
import type { Node } from '../document/node.js';
import { isString } from '../text/json.js';
import { isAlike, listOf, nearest, quote, wordsOf } from '../text/wording.js';
import { type Complaint, withAdvice } from './complaint.js';
import { asExampleObject } from './example-objects.js';
import { asMisplaced } from './misplaced.js';
import type { JudgedValue } from './sites.js';
import { joinStrangers } from './strangers.js';

// One or two unknown or missing keys are as likely to be faults of their own.
const FOREIGN_KEYS = 3;

const ENVELOPE_KEY =
  /count|total|page|size|limit|offset|cursor|next|prev|more|meta|links|status|success|code|message|error/i;

/** What is wrong with the keys of one object. */
interface Keys {
  object: Node;
  missing: Complaint[];
  strays: Complaint[];
}

/** One complaint for each mistake in the keys of an object. It is one of those given, with advice on the others. */
export function oneForEachMistake(complaints: Complaint[], site: JudgedValue): Complaint[] {
  const whole = asExampleObject(complaints, site.value) ?? asMisplaced(complaints, site);
  if (whole) return whole;
  return [...groupBy(withOutdented(withBlanksFilled(oneForEachScalar(complaints))), objectOf)].flatMap(
    ([object, group]) => {
      if (!object) return group;
      const missing = group.filter(({ key }) => key === undefined);
      const strays = group.filter(({ key }) => key !== undefined);
      const keys = { object, missing, strays };
      return asReference(keys) ?? asWrapped(keys) ?? asEnveloped(keys) ?? asUnwrapped(keys) ?? asSlips(keys, site);
    },
  );
}

/** One new value mends all that is wrong with a scalar. */
function oneForEachScalar(complaints: Complaint[]): Complaint[] {
  const isOfScalar = ({ node, fault, key }: Complaint): boolean =>
    typeof node.value !== 'object' && fault !== undefined && key === undefined;
  return [...groupBy(complaints, one => (isOfScalar(one) ? one.node : one)).values()].map(([first, ...others]) => {
    const broken = unique(others.map(({ fault }) => quote(fault?.keyword))).filter(
      keyword => keyword !== quote(first.fault?.keyword),
    );
    return broken.length === 0 ? first : { ...first, message: `${first.message} It also breaks ${listOf(broken)}.` };
  });
}

function objectOf({ node, key, fault }: Complaint): Node | undefined {
  if (key !== undefined) return node.parent;
  return fault?.kind === 'missing' ? node : undefined;
}

/** Keys that follow a blank property and belong in it are indented too little. */
function withBlanksFilled(complaints: Complaint[]): Complaint[] {
  const homeless = complaints.filter(({ home }) => home !== undefined);
  const byHome = groupBy(homeless, ({ node, home = '' }) => node.parent?.child(home));
  const explained = new Set<Complaint>();
  const judged = complaints.map(blank => {
    const strays = blank.fault?.kind === 'type' && blank.node.value === null ? byHome.get(blank.node) : undefined;
    if (!strays) return blank;
    for (const stray of strays) explained.add(stray);
    return { ...withAdvice(blank, `Move ${quoteKeys(strays)} into it.`), mendedAt: undefined, cure: undefined };
  });
  return judged.filter(complaint => !explained.has(complaint));
}

/** A key that stands beside the one object that lacks it is not also missing there. */
function withOutdented(complaints: Complaint[]): Complaint[] {
  const missing = complaints.filter(({ fault }) => fault?.kind === 'missing');
  const byOuter = groupBy(missing, ({ node }) => node.parent);
  const explained = new Set<Complaint>();
  const judged = complaints.map(stray => {
    const { key, node } = stray;
    const beside = key === undefined ? [] : (byOuter.get(node.parent) ?? []);
    const [lack, rival] = beside.filter(other => other.node !== node && other.fault?.expected?.includes(key));
    if (!lack || rival) return stray;
    explained.add(lack);
    return { ...withAdvice(stray, `${quote(lack.node.key)} lacks it: move it in there.`), standsFor: key };
  });
  return judged.filter(complaint => !explained.has(complaint));
}

const namesIn = (missing: Complaint[]): string[] =>
  unique(missing.flatMap(({ fault }) => fault?.expected ?? []).filter(isString));

const quoteKeys = (strays: Complaint[]): string => listOf(unique(strays.map(({ key }) => quote(key))));

const strayCount = (strays: Complaint[]): number => unique(strays.map(({ key }) => key)).length;

/** The first of the complaints about missing names, which tells of the rest. */
function lacking(missing: Complaint[]): Complaint[] {
  const [first] = missing;
  const others = namesIn(missing).slice(1);
  if (!first) return [];
  const told = others.length > 0 ? withAdvice(first, `It also lacks ${listOf(others.map(quote))}.`) : first;
  return [{ ...told, lacks: namesIn(missing) }];
}

/** The author expects a `$ref` to bring in what is missing. */
function asReference({ object, missing: [first], strays }: Keys): Complaint[] | undefined {
  if (!first || object.text('$ref') === undefined) return undefined;
  return [first, ...strays.filter(({ key }) => key !== '$ref')];
}

/** What is missing is there, under one key too many. */
function asWrapped({ object, missing, strays }: Keys): Complaint[] | undefined {
  const names = namesIn(missing);
  const [first] = lacking(missing);
  if (!first) return undefined;
  const heldBy = (key: string): string[] => names.filter(name => object.child(key).has(name));
  const [wrapper, rival] = object.keys().filter(key => heldBy(key).length * 2 > names.length);
  if (wrapper === undefined) return undefined;
  if (rival !== undefined) {
    const isMapOfExamples =
      object.keys().every(key => heldBy(key).length * 2 > names.length) && strayCount(strays) === object.keys().length;
    return isMapOfExamples
      ? [withAdvice(first, 'Each of its keys holds a whole example, but this place takes one, with no name.')]
      : undefined;
  }
  // Any object inside may happen to have one of the names, such as an `id`, so it takes two signs.
  const others = strays.filter(({ key }) => key !== wrapper);
  const signs = [others.length < strays.length, object.keys().length === 1, heldBy(wrapper).length > 1];
  if (signs.filter(Boolean).length < 2) return undefined;
  const advice = `What it lacks is inside ${quote(wrapper)}: remove that wrapper, or describe it in the schema.`;
  return [{ ...withAdvice(first, advice), cure: undefined }, ...others];
}

/** The schema is that of what the example has under a key such as `data`, or of the items there. */
function asEnveloped({ object, missing, strays }: Keys): Complaint[] | undefined {
  const holdsDeclared = ({ node, declaredNames }: Complaint): boolean => {
    const keys = (node.items()[0] ?? node).keys();
    const known = keys.length > 1 ? keys.filter(key => declaredNames?.().includes(key)) : [];
    return known.length > 1 && known.length * 2 > keys.length;
  };
  const [wrapper, rival] = strayCount(strays) === object.keys().length ? strays.filter(holdsDeclared) : [];
  if (!wrapper || rival) return undefined;
  const [first = wrapper] = lacking(missing);
  const advice = `What the schema describes is inside ${quote(wrapper.key)}: remove the wrapper, or describe it too.`;
  const others = strays.filter(stray => stray !== wrapper && !ENVELOPE_KEY.test(stray.key ?? ''));
  return [{ ...withAdvice(first, advice), cure: undefined }, ...others];
}

/** The keys belong one level deeper. */
function asUnwrapped({ object, missing, strays }: Keys): Complaint[] | undefined {
  const home = strays.find(stray => stray.home !== undefined)?.home;
  const moved = strays.filter(stray => stray.home === home);
  const [first] = [...lacking(missing), ...moved];
  if (!first || home === undefined) return undefined;
  const areMost = moved.length > 1 && moved.length * 2 > object.keys().length;
  if (missing.length > 0 ? !namesIn(missing).includes(home) : !areMost) return undefined;
  const advice =
    object.key === home
      ? `The schema has a second ${quote(home)} inside this one: remove that level there, or add it here.`
      : `Move ${quoteKeys(moved)} into ${quote(home)}.`;
  return [withAdvice(first, advice), ...strays.filter(stray => !moved.includes(stray))];
}

/** Whether one name is a word of the other, as `type` is of `error_type`. */
const sharesWord = (a: string, b: string): boolean =>
  wordsOf(a).includes(b.toLowerCase()) || wordsOf(b).includes(a.toLowerCase());

/** Whether the key is the name with a word before it, as `deltaFilePath` is for `filePath`. */
function qualifies(key: string, name: string): boolean {
  const words = wordsOf(name);
  return words.length > 1 && wordsOf(key).slice(1).join() === words.join();
}

/** A misspelt key is not also missing. */
function asSlips({ object, missing, strays }: Keys, site: JudgedValue): Complaint[] {
  const unexplained = new Set(namesIn(missing));
  const judged = strays.map(stray => {
    const { key = '' } = stray;
    const standsFor =
      nearest(key, [...unexplained]) ??
      [...unexplained].find(
        name => qualifies(key, name) || (strays.length === 1 && (sharesWord(key, name) || isAlike(key, name))),
      );
    if (standsFor === undefined) return stray;
    unexplained.delete(standsFor);
    return { ...withAdvice(stray, `The required ${quote(standsFor)} is missing.`), standsFor, fix: stray.fix };
  });
  const stillMissing = missing.filter(complaint => namesIn([complaint]).every(name => unexplained.has(name)));
  const hasSlips = stillMissing.length < missing.length;
  const isMostlyThere = hasSlips && unexplained.size < FOREIGN_KEYS;
  const foreign = isMostlyThere ? undefined : asForeign({ object, missing, strays });
  const explained = judged.filter(({ standsFor, isExplained }) => standsFor !== undefined || isExplained);
  const strangers = judged.filter(stray => !explained.includes(stray));
  return foreign ?? [...explained, ...joinStrangers(strangers, lacking(stillMissing), object, site)];
}

/** The object has nothing that its schema requires or declares. If nothing is required, each key may just be undocumented. */
function asForeign({ object, missing, strays }: Keys): Complaint[] | undefined {
  const [first] = lacking(missing);
  const size = object.keys().length;
  const areFew = Math.max(size, namesIn(missing).length) < FOREIGN_KEYS;
  if (!first || size === 0 || areFew || strayCount(strays) < size) return undefined;
  return [withAdvice(first, `None of the object's keys fits the schema: ${quoteKeys(strays)}.`)];
}
