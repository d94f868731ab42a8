import type { IRuleResult } from '@stoplight/spectral-core';
import { cached, memoize } from '../../lib/document/memo.js';
import type { RuleFinding } from '../../lib/document/node.js';
import { rangeAt } from '../../lib/text/ranges.js';
import { membersAlong, type TextFormat } from '../../lib/text/syntax.js';
import type { TextTree } from '../../lib/text/tree.js';
import { CREDENTIALS, quote } from '../../lib/text/wording.js';
import type { PlacedFix } from '../../lib/transform/fix/placed-fix.js';

import type { Place } from '../io/recordings.js';

const WIDTH = 100;
const LEAD = 60;

type Span = [from: number, to: number];

// A minified file has all its findings on one long line.
const linesOf = memoize((_: TextTree) => new Map<number, string>());

/** A finding as reports take it. */
export interface Result extends IRuleResult {
  /** The line on which it starts, cut to fit a terminal, and the part of that to mark. */
  excerpt?: { text: string; from: number; to: number };
  /** Only where it can be made. */
  fix?: PlacedFix | undefined;
  /** For the baseline: where Spectral's own rules would report it, behind a `$ref` or at a YAML alias. */
  otherPlaces?: Pick<IRuleResult, 'source' | 'path'>[];
}

/** For a finding that no rule of a ruleset made. */
export function toResult(finding: RuleFinding, severity: number, tree: TextTree, style: TextFormat): Result {
  const { rule, node, message } = finding;
  const path = node.path.map(String);
  return { code: rule, path, message, severity, range: rangeAt(tree.root, path, style), source: tree.name };
}

/** For a finding in a recording, of which only a part may have been made a tree. */
export function recordedResult(
  { rule, node, message }: RuleFinding,
  severity: number,
  { tree, path, offset }: Place,
): Result {
  const inPart = { code: rule, path, message, severity, range: rangeAt(tree.root, path, 'json'), source: tree.name };
  const moved = ({ line, character }: Place['offset']): Place['offset'] => ({
    line: line + offset.line,
    character: character + (line === 0 ? offset.character : 0),
  });
  const [result = inPart] = withExcerpts([inPart], [tree]);
  return {
    ...result,
    path: node.path.map(String),
    range: { start: moved(inPart.range.start), end: moved(inPart.range.end) },
  };
}

export function withExcerpts(results: IRuleResult[], trees: Iterable<TextTree>): Result[] {
  const byName = new Map([...trees].map(tree => [tree.name, tree]));
  return results.map(result => {
    const tree = byName.get(result.source ?? '');
    if (!tree) return result;
    const { start } = result.range;
    const line = cached(linesOf(tree), start.line, index =>
      tree.lines
        .line(index)
        .replace(CREDENTIALS, secret => '*'.repeat(secret.length))
        .trimEnd(),
    );
    const indent = Math.max(line.search(/\S/), 0);
    const [from, to] = keyIn(line, result, tree) ?? valueIn(line, result);
    const cut = Math.max(indent, from - LEAD);
    const text = line.slice(cut, cut + WIDTH);
    return { ...result, excerpt: { text, from: Math.max(from - cut, 0), to: Math.min(to - cut, text.length) } };
  });
}

/** A range is always that of a value. A message that names the key, and not the value, is about the key. */
function keyIn(line: string, { path, message, range }: IRuleResult, { root, lines }: TextTree): Span | undefined {
  const member = membersAlong(root, path)[path.length - 1];
  if (member?.key === undefined || !message.includes(quote(member.key))) return undefined;
  const { kind, value } = member.value;
  const [from, to] = [lines.position(member.keyStart), lines.position(member.keyEnd)];
  const isOfValue = kind === 'scalar' && message.includes(` ${quote(value)}`);
  return isOfValue || from.line !== range.start.line
    ? undefined
    : [from.character, Math.min(to.character, line.length)];
}

function valueIn(line: string, { range: { start, end } }: IRuleResult): Span {
  // The range of a collection starts behind its key, so then the key is what we mark.
  if (start.character >= line.length) return [Math.max(line.search(/\S/), 0), line.length];
  return [start.character, end.line === start.line ? end.character : line.length];
}
