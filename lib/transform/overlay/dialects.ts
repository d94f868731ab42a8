// Speakeasy's tools read the targets of an Overlay 1.0 in a JSONPath from before RFC 9535. We do only when told to.
import type { Element } from '../../text/edit/element.js';
import { isObject, isString } from '../../text/json.js';
import { count, plain, quote } from '../../text/wording.js';
import { compile, pathTo, type Query, select, withNamesInBrackets } from './json-path.js';
import { legacyQuery } from './legacy/query.js';
import { keepsNames, rewritten } from './legacy/rewrite.js';
import { parseLegacy } from './legacy/syntax.js';
import type { Minor } from './structure.js';

export const DIALECT_KEY = 'x-speakeasy-jsonpath';
export const DIALECTS = ['legacy', 'rfc9535'];

const DECLARE = `declare "${DIALECT_KEY}: legacy"`;
const WRITE = 'write it as RFC 9535 does';
const ADAPT = 'adapt what is nearest in RFC 9535';
const MAX_FORM = 400;

export interface Dialect {
  /** What the overlay declares, if anything. */
  declared: unknown;
  minor: Minor;
}

export const dialectOf = (overlay: unknown, minor: Minor): Dialect => ({
  declared: isObject(overlay) ? overlay[DIALECT_KEY] : undefined,
  minor,
});

/** The query, or a message that says what is wrong with its text. */
export function queryFor(text: string, { declared, minor }: Dialect): Query | string {
  if (declared === 'legacy') {
    const path = parseLegacy(text);
    const reason = text.trimEnd().endsWith('~')
      ? 'selects a key with "~", which is not supported'
      : 'is not valid in it';
    return (path && legacyQuery(path)) ?? `The overlay declares the legacy JSONPath, and ${quote(text)} ${reason}.`;
  }
  const strict = compile(text);
  if (!isString(strict)) return strict;
  const bracketed = withNamesInBrackets(text);
  const lenient = compile(bracketed);
  if (!isString(lenient) && minor === 0) return lenient;
  const message = `${quote(text)} is not valid JSONPath: ${strict}.`;
  if (!isString(lenient)) return `${message} Put such a name in brackets: ${plain(bracketed, MAX_FORM)}`;
  if (!text.startsWith('$')) return `${message} It must start with "$".`;
  const path = parseLegacy(text);
  const form = path && rewritten(path).find(candidate => !isString(compile(candidate)));
  if (!form) return message;
  const advice = keepsNames(path, form) ? WRITE : ADAPT;
  return `${message} It is Speakeasy's older dialect: ${DECLARE}, or ${advice}: ${plain(form, MAX_FORM)}`;
}

/** A sentence on what the target would select in the older dialect, if that is something, and not what it does now. */
export function otherReading(
  text: string,
  { declared, minor }: Dialect,
  selected: Element[],
  root: Element,
): string | undefined {
  // Where something matches, only an overlay that the older tools would read their way is in doubt.
  const isInDoubt = declared !== 'legacy' && (selected.length === 0 || (declared === undefined && minor === 0));
  const path = isInDoubt && text.includes('?') ? parseLegacy(text) : undefined;
  const query = path && legacyQuery(path);
  const others = query ? select(query, root) : [];
  const known = new Set(others);
  const isSame = (elements: Element[]): boolean =>
    elements.length === known.size && elements.every(one => known.has(one));
  if (!path || others.length === 0 || isSame(selected)) return undefined;

  const forms = [...rewritten(path), pathTo((others[0] as Element).path)];
  const form = forms.find(candidate => {
    const compiled = compile(candidate);
    return !isString(compiled) && isSame(select(compiled, root));
  });
  const reading = `In Speakeasy's older dialect it selects ${count(others.length, selected.length > 0 ? 'other value' : 'value')}`;
  return `${reading}. If that is meant, ${DECLARE}, or ${form ? WRITE : ADAPT}: ${plain(form ?? (forms[0] as string), MAX_FORM)}`;
}
