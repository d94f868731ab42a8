// Writes values that have no text yet in their place. Each keeps its own spelling where the format allows.
import { stringify } from 'yaml';
import { Failure } from '../failure.js';
import { resolved, type Syntax, textOf } from '../syntax.js';
import type { Element, Member } from './element.js';

export interface Style {
  /** One level of indentation. Empty for JSON on one line. */
  indent: string;
  /** Whether a list under a key is indented, in YAML. */
  indentsLists: boolean;
}

export const USUAL_STYLE: Style = { indent: '  ', indentsLists: true };

const JSON_NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?$/;
// Printable lines, of which neither the first nor the last is blank or starts with a space.
const FITS_BLOCK =
  /^(?!\s)(?![\s\S]*(?:[^\S\n]\n|\n\n$|[^\S\n]$))[\n -~\u00a0-\u2027\u202a-\ud7ff\ue000-\ufefe\u{10000}-\u{10ffff}]*$/u;
const NOT_PRINTABLE = /[\u007f-\u009f\u2028\u2029\ufeff\ufffe\uffff]/g;

/** Indents each line but the first. */
export const pad = (text: string, margin: string): string => text.replace(/\n(?=[^\n])/g, `\n${margin}`);

export function emitJson(element: Element, indent: string): string {
  const { kind, data, members, numberText } = element;
  if (kind === 'primitive' && typeof data !== 'number') return JSON.stringify(data);
  if (kind === 'primitive') {
    if (numberText && JSON_NUMBER.test(numberText)) return numberText;
    if (numberText && /^(\+?\d+|0[xo]\w+)$/.test(numberText)) return String(BigInt(numberText));
    if (Number.isFinite(data)) return String(data);
    throw new Failure(`${element.origin.file}: JSON cannot hold ${data}, at ${element.origin.path.join('.')}.`);
  }
  const [open, close] = kind === 'array' ? '[]' : '{}';
  const parts = members.map(member => emitJsonMember(member, indent));
  if (parts.length === 0 || !indent) return `${open}${parts.join()}${close}`;
  return `${open}${pad(`\n${parts.join(',\n')}`, indent)}\n${close}`;
}

export const emitJsonMember = ({ key, element }: Member, indent: string): string =>
  `${key === undefined ? '' : `${JSON.stringify(key)}:${indent && ' '}`}${emitJson(element, indent)}`;

const yamlSyntaxOf = ({ syntax }: Element): Syntax | undefined =>
  syntax?.source.format === 'yaml' ? resolved(syntax) : undefined;

/** `written` is how the string was spelt in YAML, if it was. */
function emitString(text: string, written: string | undefined, isFlow: boolean): string {
  if (written !== undefined && /^['"].*$/.test(written)) return written;
  // Plain only if safe for readers of YAML 1.1 too, to whom `no` is a boolean, unless the author wrote it so.
  const isPlain =
    /^[!-~\u00a1-\u2027\u3001-\ud7ff][ -~\u00a1-\u2027\u2030-\ud7ff\u{10000}-\u{10ffff}]*$/u.test(text) &&
    stringify(text, { lineWidth: 0, compat: written === text ? null : 'yaml-1.1' }) === `${text}\n`;
  if (isPlain && !(isFlow && /[,[\]{}:]/.test(text)) && text !== '<<') return text;
  if (/^[ -&(-~]*$/.test(text)) return `'${text}'`;
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(text).replace(NOT_PRINTABLE, escaped);
}

/** Simple text in the quotes that `old` has. */
export function quotedLike(text: unknown, old = ''): string | undefined {
  const mark = old.charAt(0);
  const isSimple = typeof text === 'string' && /^[ !#-&(-[\]-~]*$/.test(text);
  return isSimple && /^['"]$/.test(mark) ? mark + text + mark : undefined;
}

export function emitKey({ key = '', written }: Member, isFlow: boolean): string {
  if (written && written.key !== key) return quotedLike(key, written.keyText) ?? emitString(key, undefined, isFlow);
  return written?.keyText === key && /^\d+$/.test(key) ? key : emitString(key, written?.keyText, isFlow);
}

/** YAML on one line. */
export function emitFlow(element: Element, isFlow = true): string {
  const { kind, data, members } = element;
  if (kind === 'array') return `[${members.map(emitFlowMember).join(', ')}]`;
  if (kind === 'object') return members.length === 0 ? '{}' : `{ ${members.map(emitFlowMember).join(', ')} }`;
  const syntax = yamlSyntaxOf(element);
  if (typeof data === 'string') return emitString(data, syntax && textOf(syntax), isFlow);
  return element.numberText ?? stringify(data).trimEnd();
}

export const emitFlowMember = (member: Member): string =>
  `${member.key === undefined ? '' : `${emitKey(member, true)}: `}${emitFlow(member.element)}`;

const isBlock = (element: Element): boolean => element.members.length > 0 && !yamlSyntaxOf(element)?.isFlow;

/** What follows a colon or a dash in block YAML, indented as if the key or dash stood at the margin. */
export function emitBlockValue(element: Element, isItem: boolean, style: Style): string {
  const { data, kind } = element;
  if (typeof data === 'string' && data.trimEnd().includes('\n') && FITS_BLOCK.test(data))
    return ` |${data.endsWith('\n') ? '' : '-'}${pad(`\n${data.trimEnd()}`, style.indent)}`;
  if (!isBlock(element)) return ` ${emitFlow(element, false)}`;
  const lines = emitYaml(element, style);
  if (isItem) return ` ${pad(lines, '  ')}`;
  return pad(`\n${lines}`, kind === 'array' && !style.indentsLists ? '' : style.indent);
}

export const emitBlockMember = (member: Member, style: Style): string =>
  `${member.key === undefined ? '-' : `${emitKey(member, false)}:`}${emitBlockValue(member.element, member.key === undefined, style)}`;

export const emitYaml = (element: Element, style: Style): string =>
  isBlock(element)
    ? element.members.map(member => emitBlockMember(member, style)).join('\n')
    : emitFlow(element, false);
