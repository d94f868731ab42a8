import { fingerprint } from '../../document/json.js';
import { areEqual, Element } from './element.js';
import { emitJson, emitYaml, type Style, USUAL_STYLE } from './emit.js';
import { Lines } from './lines.js';
import { readSyntax } from './read.js';
import { Splicer } from './splice.js';
import { dataOf, type Syntax, type TextFormat, TransformError } from './syntax.js';

const BYTE_ORDER_MARK = '\ufeff';

export const emitText = (root: Element, format: TextFormat): string =>
  `${format === 'json' ? emitJson(root, USUAL_STYLE.indent) : emitYaml(root, USUAL_STYLE)}\n`;

/** A JSON or YAML text whose values can be edited. Whatever is not edited stays byte for byte. */
export class EditableText {
  readonly root: Element;
  readonly syntax: Syntax;

  constructor(
    readonly name: string,
    private readonly original: string,
  ) {
    // Edits may count on no mark in front and a line break at the end; `print` puts both back as they were.
    const text = original.startsWith(BYTE_ORDER_MARK) ? original.slice(1) : original;
    this.syntax = readSyntax(name, text.endsWith('\n') ? text : text + (/\r?\n/.exec(text)?.[0] ?? '\n'));
    this.root = Element.fromSyntax(this.syntax);
  }

  get format(): TextFormat {
    return this.syntax.source.format;
  }

  /** In another format, values keep their order and numbers their spelling, but comments and anchors cannot stay. */
  print(format = this.format): string {
    if (format !== this.format) return emitText(this.root, format);
    // Later edits may have undone earlier ones.
    if (!this.root.isChanged || this.isAsWritten()) return this.original;
    const spliced = new Splicer(this.syntax.source, styleOf(this.syntax)).splice(this.root, this.syntax);
    this.verify(spliced);
    const mayEndOpen = !this.original.endsWith('\n') && !needsLastLineBreak(this.root);
    return (
      (this.original.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : '') +
      (mayEndOpen ? spliced.replace(/\r?\n$/, '') : spliced)
    );
  }

  private isAsWritten(): boolean {
    const written = Element.fromSyntax(this.syntax);
    return JSON.stringify(written.data) === JSON.stringify(this.root.data) && areEqual(written, this.root);
  }

  /** YAML has more corners than any editor knows. Better no result than one that says something else. */
  private verify(text: string): void {
    let isRight: boolean;
    try {
      isRight =
        fingerprint(this.format === 'json' ? JSON.parse(text) : dataOf(readSyntax(this.name, text))) ===
        fingerprint(this.root.data);
    } catch {
      isRight = false;
    }
    if (!isRight)
      throw new TransformError(
        `${this.name}: the changes cannot be written into this text without altering other values.`,
      );
  }
}

/** The last line break of a file may belong to a block scalar. */
function needsLastLineBreak({ members, data }: Element): boolean {
  const last = members.at(-1);
  return last ? needsLastLineBreak(last.element) : typeof data === 'string' && data.endsWith('\n');
}

/** The indentation that the text uses, from its first nested collections. */
function styleOf(root: Syntax): Style {
  const { text, format } = root.source;
  const lines = new Lines(text);
  if (format === 'json') {
    const [first] = root.members;
    return {
      ...USUAL_STYLE,
      indent: !first ? USUAL_STYLE.indent : lines.isFirstOnLine(first.start) ? lines.margin(first.start) || ' ' : '',
    };
  }
  const steps = new Map<Syntax['kind'], number>();
  const pending = [root];
  for (const { kind, isFlow, members } of pending) {
    if (steps.size === 2) break;
    for (const { start, value } of isFlow ? [] : members) {
      if (value.isFlow || value.members.length === 0) continue;
      if (kind === 'map' && !steps.has(value.kind))
        steps.set(value.kind, lines.column(value.start) - lines.column(start));
      pending.push(value);
    }
  }
  return { indent: ' '.repeat(steps.get('map') || 2), indentsLists: steps.get('list') !== 0 };
}
