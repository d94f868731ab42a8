import { causeOf, Failure } from '../failure.js';
import type { Flaw } from '../read/reading.js';
import { effectiveMembers, resolved, type Syntax, type TextFormat } from '../syntax.js';
import { BYTE_ORDER_MARK, describeFlaw, readTree, type TextTree } from '../tree.js';
import { blockTaker } from './blocks.js';
import { Changes, type Patch } from './change.js';
import { changedData } from './changed-data.js';
import { areEqual, Element } from './element.js';
import { emitJson, emitYaml, type Style, USUAL_STYLE } from './emit.js';
import { patchedText } from './patch.js';
import { readBack } from './read-back.js';
import { type Orderings, orderOf, reorder, reorderedData } from './reorder.js';
import { Splicer } from './splice.js';
import { styleOf } from './style.js';

export const emitText = (root: Element, format: TextFormat, style = USUAL_STYLE): string =>
  `${format === 'json' ? emitJson(root, style.indent) : emitYaml(root, style)}\n`;

/** Reads a text that is to be edited. Its errors name it. */
export function openForEditing(name: string, text: string): EditableText {
  let tree: TextTree;
  try {
    tree = readTree(name, text);
  } catch (error) {
    throw new Failure(`${name}: ${causeOf(error)}.`);
  }
  return new EditableText(tree).checked();
}

/** Why a text cannot be edited, as a message that names it. */
export function obstacleToEditing(tree: TextTree, alsoRefused: Flaw['kind'][] = ['complex-key']): string | undefined {
  const flaw = tree.flaws.find(({ kind }) => kind === 'syntax' || alsoRefused.includes(kind));
  if (flaw) return describeFlaw(tree, flaw);
  if (tree.data === undefined) return `${tree.name}: it is empty.`;
  const endsInCr = tree.format === 'yaml' && /^[^\n]*\r[^\n]/.test(tree.text);
  return endsInCr ? `${tree.name}: its lines end in CR alone. Save it with LF or CRLF.` : undefined;
}

/** A JSON or YAML text whose values can be edited. Whatever is not edited stays byte for byte. */
export class EditableText {
  readonly name: string;
  private ownRoot: Element | undefined;
  private readonly carried: Style['carried'];

  /** Values that come from one of `others` bring their comments and line breaks. */
  constructor(
    readonly tree: TextTree,
    others?: Iterable<TextTree>,
  ) {
    this.name = tree.name;
    this.carried = others && new Map([tree, ...others].map(one => [one, one]));
  }

  get root(): Element {
    this.ownRoot ??= Element.fromSyntax(this.tree.root);
    return this.ownRoot;
  }

  get isChanged(): boolean {
    return this.ownRoot?.isChanged ?? false;
  }

  /** As it is now. */
  get data(): unknown {
    return this.isChanged ? this.root.data : this.tree.data;
  }

  /** Throws if the text cannot be edited: with a repeated key, an edit could mean either. */
  checked(...alsoRefused: Flaw['kind'][]): this {
    const obstacle = obstacleToEditing(this.tree, ['repeated-key', ...alsoRefused]);
    if (obstacle) throw new Failure(obstacle);
    return this;
  }

  /** In another format, values keep their order and numbers their spelling, but comments and anchors cannot stay. */
  print(format = this.tree.format): string {
    if (format !== this.tree.format) return this.converted(format);
    // Later edits may have undone earlier ones.
    if (!this.isChanged || this.isAsWritten()) return this.tree.original;
    const { tree } = this.checked('complex-key');
    const spliced = new Splicer(tree, this.carrying(styleOf(tree.root))).splice(this.root, tree.root);
    return this.finished(spliced, () => this.root.data);
  }

  /** As `print`. JSON is not read back, so a large text need never be in memory whole. */
  *printPieces(format = this.tree.format): Generator<string> {
    const { tree } = this;
    const isSpliced = format === 'json' && tree.format === 'json' && this.isChanged && !this.isAsWritten();
    if (!isSpliced || tree.original !== tree.text) yield this.print(format);
    else yield* new Splicer(tree, styleOf(tree.root)).pieces(this.root, tree.root);
  }

  /** The tree of the text as it is now. */
  reread(format = this.tree.format): TextTree {
    if (!this.isChanged && format === this.tree.format) return this.tree;
    return openForEditing(this.name, this.print(format)).tree;
  }

  /** The text with the same values in another order. It must not have been edited. */
  printReordered(orderings: Orderings): string {
    const { root, data, original } = this.checked().tree;
    const { text, moves } = reorder(root, orderings.get(root.source) ?? new Map());
    if (moves.size === 0) return original;
    const movesItems = [...moves.keys()].some(({ kind }) => kind === 'list');
    return this.finished(text, () => (movesItems ? reorderedData(root, moves) : data));
  }

  /** The text with these changes, which are all of order or none. It must not have been edited. */
  printPatched(patches: readonly Patch[]): string {
    const { root, format } = this.tree;
    const changes = new Changes(root, patches);
    const orders = [...changes.ofValues.keys()].flatMap(value =>
      changes.onValue(value, 'order').map(({ keys }): [Syntax, number[]] => [value, orderOf(value, () => keys)]),
    );
    if (orders.length > 0) return this.printReordered(new Map([[root.source, new Map(orders)]]));
    const text = patchedText(root, changes, styleOf(root));
    const expected = changedData(root, changes);
    if (format === 'json') readBack(text, expected, this.tree);
    return this.finished(text, () => expected);
  }

  private carrying(style: Style): Style {
    const { carried } = this;
    return carried ? { ...style, carried, asWritten: blockTaker(style, carried) } : style;
  }

  private converted(format: TextFormat): string {
    const { carried } = this;
    // A member whose key is a collection is not in the data, so writing values anew would lose it.
    const text = emitText(this.checked('complex-key').root, format, this.carrying(USUAL_STYLE));
    const carriesYaml = format === 'yaml' && [...(carried?.keys() ?? [])].some(source => source.format === 'yaml');
    return carriesYaml ? readBack(text, this.root.data, this.tree).text : text;
  }

  /** Checked, with the original's byte-order mark, and without a last line break if it had none. */
  private finished(edited: string, expected: () => unknown): string {
    const { format, original } = this.tree;
    const mark = original.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : '';
    if (format === 'json') return mark + edited;
    const { text, root } = readBack(edited, expected(), this.tree);
    return mark + (original.endsWith('\n') || endsInLineBreak(root) ? text : text.replace(/\r?\n$/, ''));
  }

  private isAsWritten(): boolean {
    return !differsPlainly(this.root) && areEqual(Element.fromSyntax(this.tree.root), this.root);
  }
}

/** Whether edits have left other keys or primitives, or keys in another order. It looks only at what they touched. */
function differsPlainly(element: Element): boolean {
  const { isChanged, syntax, touched } = element;
  if (!isChanged || !syntax) return false;
  const written = resolved(syntax);
  if (!Object.keys(element.data as object).every(key => isAlike(key, element.data, written.value))) return true;
  if (touched) return touched.some(differsPlainly);
  const { members } = element;
  const keys = written.kind === 'map' ? [...effectiveMembers(written).keys()] : written.members.map(() => undefined);
  return (
    keys.length !== members.length ||
    members.some(({ key, element: inner }, index) => key !== keys[index] || differsPlainly(inner))
  );
}

/** Whether the key has the same primitive in both, or a collection in both. */
function isAlike(key: string, data: unknown, other: unknown): boolean {
  const [a, b] = [data, other].map(holder => (holder as Record<string, unknown>)[key]);
  return Object.is(a, b) || a === b || (typeof a === 'object' && typeof b === 'object');
}

/** The last line break of a file may belong to a block scalar. */
function endsInLineBreak({ members, value }: Syntax): boolean {
  const last = members.at(-1);
  return last ? endsInLineBreak(last.value) : typeof value === 'string' && value.endsWith('\n');
}
