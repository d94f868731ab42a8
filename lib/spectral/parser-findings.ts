import type { IRuleResult } from '@stoplight/spectral-core';
import { groupBy } from '../document/collections.js';
import type { Version } from '../document/version.js';
import { count, plain } from '../text/wording.js';

const [WARNING, HINT] = [1, 3];

export const isUnquotedKey = ({ code, message }: IRuleResult): boolean =>
  code === 'parser' && message.startsWith('Mapping key must be a string scalar rather than');

/** Whether a parser's results say that it had to guess at the text. */
export const hasSyntaxError = (results: readonly IRuleResult[]): boolean =>
  results.some(
    result => result.severity === 0 && !isUnquotedKey(result) && !/^Duplicate key|non-printable/.test(result.message),
  );

const ALLOWED = 'Swagger 2.0 allows keys without quotes.';
const SETTING = 'To hide this hint, set "parserOptions: { incompatibleValues: off }" in your ruleset.';

/**
 * Spectral's parser has a result for each key such as `200`. A rule cannot take a result back, but Spectral shows equal
 * results once. So those of a file all become the same warning. Swagger 2.0 asks for no quotes, and gets one hint in all.
 */
export function foldUnquotedKeys(results: IRuleResult[], version: Version, root?: string | null): void {
  for (const keys of groupBy(results.filter(isUnquotedKey), ({ source }) => version !== 2 && source).values()) {
    const [{ path, range, severity, source }] = keys;
    // Spectral applies the setting to the root alone.
    const hint = (source ?? null) === root ? `${ALLOWED} ${SETTING}` : ALLOWED;
    const others = keys.length > 1 ? `, and the ${count(keys.length - 1, 'other')} in this file` : '';
    const warning = `The key ${plain(String(path.at(-1)))} is no string in YAML, but OpenAPI 3 asks for one. Put it in quotes${others}.`;
    const folded =
      version === 2 ? { message: hint, severity: HINT } : { message: warning, severity: Math.max(severity, WARNING) };
    for (const key of keys) Object.assign(key, { path, range, source }, folded);
  }
}
