import type { IRuleResult } from '@stoplight/spectral-core';
import { groupBy } from '../../lib/document/collections.js';
import { versionOf } from '../../lib/document/version.js';
import { fileOf } from '../../lib/project/project.js';
import { foldUnquotedKeys, isUnquotedKey } from '../../lib/spectral/parser-findings.js';
import type { Flaw } from '../../lib/text/read/reading.js';
import type { TextFormat } from '../../lib/text/syntax.js';
import type { TextTree } from '../../lib/text/tree.js';
import { inReportOrder } from './order.js';
import type { Result } from './results.js';
import { checkOf, type Settings } from './rules.js';

const WARNINGS: Flaw['kind'][] = ['complex-key', 'key-type', 'unknown-tag'];

/** Spectral reads each root with its YAML parser, and a referenced `.json` file with its JSON parser. */
export const parserFor = ({ name }: TextTree, isRoot: boolean): TextFormat =>
  !isRoot && name.endsWith('.json') ? 'json' : 'yaml';

/** The flaws of a text as Spectral reports them. Its two parsers differ in what they excuse, and we follow them. */
export function parserResults(tree: TextTree, isRoot: boolean): IRuleResult[] {
  const { name, lines, flaws } = tree;
  const excused = parserFor(tree, isRoot) === 'json' ? 'comment' : 'not-json';
  return flaws
    .filter(({ kind }) => kind !== excused)
    .map(({ kind, message, path = [], start, end }) => ({
      code: 'parser',
      message:
        message.replace(/^[a-z]/, letter => letter.toUpperCase()) + (kind === 'repeated-key' ? `: ${path.at(-1)}` : ''),
      severity: WARNINGS.includes(kind) ? 1 : 0,
      path,
      source: name,
      range: { start: lines.position(start), end: lines.position(end) },
    }));
}

/** As Spectral's engine grades them: for the root, an unquoted key is an error unless the ruleset switches that off. */
export function rootParserResults(root: TextTree, { definition }: Settings): IRuleResult[] {
  const isOff = definition?.parserOptions?.incompatibleValues === 'off';
  return parserResults(root, true).flatMap(result => {
    if (!isUnquotedKey(result)) return result;
    return isOff ? [] : { ...result, severity: 0 };
  });
}

/**
 * With our structural rule on, the unquoted keys of a file get one warning, and none in Swagger 2.0. A ruleset that asks
 * for errors on them keeps those.
 */
export function withoutKeyFlood(results: Result[], root: TextTree, { rules, definition }: Settings): Result[] {
  const version = versionOf(fileOf(root).root);
  const structure = rules[version === 2 ? 'oas2-schema' : 'oas3-schema'];
  const asked = definition?.parserOptions?.incompatibleValues;
  if (!version || !structure?.enabled || !structure.then.some(checkOf) || asked === 'error' || asked === 0)
    return results;
  const others = results.filter(result => !isUnquotedKey(result));
  if (version === 2 || asked === 'off' || others.length === results.length) return others;
  const keys = results.filter(isUnquotedKey).map(result => ({ ...result }));
  foldUnquotedKeys(keys, version);
  for (const group of groupBy(keys, ({ source }) => source).values()) {
    const edits = group.flatMap(({ fix }) => fix?.edits ?? []);
    for (const key of group) key.fix = edits.length === group.length ? { isSafe: true, edits } : undefined;
  }
  return inReportOrder([...keys, ...others]);
}
