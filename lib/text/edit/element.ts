import { copyOf, isObject, isSameData, type JsonObject, type Key, setKey } from '../json.js';
import { effectiveMembers, resolved, type Syntax, type SyntaxMember, textOf } from '../syntax.js';

/** The file and path at which a value was written. */
export interface Origin {
  file: string;
  path: Key[];
}

export interface Member {
  key?: string;
  element: Element;
  /** Where the member stood in the text that its key, or its place in the list, comes from. */
  written?: SyntaxMember;
  /** Whether an edit put it here. */
  isAdded?: boolean;
}

/**
 * A value that can be edited and still knows how it was written. `data` stays plain and up to date, for queries.
 * Members are made when first asked for, so an edit costs only what it touches.
 */
export class Element {
  parent: Element | undefined;
  /** Whether something in it was added, removed or replaced. */
  isChanged = false;
  /** The last cause of a member being added or removed. */
  changedBy: Origin | undefined;
  /** Comments that came along from elsewhere, to be written at its start. */
  remarks: string[] | undefined;
  private ownMembers: Member[] | undefined;
  private byKey: Map<string | undefined, Member> | undefined;

  private constructor(
    readonly data: unknown,
    readonly origin: Origin,
    readonly syntax?: Syntax,
  ) {}

  /** `path` leads to the value in its text. */
  static fromSyntax(syntax: Syntax, path: Key[] = []): Element {
    return new Element(copyOf(syntax.value), { file: syntax.source.name, path }, syntax);
  }

  static fromData(data: unknown, origin: Origin = { file: '', path: [] }): Element {
    return new Element(copyOf(data), origin);
  }

  get kind(): 'object' | 'array' | 'primitive' {
    if (Array.isArray(this.data)) return 'array';
    return isObject(this.data) ? 'object' : 'primitive';
  }

  get members(): readonly Member[] {
    this.ownMembers ??= this.readMembers();
    return this.ownMembers;
  }

  /** How a number is written, which may say more than its value: `1.50`, or an integer beyond 2^53. */
  get numberText(): string | undefined {
    const text = this.syntax && typeof this.data === 'number' ? textOf(resolved(this.syntax)) : undefined;
    return text !== undefined && /^[-+.\d]/.test(text) ? text : undefined;
  }

  /** The outermost element that holds it. Once removed, that is no longer the root of its text. */
  get root(): Element {
    return this.parent?.root ?? this;
  }

  get key(): Key | undefined {
    const members = this.parent?.members ?? [];
    const guess = this.origin.path.at(-1);
    if (guess !== undefined && this.parent?.member(guess)?.element === this) return guess;
    const index = members.findIndex(member => member.element === this);
    return index === -1 ? undefined : (members[index]?.key ?? index);
  }

  /** Where it is now. */
  get path(): Key[] {
    return this.parent ? [...this.parent.path, this.key as Key] : [];
  }

  member(key: Key): Member | undefined {
    if (this.kind === 'array') return this.members[Number(key)];
    this.byKey ??= new Map(this.members.map(member => [member.key, member]));
    return this.byKey.get(String(key));
  }

  at(path: readonly Key[]): Element | undefined {
    return path.reduce((element: Element | undefined, key) => element?.member(key)?.element, this);
  }

  /** An unattached copy that is spelt as this one is. */
  clone(origin?: Origin): Element {
    const syntax = this.syntax && resolved(this.syntax);
    if (this.kind === 'primitive') return new Element(this.data, origin ?? this.origin, syntax);
    const copy = new Element(this.kind === 'array' ? [] : {}, origin ?? this.origin, syntax);
    copy.ownMembers = [];
    copy.isChanged = true;
    for (const member of this.members) copy.add({ ...member, element: member.element.clone(origin) });
    return copy;
  }

  /** Appends an item, or a property that is not there yet. */
  add(member: Member, cause?: Origin): void {
    const added = { ...member, isAdded: true };
    (this.members as Member[]).push(added);
    this.byKey?.set(member.key, added);
    if (Array.isArray(this.data)) this.data.push(member.element.data);
    else setKey(this.data as JsonObject, member.key as string, member.element.data);
    member.element.parent = this;
    this.touch(cause);
  }

  /** Puts another value in this one's place. The key and what is written around it stay. */
  replaceWith(element: Element): void {
    const { parent } = this;
    const index = parent?.members.findIndex(member => member.element === this) ?? -1;
    const member = parent?.members[index];
    if (!parent || !member) return;
    member.element = element;
    element.parent = parent;
    this.parent = undefined;
    setKey(parent.data as JsonObject, member.key ?? String(index), element.data);
    parent.touch(undefined);
  }

  /** Removes these members all at once, so that no index shifts under another. */
  remove(elements: ReadonlySet<Element>, cause?: Origin): void {
    const kept = this.members.filter(({ element }) => !elements.has(element));
    if (Array.isArray(this.data)) {
      this.data.length = 0;
      for (const { element } of kept) this.data.push(element.data);
    } else {
      for (const { key, element } of this.members)
        if (elements.has(element)) delete (this.data as JsonObject)[key as string];
    }
    for (const element of elements) if (element.parent === this) element.parent = undefined;
    this.ownMembers = kept;
    this.byKey = undefined;
    this.touch(cause);
  }

  /** Gives these members new keys, all at once, so that two may swap. */
  rename(keys: ReadonlyMap<Element, string>): void {
    for (const { key } of this.members) delete (this.data as JsonObject)[key as string];
    for (const member of this.members) {
      member.key = keys.get(member.element) ?? member.key;
      setKey(this.data as JsonObject, member.key as string, member.element.data);
    }
    this.byKey = undefined;
    this.touch(undefined);
  }

  private touch(cause: Origin | undefined): void {
    this.changedBy = cause ?? this.changedBy;
    for (let element: Element | undefined = this; element && !element.isChanged; element = element.parent)
      element.isChanged = true;
  }

  private readMembers(): Member[] {
    const syntax = this.syntax && resolved(this.syntax);
    const make = (key: Key, written?: SyntaxMember): Member => {
      const origin = { file: this.origin.file, path: [...this.origin.path, key] };
      const element = new Element((this.data as Record<Key, unknown>)[key], origin, written?.value);
      element.parent = this;
      return { key: typeof key === 'string' ? key : undefined, element, written };
    };
    if (Array.isArray(this.data)) return this.data.map((_, index) => make(index, syntax?.members[index]));
    if (!isObject(this.data)) return [];
    if (!syntax) return Object.keys(this.data).map(key => make(key));
    return [...effectiveMembers(syntax)].map(([key, written]) => make(key, written));
  }
}

/** Equal as JSON, and exact for integers beyond 2^53. */
export function areEqual(a: Element, b: Element): boolean {
  if (a.kind !== b.kind) return false;
  if (a.kind === 'primitive') {
    const [x = '', y = ''] = [a.numberText, b.numberText];
    return /^[-+]?\d+$/.test(x) && /^[-+]?\d+$/.test(y) ? BigInt(x) === BigInt(y) : isSameData(a.data, b.data);
  }
  if (a.members.length !== b.members.length) return false;
  return a.members.every(({ key, element }, index) => {
    const other = b.member(key ?? index);
    return other !== undefined && areEqual(element, other.element);
  });
}
