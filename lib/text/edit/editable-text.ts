import { Failure } from '../failure.js';
import { areEqual, Element, isSameData } from './element.js';
import { emitJson, emitYaml, type Style, USUAL_STYLE } from './emit.js';
import { Lines } from './lines.js';
import { readSyntax } from './read.js';
import { type Ordering, reorder } from './reorder.js';
import { Splicer } from './splice.js';
import { dataOf, effectiveMembers, resolved, type Syntax, type SyntaxMember, type TextFormat } from './syntax.js';

const BYTE_ORDER_MARK = '\ufeff';

export const emitText = (root: Element, format: TextFormat): string =>
  `${format === 'json' ? emitJson(root, USUAL_STYLE.indent) : emitYaml(root, USUAL_STYLE)}\n`;

/** A JSON or YAML text whose values can be edited. Whatever is not edited stays byte for byte. */
export class EditableText {
  readonly format: TextFormat;
  private ownSyntax: Syntax | undefined;
  private ownRoot: Element | undefined;

  /** Throws if the text cannot be read. One whose `format` is given is known to be sound, and is read only when needed. */
  constructor(
    readonly name: string,
    private readonly original: string,
    format?: TextFormat,
  ) {
    this.format = format ?? this.syntax.source.format;
  }

  get syntax(): Syntax {
    // Edits may count on no mark in front and a line break at the end; `framed` puts both back as they were.
    const text = this.original.startsWith(BYTE_ORDER_MARK) ? this.original.slice(1) : this.original;
    this.ownSyntax ??= readSyntax(this.name, this.endsOpen ? text + (/\r?\n/.exec(text)?.[0] ?? '\n') : text);
    return this.ownSyntax;
  }

  /** Between brackets, lines do not matter, and a large text is spared a copy. */
  private get endsOpen(): boolean {
    return !this.original.endsWith('\n') && !/^\s*[{[]/.test(this.original);
  }

  get root(): Element {
    this.ownRoot ??= Element.fromSyntax(this.syntax);
    return this.ownRoot;
  }

  /** In another format, values keep their order and numbers their spelling, but comments and anchors cannot stay. */
  print(format = this.format): string {
    if (format !== this.format) return emitText(this.root, format);
    // Later edits may have undone earlier ones.
    if (!this.ownRoot?.isChanged || this.isAsWritten()) return this.original;
    const spliced = new Splicer(this.syntax.source, styleOf(this.syntax)).splice(this.root, this.syntax);
    if (this.format === 'yaml') this.verify(spliced, this.root.data);
    return this.framed(spliced, needsLastLineBreak(this.root));
  }

  /** The same values in another order. It must not have been edited. */
  reordered(ordering: Ordering): EditableText {
    const { text, moves, isCertain } = reorder(this.syntax, ordering);
    if (moves.size === 0) return this;
    if (!isCertain) this.verify(text, dataOf(this.syntax, moves));
    let last = this.syntax;
    while (last.members.length > 0) last = (last.members.at(moves.get(last)?.at(-1) ?? -1) as SyntaxMember).value;
    return new EditableText(this.name, this.framed(text, endsInLineBreak(last.value)), this.format);
  }

  /** With the original's byte-order mark, and without a last line break if it had none. */
  private framed(text: string, needsLineBreak: boolean): string {
    const mayEndOpen = this.endsOpen && !needsLineBreak;
    return (
      (this.original.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : '') +
      (mayEndOpen ? text.replace(/\r?\n$/, '') : text)
    );
  }

  private isAsWritten(): boolean {
    return !differsPlainly(this.root) && areEqual(Element.fromSyntax(this.syntax), this.root);
  }

  /** YAML has more corners than any editor knows. Better no result than one that says something else. */
  private verify(text: string, expected: unknown): void {
    try {
      if (isSameData(dataOf(readSyntax(this.name, text)), expected)) return;
    } catch {
      // The message would be about a text that the user has never seen.
    }
    throw new Failure(`${this.name}: the changes cannot be written into this text without altering other values.`);
  }
}

/** Whether edits have left other keys, or keys in another order. It looks only at what they touched. */
function differsPlainly({ isChanged, syntax, members }: Element): boolean {
  if (!isChanged || !syntax) return false;
  const written = resolved(syntax);
  const keys = written.kind === 'map' ? [...effectiveMembers(written).keys()] : written.members.map(() => undefined);
  return (
    keys.length !== members.length ||
    members.some(({ key, element }, index) => key !== keys[index] || (element.isChanged && differsPlainly(element)))
  );
}

/** The last line break of a file may belong to a block scalar. */
function needsLastLineBreak({ members, data }: Element): boolean {
  const last = members.at(-1);
  return last ? needsLastLineBreak(last.element) : endsInLineBreak(data);
}

const endsInLineBreak = (data: unknown): boolean => typeof data === 'string' && data.endsWith('\n');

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
