import type { IRuleResult } from '@stoplight/spectral-core';
import { groupBy } from '../document/collections.js';
import type { Version } from '../document/version.js';
import { count, plain } from '../text/wording.js';

const [WARNING, HINT] = [1, 3];

export const isUnquotedKey = ({ code, message }: IRuleResult): boolean =>
  code === 'parser' && message.startsWith('Mapping key must be a string scalar rather than');

/**
 * Spectral's parser makes an error of each key such as `200`. A rule cannot take a result back, but Spectral shows equal
 * results once. So those of a file all become the same warning, or a hint in Swagger 2.0, which asks for no quotes.
 */
export function foldUnquotedKeys(results: IRuleResult[], version: Version): void {
  for (const keys of groupBy(results.filter(isUnquotedKey), ({ source }) => source).values()) {
    const [{ path, range, severity }] = keys;
    const others = keys.length > 1 ? `, and the ${count(keys.length - 1, 'other')} in this file` : '';
    const message =
      version === 2
        ? 'Swagger 2.0 allows keys without quotes. To hide this hint, set "parserOptions: { incompatibleValues: off }" in your ruleset.'
        : `The key ${plain(String(path.at(-1)))} is no string in YAML, but OpenAPI 3 asks for one. Put it in quotes${others}.`;
    const folded = { path, range, message, severity: Math.max(severity, version === 2 ? HINT : WARNING) };
    for (const key of keys) Object.assign(key, folded);
  }
}
