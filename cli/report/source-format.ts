import picocolors from 'picocolors';
import { groupBy } from '../../lib/document/collections.js';
import { count, plain } from '../../lib/text/wording.js';
import type { Result } from '../engine/results.js';
import { displayName } from '../io/sources.js';

const SEVERITY_NAMES = ['error', 'warning', 'info', 'hint'];

/** Each finding with its source line, then a count for each rule. */
export function formatWithSource(results: Result[], useColour: boolean): string {
  if (results.length === 0) return '';
  const { bold, dim, red, yellow, blue } = picocolors.createColors(useColour);
  const paint = (severity: number): ((text: string) => string) => [red, yellow, blue][severity] ?? dim;
  const label = (severity: number, width = 0): string =>
    paint(severity)((SEVERITY_NAMES[severity] ?? '').padEnd(width));

  const findings = results.map(({ source, range: { start }, severity, code, message, excerpt }) => {
    const place = `${displayName(source ?? '')}:${start.line + 1}:${start.character + 1}`;
    const lines = [`${bold(place)} ${label(severity)} ${dim(plain(String(code)))}`, `  ${plain(message, Infinity)}`];
    if (excerpt?.text) {
      const { text, from, to } = excerpt;
      // Escapes lengthen the text, so the marks are measured on what is shown.
      const shown = (end?: number): string => plain(text.slice(0, end).replaceAll('\t', ' '), Infinity);
      const marks = '^'.repeat(Math.max(shown(to).length - shown(from).length, 1));
      const gutter = `  ${start.line + 1} | `;
      lines.push(dim(gutter) + shown(), ' '.repeat(gutter.length + shown(from).length) + paint(severity)(marks));
    }
    return `${lines.join('\n')}\n`;
  });

  const byRule = [...groupBy(results, ({ code, severity }) => `${severity} ${code}`).values()].sort(
    (a, b) => a[0].severity - b[0].severity || b.length - a.length,
  );
  const rows = byRule.map(
    group => `${String(group.length).padStart(6)}  ${label(group[0].severity, 7)}  ${plain(String(group[0].code))}\n`,
  );
  const files = new Set(results.map(({ source }) => source)).size;
  return `${findings.join('\n')}\n${bold(`${count(results.length, 'finding')} in ${count(files, 'file')}`)}\n${rows.join('')}`;
}
