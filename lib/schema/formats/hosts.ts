import { isUnicodeLabel, obeysBidiRule } from './idna.js';
import { decodePunycode } from './punycode.js';

const MAX_NAME = 253;
const MAX_LABEL = 63;
const ASCII_LABEL = /^(?!-)[a-z\d-]+(?<!-)$/i;
const NOT_ASCII = /\P{ASCII}/u;

export function isIpv4(text: string): boolean {
  const parts = text.split('.');
  return parts.length === 4 && parts.every(part => /^(?:0|[1-9]\d{0,2})$/.test(part) && Number(part) <= 255);
}

export function isIpv6(text: string): boolean {
  const tail = text.lastIndexOf(':') + 1;
  // An IPv4 address may stand for the last two groups.
  const halves = (isIpv4(text.slice(tail)) ? `${text.slice(0, tail)}0:0` : text).split('::');
  const groups = halves.flatMap(half => (half === '' ? [] : half.split(':')));
  if (halves.length > 2 || !groups.every(group => /^[\da-f]{1,4}$/i.test(group))) return false;
  return halves.length === 2 ? groups.length < 8 : groups.length === 8;
}

/** The label as people read it, if it is valid. */
function readLabel(label: string): string | undefined {
  if ([...label].length > MAX_LABEL) return undefined;
  if (NOT_ASCII.test(label)) return isUnicodeLabel(label) ? label : undefined;
  if (!ASCII_LABEL.test(label)) return undefined;
  if (!/^xn--/i.test(label)) return label;
  const decoded = decodePunycode(label.slice(4).toLowerCase());
  return decoded !== undefined && isUnicodeLabel(decoded) ? decoded : undefined;
}

/** A final dot passes: DNS writes an absolute name so, and so do the APIs that manage it. */
export function isIdnHostname(text: string): boolean {
  const name = text.replace(/\.$/, '');
  if (name.length > MAX_NAME) return false;
  // IDNA takes the ideographic and the full-width stops for dots.
  const labels = name.split(/[.\u3002\uff0e\uff61]/).map(readLabel);
  return labels.every(label => label !== undefined) && obeysBidiRule(labels);
}

export const isHostname = (text: string): boolean => !NOT_ASCII.test(text) && isIdnHostname(text);

const ATOM = /^[\w!#$%&'*+/=?^`{|}~\P{ASCII}-]+$/u;

function isLocalPart(text: string): boolean {
  const isQuoted = /^"[ !#-[\]-~\P{ASCII}]*"$/u.test(text.replace(/\\[ -~]/g, ''));
  return (isQuoted && text.startsWith('"') && text.endsWith('"')) || text.split('.').every(atom => ATOM.test(atom));
}

/** The mailbox of RFC 6531. */
export function isIdnEmail(text: string): boolean {
  const at = text.lastIndexOf('@');
  if (at < 0 || !isLocalPart(text.slice(0, at))) return false;
  const domain = text.slice(at + 1);
  const [, v6, address] = /^\[(IPv6:)?(.*)\]$/i.exec(domain) ?? [];
  if (address !== undefined) return v6 ? isIpv6(address) : isIpv4(address);
  // The grammar of mail allows any character outside ASCII, whatever IDNA says of it.
  return domain.split('.').every(label => ASCII_LABEL.test(label.replace(/\P{ASCII}/gu, 'a')));
}

/** The mailbox of RFC 5321. */
export const isEmail = (text: string): boolean => !NOT_ASCII.test(text) && isIdnEmail(text);
