import type { Result } from '../engine/results.js';
import type { Settings } from '../engine/rules.js';
import { displayName } from '../io/sources.js';

const LEVELS = ['error', 'warning', 'notice', 'notice'];

/** As Spectral's format, which does not escape what the runner would decode or split at. */
export function formatForGithub(results: Result[], { rules }: Settings): string {
  const lines = results.map(({ code, source = '', range: { start, end }, severity, message }) => {
    const properties = {
      title: String(code).replace(/%|,|:(?=:)/g, encodeURIComponent),
      file: displayName(source).replaceAll('\\', '/').replace(/[%,:]/g, encodeURIComponent),
      col: start.character + 1,
      endColumn: end.character + 1,
      line: start.line + 1,
      endLine: end.line + 1,
    };
    const url = rules[code]?.documentationUrl;
    const text = url ? `${message}\nDocumentation: ${url}` : message;
    const pairs = Object.entries(properties).map(pair => pair.join('='));
    return `::${LEVELS[severity]} ${pairs.join()}::${text.replace(/[%\r\n]/g, encodeURIComponent)}`;
  });
  return lines.join('\n');
}
