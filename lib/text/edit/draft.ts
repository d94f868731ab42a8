import type { Source, Syntax } from '../syntax.js';
import { Element } from './element.js';
import { emitBlockMember, emitFlow, emitJson, pad, type Style } from './emit.js';

interface Splice {
  start: number;
  end: number;
  text: string;
}

const SIMPLE_SINGLE_QUOTED = /(?<=^|[:,-] |\[)'([^'"\\\n]*)'(?=$|[,\]]| \})/gm;

/** A text with replacements pending, and new values spelt as the text spells its own. */
export class Draft {
  private splices: Splice[] = [];
  readonly isJson: boolean;
  readonly quoteMark: string;
  /** What stands inside the braces of a map on one line. */
  readonly bracePadding: string;
  /** What follows a key, with its spaces. */
  readonly colon: string;

  constructor(
    readonly source: Source,
    readonly style: Style,
  ) {
    const times = (pattern: RegExp): number => source.text.match(pattern)?.length ?? 0;
    this.isJson = source.format === 'json';
    this.quoteMark = this.isJson || times(/^[ -]*[\w$]+: "/gm) > times(/^[ -]*[\w$]+: '/gm) ? '"' : "'";
    this.colon = (this.isJson && /(?<=")\s?: ?/.exec(source.text)?.[0]) || ': ';
    this.bracePadding = times(/[:,[-] ?\{["\w$]+: ?/g) > times(/[:,[-] ?\{ ["\w$]+:/g) ? '' : ' ';
  }

  replace(start: number, end: number, text = ''): void {
    this.splices.push({ start, end, text });
  }

  /** Takes a part out, and returns it with the replacements inside it made. */
  cut(start: number, end: number): string {
    const isInside = (splice: Splice): boolean => splice.start >= start && splice.end > start && splice.end <= end;
    const text = this.print(start, end, this.splices.filter(isInside));
    this.splices = this.splices.filter(splice => !isInside(splice));
    this.replace(start, end);
    return text;
  }

  print(start = 0, end = this.source.text.length, splices = this.splices): string {
    const { text } = this.source;
    const lineEnd = /\r?\n/.exec(text)?.[0] ?? '\n';
    let result = '';
    let position = start;
    for (const splice of splices.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
      result += text.slice(position, splice.start) + splice.text.replace(/\r?\n/g, lineEnd);
      position = Math.max(position, splice.end);
    }
    return result + text.slice(position, end);
  }

  /** The offset of the line break before the start of a line. */
  breakBefore(lineStart: number): number {
    return lineStart - (this.source.text[lineStart - 2] === '\r' ? 2 : 1);
  }

  /** A value between brackets. With a margin, JSON is spread over lines that start there. */
  flow(value: unknown, margin?: string): string {
    const element = Element.fromData(value);
    if (!this.isJson) return this.requoted(emitFlow(element)).replace(/^\{ (.*) \}$/, this.braced('$1'));
    const { indent } = this.style;
    const spread = emitJson(element, indent).replace(/^(\s*"\w+"): /gm, `$1${this.colon}`);
    if (margin !== undefined) return pad(spread, margin);
    const oneLine = spread.replace(/(?<=[[{])\n\s*|\n\s*(?=[\]}])/g, '').replace(/\n\s*/g, ' ');
    return oneLine.replace(/^\{(.+)\}$/, this.braced('$1'));
  }

  /** The scalar as an item between brackets, where it may need quotes. */
  asFlowItem(scalar: Syntax): string {
    const element = Element.fromSyntax(scalar);
    return this.isJson ? this.source.text.slice(scalar.start, scalar.end) : emitFlow(element);
  }

  braced(text: string): string {
    return `{${this.bracePadding}${text}${this.bracePadding}}`;
  }

  /** A member of a YAML block, or without a key an item, whose first line will start in this column. */
  block(key: string | undefined, value: unknown, column: number): string {
    const text = emitBlockMember({ key, element: Element.fromData(value) }, this.style);
    return pad(this.requoted(text), ' '.repeat(column));
  }

  private requoted(yaml: string): string {
    return this.quoteMark === '"' ? yaml.replace(SIMPLE_SINGLE_QUOTED, '"$1"') : yaml;
  }
}
