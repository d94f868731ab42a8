import fs from 'node:fs';
import path from 'node:path';
import { groupBy, uniqueBy } from '../../lib/document/collections.js';
import { toPointer } from '../../lib/document/uri.js';
import { causeOf, Failure } from '../../lib/text/failure.js';
import { isObject, isString } from '../../lib/text/json.js';
import { firstSentence } from '../../lib/text/wording.js';
import { TRAFFIC_RULES } from '../../lib/traffic/rules.js';
import type { Result } from '../engine/results.js';
import { decode } from '../io/encoding.js';
import { write } from '../io/write.js';
import { type Current, matchEarlier } from './earlier-entries.js';
import { cleaned, type Entry, FIELDS, loosePath, respelt } from './entry.js';

const VERSION = 1;

const exactKey = (entry: Entry): string => JSON.stringify(FIELDS.map(field => entry[field]));

/** Without the positions in lists, in the path and in the message. */
const looseKey = (entry: Entry): string =>
  exactKey({
    ...entry,
    path: loosePath(entry.path),
    // A name with a lone quote in it hides where the first sentence ends.
    message: respelt(entry.message)
      .replace(/\. [A-Z(].*/, '.')
      .replace(/\b(item|branch) \d+|"\d+" property/g, '$1'),
  });

const placeKey = (entry: Entry): string => exactKey({ ...entry, message: '' });

// Their words depend on the parser and the resolver, so their place alone tells which fault is meant.
const LOADING_RULES = ['parser', 'invalid-ref', 'overlay-extends-readable'];
const loadingKey = (entry: Entry): string => (LOADING_RULES.includes(entry.rule) ? placeKey(entry) : exactKey(entry));

// Each reports a fault once, on the first of its uses. That moves as operations come and go.
const ONCE_RULES = [
  'operation-tag-defined',
  'oas2-operation-security-defined',
  'oas3-operation-security-defined',
  'ref-placement',
];
// Once a second schema extends a closed one, the finding moves to that base.
const CLOSED = /"additionalProperties" forbids it/;
const UNQUOTED_KEY = /^Mapping key must be a string|^The key .* is no string in YAML/;

function onceKey(entry: Entry): string {
  if (entry.rule === 'parser' && UNQUOTED_KEY.test(entry.message)) return exactKey({ ...entry, path: '', message: '' });
  const isMoving = ONCE_RULES.includes(entry.rule) || (entry.rule === 'allof-conflicts' && CLOSED.test(entry.message));
  return exactKey(isMoving ? { ...entry, file: '', path: '' } : entry);
}

/** Behind a `$ref`, Spectral makes one finding of all those below a key that a URL escapes, such as `/pets/{id}`, on the map with that key. */
function lumpKey(entry: Entry): string {
  const [, map] = /^(.*?)\/[^/]*[^\w!'()*./~-]/.exec(entry.path) ?? [];
  return map === undefined ? '' : placeKey({ ...entry, path: map });
}

// The next recording has other values, in other places, and repeats a fault any number of times.
const isOfTraffic = ({ rule }: Entry): boolean => Object.hasOwn(TRAFFIC_RULES, rule);
const SENT = /, but (is|has) .*(?=\.$)|\?\S*(?= (matches no|uses a method))/;
const IDENTIFIER = /(?<=\/)(\d+|[\da-f-]{16,})(?=[/ ])/gi;
const trafficKey = (entry: Entry): string =>
  looseKey({ ...entry, file: '', message: entry.message.replace(IDENTIFIER, '-') });

/** The findings that a project has accepted for now. */
export class Baseline {
  private readonly folder: string;
  private readonly entries: Entry[];

  constructor(
    private readonly file: string,
    mayBeMissing = false,
    /** The rules that did not run, whose entries are neither gone nor replaced. */
    private readonly skipped: readonly string[] = [],
  ) {
    this.folder = path.resolve(path.dirname(file)).replaceAll('\\', '/');
    this.entries = mayBeMissing && !fs.existsSync(file) ? [] : readEntries(file).map(cleaned);
  }

  /** The results that are not recorded, and how many entries for the linted files no longer occur. */
  compare(results: Result[], lintedFiles: string[]): { fresh: Result[]; fixed: number } {
    const linted = new Set(lintedFiles.map(file => this.relative(file)));
    let fresh = this.distinct(results);
    const ofTraffic = new Set(this.entries.filter(isOfTraffic).map(trafficKey));
    const met = new Set(ofTraffic.size > 0 ? fresh.map(([first]) => trafficKey(this.entryOf(first))) : []);
    let unmatched = this.entries.filter(entry => !isOfTraffic(entry) || !met.has(trafficKey(entry)));
    if (ofTraffic.size > 0) fresh = fresh.filter(([first]) => !ofTraffic.has(trafficKey(this.entryOf(first))));
    for (const keyOf of [exactKey, looseKey, loadingKey, onceKey]) {
      const recorded: Map<string, Entry[]> = groupBy(unmatched, keyOf);
      fresh = fresh.filter(([first]) => !recorded.get(keyOf(this.entryOf(first)))?.pop());
      unmatched = [...recorded.values()].flat();
    }
    const { hidden, used } = matchEarlier(
      fresh.map(same => ({ same, ...this.currentOf(same[0]) })),
      unmatched,
    );
    const reworded = new Set([...hidden].map(({ same }) => same));
    fresh = fresh.filter(same => !reworded.has(same));
    unmatched = unmatched.filter(entry => !used.has(entry));
    const lumps = groupBy(unmatched, placeKey);
    const lumpOf = ([first]: [Result, ...Result[]]): Entry[] => lumps.get(lumpKey(this.entryOf(first))) ?? [];
    const inUse = new Set(fresh.flatMap(lumpOf));
    const kept = new Set(fresh.filter(same => lumpOf(same).length === 0).flat());
    return {
      fresh: results.filter(result => kept.has(result)),
      fixed: unmatched.filter(entry => this.isChecked(entry, linted) && !inUse.has(entry)).length,
    };
  }

  /** Replaces the entries of the linted files, and keeps those of other files that still exist. Returns the new total. */
  async update(results: Result[], lintedFiles: string[]): Promise<number> {
    const sources = results.map(({ source = '' }) => source);
    const linted = new Set([...lintedFiles, ...sources].map(file => this.relative(file)));
    const stillExists = ({ file }: Entry): boolean =>
      file.includes('://') || fs.existsSync(path.resolve(this.folder, file));
    const others = this.entries.filter(entry => !this.isChecked(entry, linted) && stillExists(entry));
    const all = [...others, ...this.distinct(results).map(([first]) => this.entryOf(first))];
    const entries = uniqueBy(all, entry => (isOfTraffic(entry) ? entry.file + trafficKey(entry) : entry));
    // One line each and in a fixed order, so that the file merges and reviews well.
    const lines = entries.map(entry => `\n    ${JSON.stringify(entry, [...FIELDS])}`).sort();
    await write({ file: this.file, text: `{\n  "version": ${VERSION},\n  "findings": [${lines.join()}\n  ]\n}\n` });
    return entries.length;
  }

  private isChecked({ file, rule }: Entry, linted: Set<string>): boolean {
    return linted.has(file) && !this.skipped.includes(rule);
  }

  /** Documents that share a file each report its findings. */
  private distinct(results: Result[]): [Result, ...Result[]][] {
    return [
      ...groupBy(results, ({ source, code, path: at, range, message }) =>
        JSON.stringify([source, code, at, range, message]),
      ).values(),
    ];
  }

  private entryOf({ source = '', code, path: at, message }: Result): Entry {
    const text = firstSentence(message).replaceAll(`${this.folder}/`, '');
    const entry = cleaned({ file: this.relative(source), rule: String(code), path: toPointer(at), message: text });
    // What was sent may be a secret, and a baseline gets committed.
    return isOfTraffic(entry) ? { ...entry, path: '', message: entry.message.replace(SENT, '') } : entry;
  }

  private currentOf(result: Result): Current {
    const places = [result, ...(result.otherPlaces ?? [])].map(place => this.entryOf({ ...result, ...place }));
    return { rule: String(result.code), message: result.message, places };
  }

  private relative(source: string): string {
    return path.isAbsolute(source) ? path.relative(this.folder, source).replaceAll('\\', '/') : source;
  }
}

function readEntries(file: string): Entry[] {
  try {
    const stored: unknown = JSON.parse(decode(fs.readFileSync(file)).text);
    if (!isObject(stored) || typeof stored.version !== 'number') throw new Failure('it is not a baseline file');
    if (stored.version !== VERSION)
      throw new Failure(`it has version ${stored.version}, and this release reads version ${VERSION}`);
    const { findings } = stored;
    if (!Array.isArray(findings)) throw new Failure('it has no list of "findings"');
    const broken = findings.findIndex(entry => !isObject(entry) || !FIELDS.every(field => isString(entry[field])));
    if (broken !== -1) throw new Failure(`finding ${broken + 1} lacks one of ${FIELDS.join(', ')}`);
    return findings;
  } catch (error) {
    const advice = fs.existsSync(file) ? '' : ' Create it with --update-baseline.';
    throw new Failure(`Cannot read the baseline ${file}: ${causeOf(error)}.${advice}`);
  }
}
