import { Failure } from './failure.js';
import { Lines } from './lines.js';
import { readFully } from './read/full-yaml.js';
import { readJson } from './read/json.js';
import { readQuickly } from './read/quick-yaml.js';
import { type Flaw, type Reading, refusal } from './read/reading.js';
import type { Source, Syntax } from './syntax.js';
import { positionIn } from './syntax.js';
import { plain, quote } from './wording.js';

export const BYTE_ORDER_MARK = '\ufeff';

// From this size, the full reader would take many seconds to find that JSON is broken.
const LARGE = 1_000_000;
const BROKEN_JSON = 'a comma, quote or bracket of its JSON is missing or out of place';
const MERGE_CONFLICT = 'a merge conflict is not resolved';
const CONFLICT_MARKER = /^<{7}( |$)/m;
const STRING_OR_COMMENT = /"[^"\\]*(?:\\.[^"\\]*)*"|(\/\/.*|\/\*[\s\S]*?\*\/)/g;

/** A JSON or YAML text: its data, where each value stands, and what is wrong with it. */
export interface TextTree extends Source {
  /** The text as it was given. `text` has no byte-order mark, and in YAML ends in a line break. */
  original: string;
  data: unknown;
  root: Syntax;
  flaws: Flaw[];
}

/** Reads JSON, or YAML 1.2 with merge keys, whatever the name says. Throws only if the text is past a limit. */
export function readTree(name: string, original: string): TextTree {
  const bare = original.startsWith(BYTE_ORDER_MARK) ? original.slice(1) : original;
  const json = parseJson(bare);
  const text = json || bare.endsWith('\n') ? bare : bare + (/\r?\n/.exec(bare)?.[0] ?? '\n');
  const source: Source = { name, text, lines: new Lines(text), format: json ? 'json' : 'yaml', hasAliases: false };
  const { data, root, flaws } =
    (json && readJson(source, json.text, json.data)) ?? readYaml(source, json ? `${json.text}\n` : text);
  if (json?.comment !== undefined)
    flaws.push({ kind: 'comment', message: 'JSON has no comments', start: json.comment, end: json.comment });
  if (!json && /\.json$/i.test(name) && data !== undefined && !syntaxErrorIn({ flaws }))
    flaws.push({ kind: 'not-json', message: 'this is valid YAML, but not JSON', start: 0, end: 0 });
  return Object.assign(source, { original, data, root, flaws: flaws.sort((a, b) => a.start - b.start) });
}

/** Spectral allows comments in a referenced JSON file, so they are blanked out. `comment` is the offset of the first. */
function parseJson(text: string): { text: string; data: unknown; comment?: number } | undefined {
  if (!/^\s*([{[]|\/[/*])/.test(text)) return undefined;
  try {
    return { text, data: JSON.parse(text) };
  } catch {
    let comment: number | undefined;
    const blanked = text.replace(STRING_OR_COMMENT, (whole, found: string | undefined, offset: number) => {
      if (found) comment ??= offset;
      return found ? whole.replace(/[^\n]/g, ' ') : whole;
    });
    const json = comment === undefined ? undefined : parseJson(blanked);
    return json && { ...json, comment };
  }
}

function readYaml(source: Source, written: string): Reading {
  // A carriage return alone is a line break too.
  const text = written.includes('\r') ? written.replace(/\r(?!\n)/g, '\n') : written;
  const quick = readQuickly(source, text);
  if (typeof quick !== 'number') return quick;
  const looksLikeJson = /^\s*\{\s*"/.test(text);
  const start = Math.min(quick, text.length - 1);
  const conflict = text.search(CONFLICT_MARKER);
  const fault = conflict === -1 ? { message: BROKEN_JSON, start } : { message: MERGE_CONFLICT, start: conflict };
  if (looksLikeJson && text.length > LARGE) throw refusal(fault.message, source, fault.start);
  const reading = readFully(source, text);
  if (!syntaxErrorIn(reading)) return reading;
  const flaws: Flaw[] =
    looksLikeJson || conflict !== -1 ? [{ kind: 'syntax', ...fault, end: fault.start }] : reading.flaws;
  return { ...reading, flaws: flaws.filter(({ kind }) => kind !== 'complex-key' && kind !== 'key-type') };
}

/** A text that is not parsed, such as Markdown. Its data is the text itself. */
export function proseTree(name: string, text: string): TextTree {
  const source: Source = { name, text, lines: new Lines(text), format: 'yaml', hasAliases: false };
  const root: Syntax = { kind: 'scalar', source, start: 0, end: 0, isFlow: false, members: [], value: text };
  return { ...source, original: text, data: text, root, flaws: [] };
}

/** After this flaw, the data is a guess. */
export const syntaxErrorIn = ({ flaws }: Pick<TextTree, 'flaws'>): Flaw | undefined =>
  flaws.find(({ kind }) => kind === 'syntax');

/** The tree, unless it has a syntax error. Throws the cause alone, for a caller that names the file. */
export function checkSyntax(tree: TextTree): TextTree {
  const flaw = syntaxErrorIn(tree);
  if (flaw) throw new Failure(`${flaw.message} at ${tree.lines.describe(flaw.start)}`);
  return tree;
}

export function describeFlaw(source: Source, { kind, message, start, path }: Flaw): string {
  const reason = kind === 'repeated-key' ? `the key ${quote(path?.at(-1))} is repeated` : plain(message, Infinity);
  return `${positionIn(source, start)}: ${reason.replace(/\.?$/, '.')}`;
}
