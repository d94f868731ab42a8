// From the paths that were seen to the templates that describe them.
import { groupBy, unique } from '../../document/collections.js';
import { decode } from '../../document/uri.js';
import { pathShape, templateNames } from '../../http/routes.js';
import { wordsOf } from '../../text/wording.js';
import { DATE, EMAIL, isIdentifier, mayBeIdentifier } from '../identifiers.js';
import type { Segment } from '../recording/exchange.js';
import { Router } from '../router.js';
import { camelCase, freeName, singular } from './names.js';

// From this many doubtful segments in one place, they are identifiers.
const MANY_SIBLINGS = 3;
const MAX_VERSIONS = 2;
// What stands before and after an identifier in one segment, as in `42.json`, `42:cancel` and `Pets(42)`.
const AROUND = /^([a-z]+\('?)(.+?)('?\))$|^()(.+?)(\.[a-z]{2,5}|:[a-z]+)$/i;
const NO_NOUN = /^(api|apis|rest|v\d.*|by|id|ids|get|details?|view|show|edit|update|delete)$/i;

export interface SeenPath {
  server: string;
  basePath: string;
  segments: Segment[];
}

export interface TemplateOptions {
  /** Templates that the user has given. Each also settles the paths below it. */
  given?: string[] | undefined;
  isSecret?(segment: string): boolean;
}

/** A path on its way to a template. */
interface Draft {
  seen: SeenPath;
  parts: string[];
  /** How many of its names the recording or the user gave. */
  certainty: number;
}

/** The template of each path. Those of one shape have the same names. */
export function templatesFor(
  paths: SeenPath[],
  { given = [], isSecret }: TemplateOptions,
): { templates: string[]; unused: string[] } {
  const router = new Router<string>();
  for (const template of given) router.add(template, template);
  const unused = new Set(given);
  const drafts = paths.map((seen): Draft => {
    const { template = '', parts = [] } = given.length > 0 ? settledStart(seen, router) : {};
    unused.delete(template);
    return { seen, parts, certainty: parts.length * 100 };
  });
  const depth = drafts.reduce((deepest, { seen }) => Math.max(deepest, seen.segments.length), 0);
  for (let index = 0; index < depth; index++) {
    const open = drafts.filter(({ seen, parts }) => parts.length === index && seen.segments.length > index);
    const byPlace = groupBy(open, ({ seen, parts }) => `${seen.server} ${pathShape(parts.join('/'))}`);
    for (const siblings of byPlace.values()) settle(siblings, index, isSecret);
  }
  const named = new Map<string, string>();
  for (const { parts } of drafts.toSorted((a, b) => b.certainty - a.certainty))
    if (!named.has(shapeOf(parts))) named.set(shapeOf(parts), withDistinctNames(`/${parts.join('/')}`));
  return { templates: drafts.map(({ parts }) => named.get(shapeOf(parts)) as string), unused: [...unused] };
}

const shapeOf = (parts: string[]): string => decode(pathShape(parts.join('/')));

/** The longest start of the path that a given template matches, with its base path or without. */
function settledStart(
  { basePath, segments }: SeenPath,
  router: Router<string>,
): { template?: string; parts?: string[] } {
  for (let length = segments.length; length > 0; length--) {
    const start = `/${segments
      .slice(0, length)
      .map(({ text }) => text)
      .join('/')}`;
    const [match] = [...router.find(start), ...router.find(basePath + start)];
    if (match) return { template: match.target, parts: match.target.split('/').slice(-length) };
  }
  return {};
}

/** Decides one segment of the paths that are alike up to it. */
function settle(siblings: Draft[], index: number, isSecret: TemplateOptions['isSecret']): void {
  const segmentOf = ({ seen }: Draft): Segment => seen.segments[index] as Segment;
  const texts = unique(siblings.map(segmentOf).flatMap(({ text, template }) => (template ? [] : text)));
  const declared = siblings.map(segmentOf).find(({ template }) => /^\{[^{}]+\}$/.test(template ?? ''))?.template;
  const before = siblings[0]?.parts.slice() ?? [];
  const versions = new Set(versionsAmong(texts, siblings, before));
  const sure = new Set(
    texts.filter(text => !versions.has(text) && (isIdentifier(coreOf(text)[1]) || isSecret?.(text))),
  );
  const doubtful = texts.filter(text => !sure.has(text) && !versions.has(text) && mayBeIdentifier(text));
  const varying = new Set([
    ...sure,
    ...(sure.size > 0 || declared || doubtful.length >= MANY_SIBLINGS ? doubtful : []),
  ]);
  for (const draft of siblings) {
    const { text, template } = segmentOf(draft);
    const [start, core, end] = isSecret?.(text) ? ['', text, ''] : coreOf(text);
    const parameter = (): string => declared ?? `{${nameFor(decode(core), start || before.at(-1) || '')}}`;
    draft.parts.push(
      template ?? (varying.has(text) ? start + parameter() + end : text.replace(/[{}]/g, encodeURIComponent)),
    );
    if (template) draft.certainty++;
  }
}

function coreOf(text: string): [start: string, core: string, end: string] {
  const [start = '', core = text, end = ''] =
    (EMAIL.test(decode(text)) ? undefined : AROUND.exec(text))?.slice(1).filter(part => part !== undefined) ?? [];
  return [start, core, end];
}

/** A small number or a date near the start, with more of the path behind it and hardly a rival. */
function versionsAmong(texts: string[], siblings: Draft[], before: string[]): string[] {
  const isAtStart = before.length === 0 || /^(apis?|rest|v|versions?|services?|ws)$/i.test(before.at(-1) ?? '');
  const isEarly = before.length <= 2 && !before.some(part => part.includes('{'));
  const looksLikeOne = (text: string): boolean =>
    isAtStart ? /^(\d{1,2}(\.\d+){0,2}|20\d\d-\d\d(-\d\d)?)$/.test(text) : isEarly && /^\d{1,2}\.\d$/.test(text);
  const numbers = texts.filter(text => /^\d[\d.-]*$/.test(text));
  const leadsOn = (text: string): boolean =>
    siblings.some(
      ({ seen: { segments } }) => segments[before.length]?.text === text && Boolean(segments[before.length + 1]?.text),
    );
  return numbers.length <= MAX_VERSIONS ? numbers.filter(text => looksLikeOne(text) && leadsOn(text)) : [];
}

/** `petStoreId` for an identifier below `pet-stores`. */
function nameFor(value: string, previous: string): string {
  if (DATE.test(value)) return 'date';
  if (EMAIL.test(value)) return 'email';
  if (/^\d+(\.\d+){3}$/.test(value)) return 'ip';
  if (/^\d+\.\d+\.\d+$/.test(value)) return 'version';
  const noun = previous.replace(/[(']+$/, '');
  const words = /^[a-z][a-z_-]*$/i.test(noun) ? wordsOf(noun).filter(word => word !== '' && !NO_NOUN.test(word)) : [];
  if (words.length === 0) return 'id';
  const last = singular(words.pop() as string);
  return camelCase([...words, last, ...(/^(page|year|version|number|code|token|key)$/.test(last) ? [] : ['id'])]);
}

function withDistinctNames(template: string): string {
  const names = templateNames(template);
  const taken = new Set<string>();
  return template.replace(/\{[^{}]*\}/g, () => {
    const name = freeName([names.shift() as string], one => taken.has(one));
    taken.add(name);
    return `{${name}}`;
  });
}
