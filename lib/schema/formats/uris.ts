import { quote } from '../../text/wording.js';
import { isIpv6 } from './hosts.js';

// Each pattern repeats only single characters: a repeated group overflows the stack on a `data:` URI of some megabytes.
const PARTS = /^(?:([^:/?#]*):)?(?:\/\/([^/?#]*))?([^#]*)(?:#(.*))?$/s;
const SCHEME = /^[a-z][a-z\d+.-]*$/i;
const AUTHORITY = /^(?:[\w.~!$&'()*+,;=%:-]*@)?(?:\[([^\]]*)\]|[\w.~!$&'()*+,;=%-]*)(?::\d*)?$/;
const FUTURE_ADDRESS = /^v[\da-f]+\.[\w.~!$&'()*+,;=:-]+$/i;
const NOT_IN_PATH = /[^\w.~!$&'()*+,;=%:@/?-]/;
const STRAY_PERCENT = /%(?![\da-f]{2})/i;

/** RFC 3986. */
export function isUriReference(text: string): boolean {
  const [, scheme, authority = '', pathAndQuery = '', fragment = ''] = PARTS.exec(text) ?? [];
  if (scheme !== undefined && !SCHEME.test(scheme)) return false;
  const [host, address] = AUTHORITY.exec(authority) ?? [];
  if (host === undefined || (address !== undefined && !isIpv6(address) && !FUTURE_ADDRESS.test(address))) return false;
  return !NOT_IN_PATH.test(pathAndQuery) && !NOT_IN_PATH.test(fragment) && !STRAY_PERCENT.test(text);
}

// Nearly every URI of an example is this plain.
const PLAIN_URL = /^https?:\/\/[\w.-]+(?:\/[\w.~/?=&-]*)?$/;

export const isUri = (text: string): boolean =>
  PLAIN_URL.test(text) || (/^[^:/?#]+:/.test(text) && isUriReference(text));

export function adviseOnUri(text: string): string {
  if (text.startsWith('/') && isUriReference(text)) return ' To allow a path, use the format "uri-reference".';
  // A long URI is cut short in a message, often before its fault.
  const [, , , pathAndQuery = ''] = PARTS.exec(text) ?? [];
  const [stray] = /^[^:/?#]+:/.test(text) ? (new RegExp(NOT_IN_PATH, 'u').exec(pathAndQuery) ?? []) : [];
  return stray === undefined ? '' : ` Encode its ${quote(stray)}.`;
}

/** RFC 3987 allows other characters just where a URI may have an escape. */
const escaped = (iri: string): string => iri.replace(/[\u00a0-\uffff]/g, '%20');

export const isIri = (text: string): boolean => isUri(escaped(text));

export const isIriReference = (text: string): boolean => isUriReference(escaped(text));

const VARIABLE = /^(?!\.)[\w%.]+(?<!\.)(?::[1-9]\d{0,3}|\*)?$/;

/** RFC 6570, with the erratum that allows an apostrophe. */
export function isUriTemplate(text: string): boolean {
  const isExpression = (inside: string): boolean =>
    inside
      .replace(/^[+#./;?&=,!@|]/, '')
      .split(',')
      .every(variable => VARIABLE.test(variable) && !variable.includes('..'));
  const literals = text.replace(/\{([^{}]*)\}/g, (whole, inside: string) => (isExpression(inside) ? '' : whole));
  return !/[\p{Cc} "<>\\^`{|}]/u.test(literals) && !STRAY_PERCENT.test(text);
}

export const isJsonPointer = (text: string): boolean =>
  (text === '' || text.startsWith('/')) && !/~(?![01])/.test(text);

export function isRelativeJsonPointer(text: string): boolean {
  // The draft that JSON Schema 2020-12 names may step to a neighbouring item, as in `0+1`.
  const rest = text.replace(/^(?:0|[1-9]\d*)(?:[+-][1-9]\d*)?/, '');
  return rest !== text && (rest === '#' || isJsonPointer(rest));
}
