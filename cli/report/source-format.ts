import picocolors from 'picocolors';
import { groupBy } from '../../lib/document/collections.js';
import { count, plain } from '../../lib/text/wording.js';
import type { Result } from '../engine/results.js';
import { displayName } from '../io/sources.js';
import { fixableNote } from './fix-summary.js';

const SEVERITY_NAMES = ['error', 'warning', 'info', 'hint'];
// A rule with more findings than the first is folded to the second.
const [MANY, FIRST_FEW] = [5, 3];

export interface SourceOptions {
  /** The findings to print. The counts are of all. */
  shown: Result[];
  useColour: boolean;
  /** Whether to print only the first few findings of a rule that has many. */
  folds: boolean;
  /** To wrap messages at. */
  columns: number;
  /** Whether `explain` has a page for a rule. */
  isExplained(rule: string): boolean;
}

type Colours = ReturnType<typeof picocolors.createColors>;

/** Each finding with its source line, then a count for each rule. */
export function formatWithSource(results: Result[], options: SourceOptions): string {
  if (results.length === 0) return '';
  const colours = picocolors.createColors(options.useColour);
  const byRule = [...groupBy(results, ({ code, severity }) => `${severity} ${code}`).values()].sort(
    (a, b) => a[0].severity - b[0].severity || b.length - a.length,
  );
  const folded = options.folds ? byRule.filter(group => group.length > MANY) : [];
  const hidden = new Set(folded.flatMap(group => group.slice(FIRST_FEW)));
  const restAfter = new Map(folded.map(group => [group[FIRST_FEW - 1], group.length - FIRST_FEW]));
  const findings = options.shown
    .filter(result => !hidden.has(result))
    .map(result => {
      const rest = restAfter.get(result);
      const more = rest ? [colours.dim(`  … and ${rest} more of ${plain(String(result.code))}`)] : [];
      return `${[...linesOf(result, colours, options.columns), ...more].join('\n')}\n\n`;
    });

  const files = new Set(results.map(({ source }) => source)).size;
  const explained = byRule.map(([{ code }]) => String(code)).find(options.isExplained);
  const summary = [
    colours.bold(`${count(results.length, 'finding')} in ${count(files, 'file')}`),
    ...byRule.map(group => rowOf(group, colours)),
  ];
  const notes = [
    hidden.size > 0 && `${hidden.size} of them are not shown. To see all, add --show-all.`,
    fixableNote(results),
    explained && `To read about a rule: spectral-strict explain ${explained.replace(/.*\$.*/, "'$&'")}`,
  ].filter(Boolean);
  return `${findings.join('')}${[...summary, ...(notes.length > 0 ? ['', ...notes] : [])].join('\n')}\n`;
}

const paint = ({ red, yellow, blue, dim }: Colours, severity: number): Colours['red'] =>
  [red, yellow, blue][severity] ?? dim;

function linesOf(result: Result, colours: Colours, columns: number): string[] {
  const { source = '', range, severity, code, message, excerpt, fix, documentationUrl } = result;
  const { line, character } = range.start;
  const head = [
    colours.bold(`${displayName(source)}:${line + 1}:${character + 1}`),
    paint(colours, severity)(SEVERITY_NAMES[severity] ?? ''),
    colours.dim(plain(String(code))),
    ...(fix ? [colours.green(fix.isSafe ? '[fix]' : '[unsafe fix]')] : []),
  ];
  const lines = [head.join(' '), ...wrapped(plain(message, Infinity), columns - 2).map(part => `  ${part}`)];
  if (excerpt?.text) {
    const { text, from, to } = excerpt;
    // Escapes lengthen the text, so the marks are measured on what is shown.
    const shown = (end?: number): string => plain(text.slice(0, end).replaceAll('\t', ' '), Infinity);
    const marks = '^'.repeat(Math.max(shown(to).length - shown(from).length, 1));
    const gutter = `  ${line + 1} | `;
    const margin = ' '.repeat(gutter.length + shown(from).length);
    lines.push(colours.dim(gutter) + shown(), margin + paint(colours, severity)(marks));
  }
  return documentationUrl ? [...lines, `  ${colours.dim(plain(documentationUrl, Infinity))}`] : lines;
}

function rowOf(group: [Result, ...Result[]], colours: Colours): string {
  const [{ severity, code }] = group;
  const label = paint(colours, severity)((SEVERITY_NAMES[severity] ?? '').padEnd(7));
  return `${String(group.length).padStart(6)}  ${label}  ${plain(String(code))}`;
}

/** Broken between words, where a terminal would break inside one. */
function wrapped(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const last = lines.at(-1);
    if (last === undefined || last.length + word.length >= width) lines.push(word);
    else lines[lines.length - 1] = `${last} ${word}`;
  }
  return lines;
}
