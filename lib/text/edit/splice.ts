import type { Key } from '../json.js';
import type { Lines } from '../lines.js';
import {
  effectiveMembers,
  memberOf,
  mergeSources,
  resolved,
  type Source,
  type Syntax,
  type SyntaxMember,
  textOf,
} from '../syntax.js';
import { mayHoldComment } from './comments.js';
import { areEqual, Element, type Member } from './element.js';
import {
  commentsAt,
  emitBlockMember,
  emitBlockValue,
  emitFlow,
  emitFlowMember,
  emitJson,
  emitJsonMember,
  emitKey,
  emitYaml,
  gainsBlock,
  pad,
  quotedLike,
  type Style,
} from './emit.js';

interface Edit {
  start: number;
  end: number;
  text: string | (() => string);
}

/** What becomes of a collection: the written members that stay, and the members to write behind them. */
interface MemberPlan {
  kept: Map<SyntaxMember, Element>;
  added: Member[];
}

/** Works out the smallest changes to a text that make it say what its edited root does. */
export class Splicer {
  private readonly edits: Edit[] = [];
  private readonly lines: Lines;
  /** The values that are still in the text, which aliases may go on referring to. */
  private readonly inPlace = new Map<Syntax, Element>();

  constructor(
    private readonly source: Source,
    private readonly style: Style,
  ) {
    this.lines = source.lines;
  }

  /** The whole text, or the part between two offsets. */
  splice(root: Element, syntax: Syntax, start?: number, end?: number): string {
    return [...this.pieces(root, syntax, start, end)].join('');
  }

  /** As `splice`, for a reader that need not hold all of a large text at once. */
  *pieces(root: Element, syntax: Syntax, start = 0, end = this.source.text.length): Generator<string> {
    const { text, format } = this.source;
    if (!this.editInPlace(root, syntax)) {
      const whole = format === 'json' ? emitJson(root, this.style.indent) : emitYaml(root, this.style);
      this.edit(syntax.start, syntax.end, whole);
    }
    const lineEnd = /\r?\n/.exec(text)?.[0] ?? '\n';
    let position = start;
    for (const edit of this.edits.sort((a, b) => a.start - b.start || a.end - b.end)) {
      const written = typeof edit.text === 'string' ? edit.text : edit.text();
      yield text.slice(position, edit.start);
      yield lineEnd === '\n' ? written : written.replaceAll('\n', lineEnd);
      position = Math.max(position, edit.end);
    }
    yield text.slice(position, end);
  }

  private edit(start: number, end: number, text: Edit['text'] = ''): void {
    this.edits.push({ start, end, text });
  }

  /** False, with no edit made, if the value must be written anew. */
  private editInPlace(element: Element, syntax: Syntax): boolean {
    if (element.syntax !== syntax) return false;
    if (syntax.target) return this.stillMeans(syntax, element);
    if (syntax.isFlow && this.source.format === 'yaml' && gainsBlock(element, this.style)) return false;
    const touched = syntax.isFlow && this.source.format === 'yaml' ? undefined : element.touched;
    if (touched && !this.source.hasAliases && !this.source.hasMerges) {
      for (const inner of touched)
        if (inner.isChanged || !inner.isInPlace)
          this.editMember(inner, memberOf(syntax, inner.key as Key) as SyntaxMember, syntax);
      return true;
    }
    if (syntax.kind !== 'scalar' && (element.isChanged || this.source.hasAliases)) {
      const plan = this.planMembers(element, syntax);
      const isSame = plan.added.length === 0 && plan.kept.size === syntax.members.length;
      // `[a: 1]` and `{ a }` leave out the marks that we would edit between.
      const isTerse =
        syntax.isFlow &&
        (!'[{'.includes(this.source.text.charAt(syntax.start)) ||
          syntax.members.some(member => member.valueFrom === undefined));
      if ((plan.kept.size === 0 && !isSame) || (isTerse && element.isChanged)) return false;
      for (const [written, member] of plan.kept) this.editMember(member, written, syntax);
      for (const member of element.isChanged ? element.members : []) this.editKey(member, plan, syntax);
      if (!isSame && syntax.isFlow) this.editFlow(syntax, plan);
      else if (!isSame) this.editBlock(syntax, plan);
    }
    this.inPlace.set(syntax, element);
    return true;
  }

  /** Whether an alias, as its anchor now is, stands for this value. */
  private stillMeans(alias: Syntax, element: Element): boolean {
    const anchor = this.inPlace.get(resolved(alias));
    return anchor !== undefined && (!(anchor.isChanged || element.isChanged) || areEqual(anchor, element));
  }

  private planMembers(element: Element, syntax: Syntax): MemberPlan {
    const own = new Set(syntax.members);
    const current = new Map<SyntaxMember, Element>();
    let added: Member[] = [];
    for (const member of element.members) {
      if (member.written && own.has(member.written) && !member.isAdded) current.set(member.written, member.element);
      else added.push(member);
    }
    for (const merge of syntax.members.filter(member => member.isMerge)) {
      const sources = mergeSources(merge);
      const isIntact = (source: Syntax): boolean => !source.target || !this.isStale(source);
      const keys = sources.flatMap(source => [...effectiveMembers(resolved(source)).keys()]);
      if (!sources.every(isIntact) || !keys.every(key => element.member(key))) continue;
      current.set(merge, Element.fromSyntax(merge.value));
      // What the merge key still provides need not be written; what has changed overrides it.
      const merged = effectiveMembers(syntax);
      const isProvided = ({ key = '', element: value, isAdded }: Member): boolean =>
        !isAdded && keys.includes(key) && !value.isChanged && value.syntax === merged.get(key)?.value;
      added = added.filter(member => !isProvided(member));
    }
    const staying = syntax.members.filter(member => current.has(member));
    const kept = new Map(staying.map(member => [member, current.get(member) as Element]));
    return { kept, added };
  }

  private isStale(alias: Syntax): boolean {
    return this.inPlace.get(resolved(alias))?.isChanged ?? true;
  }

  private editKey(member: Member, { kept }: MemberPlan, holder: Syntax): void {
    const { key, written } = member;
    if (!written || written.key === key || !kept.has(written)) return;
    const text = this.source.format === 'json' ? JSON.stringify(key) : emitKey(member, holder.isFlow);
    this.edit(written.keyStart, written.keyEnd, text);
  }

  private editMember(element: Element, written: SyntaxMember, holder: Syntax): void {
    const { value, start, valueFrom = value.start } = written;
    if (element.syntax && this.editInPlace(element, value)) return;
    const requoted = element.syntax ? undefined : quotedLike(element.data, textOf(value));
    if (requoted) this.edit(value.start, value.end, requoted);
    else if (this.source.format === 'json') {
      this.edit(value.start, value.end, () => this.forFlow(holder, start, (...layout) => emitJson(element, ...layout)));
    } else if (holder.isFlow) {
      this.edit(valueFrom, value.end, `${written.key === undefined ? '' : ' '}${emitFlow(element)}`);
    } else {
      // A comment behind the old value stays on the line of the key, where it cannot become part of the new one.
      const end = value.end + this.source.text.slice(value.end, this.lines.after(value.end)).trimEnd().length;
      const isCarried = this.style.carried && mayHoldComment(this.source, valueFrom, end);
      const comment = isCarried ? '' : this.source.text.slice(value.end, end);
      const margin = ' '.repeat(this.lines.column(start));
      const behind = isCarried ? commentsAt(value, this.style)?.behind : undefined;
      const text = emitBlockValue(element, written.key === undefined, this.style, margin, behind);
      this.edit(valueFrom, end, comment ? text.replace(/$/m, () => comment) : text);
    }
  }

  private editBlock({ members }: Syntax, { kept, added }: MemberPlan): void {
    const { lines } = this;
    const [first] = members as [SyntaxMember];
    const column = lines.column(first.start);
    const endOf = ({ value }: SyntaxMember): number => lines.afterWithComments(value.end, column);
    // Behind a dash, the first member that stays moves up to take the place of those before it.
    const firstKept = members.findIndex(member => kept.has(member));
    const moved = lines.isFirstOnLine(first.start) ? 0 : firstKept;
    if (moved > 0) {
      const rest = endOf(members[moved - 1] as SyntaxMember);
      const gap = this.source.text.slice(rest, (members[moved] as SyntaxMember).start + 1);
      this.edit(first.start, rest + gap.search(/\S/));
    }
    for (const [index, member] of members.entries()) {
      if (index < moved || kept.has(member)) continue;
      const previous = members[index - 1];
      this.edit(lines.startWithComments(member.start, previous ? endOf(previous) : 0), endOf(member));
    }
    const end = endOf(members.at(-1) as SyntaxMember);
    for (const member of added)
      this.edit(end, end, pad(`\n${emitBlockMember(member, this.style)}\n`, ' '.repeat(column)).slice(1));
  }

  private editFlow(holder: Syntax, { kept, added }: MemberPlan): void {
    const { members } = holder;
    const lastKept = members.findLastIndex(member => kept.has(member));
    for (const [index, member] of members.slice(0, lastKept).entries()) {
      if (!kept.has(member)) this.edit(member.start, (members[index + 1] as SyntaxMember).start);
    }
    const [anchor, last] = [members[lastKept], members.at(-1)] as [SyntaxMember, SyntaxMember];
    const isJson = this.source.format === 'json';
    let gap = isJson && !this.style.indent ? '' : ' ';
    if (this.lines.isFirstOnLine(last.start)) gap = `\n${this.lines.margin(last.start)}`;
    const texts = added.map(member =>
      isJson
        ? this.forFlow(holder, last.start, (...layout) => emitJsonMember(member, ...layout))
        : emitFlowMember(member),
    );
    this.edit(anchor.value.end, last.value.end, texts.map(text => `,${gap}${text}`).join(''));
  }

  /** JSON for a member of the holder: over several lines only if the holder's members have lines of their own. */
  private forFlow(holder: Syntax, memberStart: number, write: (indent: string, margin: string) => string): string {
    const isSpread = holder.isFlow && this.style.indent !== '' && this.lines.isFirstOnLine(memberStart);
    return isSpread ? write(this.style.indent, this.lines.margin(memberStart)) : write('', '');
  }
}
