// Writes values that have no text yet in their place. Each keeps its own spelling where the format allows.
import { stringify } from 'yaml';
import { Failure } from '../failure.js';
import { isString } from '../json.js';
import { isBlockScalar, resolved, type Source, type Syntax, textOf } from '../syntax.js';
import type { TextTree } from '../tree.js';
import { type Comments, commentsIn } from './comments.js';
import type { Element, Member } from './element.js';

export interface Style {
  /** One level of indentation. Empty for JSON on one line. */
  indent: string;
  /** Whether a list under a key is indented, in YAML. */
  indentsLists: boolean;
  /** The texts whose comments and line breaks go along with their values. */
  carried?: ReadonlyMap<Source, TextTree>;
  /** A block of one of those, without its margin, if its text can be taken as it stands. */
  asWritten?: (element: Element) => string | undefined;
}

export const USUAL_STYLE: Style = { indent: '  ', indentsLists: true };

const JSON_NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?$/;
// A number of JSON that JavaScript may print otherwise.
const MAY_SPELL_NUMBER = /[:,[]\s*(?:-0|-?(?:\d+\.\d*0\b|0\.0{6}|[\d.]{16}|[\d.]+[eE]))/;
// Printable lines, of which neither the first nor the last is blank or starts with a space.
const FITS_BLOCK =
  /^(?!\s)(?![\s\S]*(?:[^\S\n]\n|\n\n$|[^\S\n]$))[\n -~\u00a0-\u2027\u202a-\ud7ff\ue000-\ufefe\u{10000}-\u{10ffff}]*$/u;
// These two spare asking the library, and hold for every version of YAML.
const SURELY_PLAIN = /^(?!(?:y|n|yes|no|on|off|true|false|null|e[-+]?\d+)$)[a-z$/][ -~]*$/i;
const NEVER_PLAIN = /^[#&*!|>'"%@`[{]|: | #|[: ]$/;
const NOT_PRINTABLE = /[\u007f-\u009f\u2028\u2029\ufeff\ufffe\uffff]/g;

/** Indents each line but the first. */
export const pad = (text: string, margin: string): string => text.replace(/\n(?=[^\n])/g, `\n${margin}`);

/** Whether edits have at most put strings in the place of some values. */
const hasOnlyNewTexts = ({ isChanged, touched }: Element): boolean =>
  !isChanged || touched?.every(inner => (inner.isInPlace ? hasOnlyNewTexts(inner) : isString(inner.data))) === true;

/** Whether its data says all that its text does, so that no element need be made for what is in it. */
function isAllInData(element: Element): boolean {
  const { syntax } = element;
  return syntax?.source.format === 'json' && hasOnlyNewTexts(element) && !MAY_SPELL_NUMBER.test(textOf(syntax));
}

/** The text of a JSON file that is unchanged, indented alike, and has neither comments nor other line ends. */
function wholeFileAsWritten({ syntax, isChanged }: Element, indent: string): string | undefined {
  const tree = syntax?.source as TextTree | undefined;
  if (isChanged || tree?.root !== syntax || tree?.format !== 'json' || tree.flaws.length > 0) return undefined;
  return indent && /^[[{]\n([ \t]*)/.exec(tree.text)?.[1] === indent ? tree.text.trimEnd() : undefined;
}

export function emitJson(element: Element, indent: string, margin = ''): string {
  const { kind, data } = element;
  if (kind === 'primitive' && typeof data !== 'number') return JSON.stringify(data);
  if (kind === 'primitive') {
    const { numberText } = element;
    if (numberText && JSON_NUMBER.test(numberText)) return numberText;
    if (numberText && /^(\+?\d+|0[xo]\w+)$/.test(numberText)) return String(BigInt(numberText));
    if (Number.isFinite(data)) return String(data);
    throw new Failure(`${element.origin.file}: JSON cannot hold ${data}, at ${element.origin.path.join('.')}.`);
  }
  const whole = wholeFileAsWritten(element, indent) ?? (isAllInData(element) && JSON.stringify(data, null, indent));
  if (whole) return whole.replaceAll('\n', `\n${margin}`);
  const [open, close] = kind === 'array' ? '[]' : '{}';
  const inner = margin + indent;
  const parts = element.members.map(member => emitJsonMember(member, indent, inner));
  if (parts.length === 0 || !indent) return `${open}${parts.join()}${close}`;
  return `${open}\n${inner}${parts.join(`,\n${inner}`)}\n${margin}${close}`;
}

export const emitJsonMember = ({ key, element }: Member, indent: string, margin = ''): string =>
  `${key === undefined ? '' : `${JSON.stringify(key)}:${indent && ' '}`}${emitJson(element, indent, margin)}`;

const yamlSyntaxOf = ({ syntax }: Element): Syntax | undefined =>
  syntax?.source.format === 'yaml' ? resolved(syntax) : undefined;

const readsAsPlain = (text: string, alsoIn11: boolean): boolean =>
  /^[!-~\u00a1-\u2027\u3001-\ud7ff][ -~\u00a1-\u2027\u2030-\ud7ff\u{10000}-\u{10ffff}]*$/u.test(text) &&
  stringify(text, { lineWidth: 0, compat: alsoIn11 ? 'yaml-1.1' : null }) === `${text}\n`;

/** `written` is how the string was spelt in YAML, if it was. */
function emitString(text: string, written: string | undefined, isFlow: boolean): string {
  if (written !== undefined && /^['"].*$/.test(written)) return written;
  // Plain only if safe for readers of YAML 1.1 too, to whom `no` is a boolean, unless the author wrote it so.
  const isPlain = !NEVER_PLAIN.test(text) && (SURELY_PLAIN.test(text) || readsAsPlain(text, written !== text));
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

export function commentsAt(syntax: Syntax | undefined, { carried }: Style): Comments | undefined {
  const tree = syntax && carried?.get(syntax.source);
  return tree && commentsIn(tree).get(syntax);
}

/** Whether edits have brought something into a collection that does not go between brackets. */
export function gainsBlock(element: Element, style: Style): boolean {
  if (!style.carried || !element.isChanged) return false;
  const members = element.touched ?? element.members.map(member => member.element);
  return members.some(inner => inner.remarks || isBlock(inner, style));
}

const isFilled = (data: unknown): data is object =>
  typeof data === 'object' && data !== null && Object.keys(data).length > 0;

function isBlock(element: Element, style: Style): boolean {
  if (!isFilled(element.data)) return false;
  const syntax = yamlSyntaxOf(element);
  return !syntax?.isFlow || commentsAt(syntax, style)?.holdsSome === true || gainsBlock(element, style);
}

/** A string that takes several lines, with the same line breaks and without their margin. */
function asWrapped(element: Element, { carried }: Style): string | undefined {
  const syntax = carried && yamlSyntaxOf(element);
  if (!syntax || !carried.has(syntax.source)) return undefined;
  const [first = '', ...rest] = textOf(syntax).split(/\r?\n/);
  if (rest.length === 0) return undefined;
  if (!isBlockScalar(syntax)) return [first, ...rest.map(line => line.replace(/^[ \t]+/, ''))].join('\n');
  // A stated indentation or kept blank lines depend on what is around.
  const [header] = /^[|>]-?(?=\s|$)/.exec(first) ?? [];
  const width = rest.find(line => /[^ ]/.test(line))?.search(/[^ ]/);
  return header && width !== undefined ? [header, ...rest.map(line => line.slice(width))].join('\n') : undefined;
}

function emitLines(element: Element, style: Style): string | undefined {
  const { data } = element;
  if (typeof data !== 'string') return undefined;
  return asWrapped(element, style) ?? asLiteralBlock(data);
}

function asLiteralBlock(text: string): string | undefined {
  if (!text.includes('\n') || !text.trimEnd().includes('\n') || !FITS_BLOCK.test(text)) return undefined;
  return `|${text.endsWith('\n') ? '' : '-'}\n${text.trimEnd()}`;
}

function marginBelow(data: unknown, isItem: boolean, { indent, indentsLists }: Style, margin: string): string {
  if (isItem) return `${margin}  `;
  return Array.isArray(data) && !indentsLists ? margin : margin + indent;
}

/** As `emitYaml`, for a filled collection whose data says all. */
function emitData(collection: object, style: Style, margin: string): string {
  const isItem = Array.isArray(collection);
  const members = Object.entries(collection).map(([key, data]) => {
    const head = isItem ? '-' : `${emitString(key, undefined, false)}:`;
    if (isFilled(data)) {
      const inner = marginBelow(data, isItem, style, margin);
      return `${head}${isItem ? ' ' : `\n${inner}`}${emitData(data, style, inner)}`;
    }
    if (!isString(data)) return `${head} ${JSON.stringify(data)}`;
    const block = asLiteralBlock(data);
    return `${head} ${block ? pad(block, margin + style.indent) : emitString(data, undefined, false)}`;
  });
  return members.join(`\n${margin}`);
}

const onLines = (comments: readonly string[] = [], margin: string): string =>
  comments.map(comment => `${comment}\n${margin}`).join('');

/** What follows a colon or a dash in block YAML, if the key or dash stands at the margin. */
export function emitBlockValue(
  element: Element,
  isItem: boolean,
  style: Style,
  margin = '',
  behind: readonly string[] = [],
): string {
  if (isBlock(element, style)) {
    const inner = marginBelow(element.data, isItem, style, margin);
    const lines = onLines(element.remarks, inner) + emitYaml(element, style, inner);
    return isItem ? ` ${onLines(behind, inner)}${lines}` : `${['', ...behind].join(' ')}\n${inner}${lines}`;
  }
  const comment = ['', ...behind, ...(element.remarks ?? [])].join(' ');
  const text = emitLines(element, style);
  if (text === undefined) return ` ${emitFlow(element, false)}${comment}`;
  const commented = /^[|>]/.test(text) ? text.replace('\n', () => `${comment}\n`) : text + comment;
  return ` ${pad(commented, margin + style.indent)}`;
}

export function emitBlockMember(member: Member, style: Style, margin = ''): string {
  const isItem = member.key === undefined;
  const comments = commentsAt(member.written?.value, style);
  const head = isItem ? '-' : `${emitKey(member, false)}:`;
  const text = head + emitBlockValue(member.element, isItem, style, margin, comments?.behind);
  if (!comments) return text;
  return onLines(comments.above, margin) + [text, ...comments.below].join(`\n${margin}`);
}

export function emitYaml(element: Element, style: Style, margin = ''): string {
  if (!isBlock(element, style)) return emitFlow(element, false);
  if (isAllInData(element)) return emitData(element.data as object, style, margin);
  const written = hasOnlyNewTexts(element) ? style.asWritten?.(element) : undefined;
  if (written !== undefined) return pad(written, margin);
  return element.members.map(member => emitBlockMember(member, style, margin)).join(`\n${margin}`);
}
