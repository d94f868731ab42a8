import { inOrder, isIndex, isObject, isSameData, type JsonObject, type Key, setKey } from '../json.js';
import { effectiveMembers, memberOf, resolved, type Syntax, type SyntaxMember, textOf } from '../syntax.js';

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

const NOWHERE: Origin = { file: '', path: [] };
const NONE: readonly Element[] = [];
// Up to this many, searching the members beats keeping an index.
const FEW_MEMBERS = 16;

/**
 * A value that can be edited and still knows how it was written. `data` stays plain and up to date, for queries.
 * Members are made when first asked for, so an edit costs only what it touches.
 */
export class Element {
  parent: Element | undefined = undefined;
  /** Whether something in it was added, removed or replaced. */
  isChanged = false;
  /** The last cause of a member being added or removed. */
  changedBy: Origin | undefined = undefined;
  /** Comments that came along from elsewhere, to be written at its start. */
  remarks: string[] | undefined = undefined;
  /** Where it was last seen in its parent, which spares searching for it. */
  private lastKey: Key | undefined;
  /** The members that were asked for one by one, until all are made. */
  private reached: Element[] | undefined = undefined;
  private ownMembers: Member[] | undefined = undefined;
  private byKey: Map<string | undefined, Member> | undefined = undefined;

  private constructor(
    /** Shared with the text's tree, until an edit makes a copy. */
    public data: unknown,
    /** For a member, the element that it was read from, and below its key there. */
    private readonly from: Origin | Element,
    private readonly writtenKey: Key | undefined,
    /** Null until it is looked up in what it was read from. */
    private ownSyntax: Syntax | undefined | null,
  ) {
    this.lastKey = writtenKey;
  }

  /** `path` leads to the value in its text. */
  static fromSyntax(syntax: Syntax, path: Key[] = []): Element {
    return new Element(syntax.value, { file: syntax.source.name, path }, undefined, syntax);
  }

  static fromData(data: unknown): Element {
    return new Element(data, NOWHERE, undefined, undefined);
  }

  /** A value to take this one's place, with the same origin. */
  with(data: unknown): Element {
    return new Element(data, this.from, this.writtenKey, undefined);
  }

  get syntax(): Syntax | undefined {
    if (this.ownSyntax === null) {
      const outer = (this.from as Element).syntax;
      this.ownSyntax = outer && memberOf(outer, this.writtenKey as Key)?.value;
    }
    return this.ownSyntax;
  }

  get origin(): Origin {
    if (!(this.from instanceof Element)) return this.from;
    const { file, path } = this.from.origin;
    return { file, path: [...path, this.writtenKey as Key] };
  }

  get kind(): 'object' | 'array' | 'primitive' {
    if (Array.isArray(this.data)) return 'array';
    return isObject(this.data) ? 'object' : 'primitive';
  }

  get members(): readonly Member[] {
    this.ownMembers ??= this.readMembers();
    return this.ownMembers;
  }

  /** The only members that can have changed, if it is known to have all its keys as they were. */
  get touched(): readonly Element[] | undefined {
    return this.ownMembers ? undefined : (this.reached ?? NONE);
  }

  /** Whether it stands where it was read, and was not put there. */
  get isInPlace(): boolean {
    return this.from === this.parent && this.ownSyntax !== undefined;
  }

  /** How a number is written, which may say more than its value: `1.50`, or an integer beyond 2^53. */
  get numberText(): string | undefined {
    const text = typeof this.data === 'number' && this.syntax ? textOf(resolved(this.syntax)) : undefined;
    return text !== undefined && /^[-+.\d]/.test(text) ? text : undefined;
  }

  /** The outermost element that holds it. Once removed, that is no longer the root of its text. */
  get root(): Element {
    return this.parent?.root ?? this;
  }

  get key(): Key | undefined {
    const { parent, lastKey } = this;
    if (!parent) return undefined;
    if (lastKey !== undefined && (!parent.ownMembers || parent.member(lastKey)?.element === this)) return lastKey;
    const index = parent.members.findIndex(member => member.element === this);
    this.lastKey = index === -1 ? undefined : (parent.members[index]?.key ?? index);
    return this.lastKey;
  }

  /** Where it is now. */
  get path(): Key[] {
    return this.parent ? [...this.parent.path, this.key as Key] : [];
  }

  member(key: Key): Member | undefined {
    const { members } = this;
    if (this.kind === 'array') return members[Number(key)];
    const name = String(key);
    if (members.length <= FEW_MEMBERS) return members.find(member => member.key === name);
    this.byKey ??= new Map(members.map(member => [member.key, member]));
    return this.byKey.get(name);
  }

  /** The element of one member, without making those of the others. */
  child(key: Key): Element | undefined {
    const { data, reached } = this;
    if (this.ownMembers || reached?.length === FEW_MEMBERS) return this.member(key)?.element;
    const own = Array.isArray(data) ? Number(key) : String(key);
    if (typeof data !== 'object' || data === null || !Object.hasOwn(data, own)) return undefined;
    if (reached) for (const known of reached) if (known.lastKey === own) return known;
    const element = new Element((data as Record<Key, unknown>)[own], this, own, null);
    element.parent = this;
    this.reached = reached ? [...reached, element] : [element];
    return element;
  }

  at(path: readonly Key[]): Element | undefined {
    return path.reduce((element: Element | undefined, key) => element?.child(key), this);
  }

  /** An unattached copy that is spelt as this one is. */
  clone(origin?: Origin): Element {
    const syntax = this.syntax && resolved(this.syntax);
    if (this.kind === 'primitive') return new Element(this.data, origin ?? this.origin, undefined, syntax);
    const copy = new Element(this.kind === 'array' ? [] : {}, origin ?? this.origin, undefined, syntax);
    copy.ownMembers = [];
    copy.isChanged = true;
    for (const member of this.members) copy.add({ ...member, element: member.element.clone(origin) });
    return copy;
  }

  /** Appends an item, or a property that is not there yet. */
  add(member: Member, cause?: Origin): void {
    const added = { ...member, isAdded: true };
    this.touch(cause);
    const length = (this.members as Member[]).push(added);
    this.byKey?.set(member.key, added);
    if (Array.isArray(this.data)) this.data.push(member.element.data);
    else setKey(this.data as JsonObject, member.key as string, member.element.data);
    member.element.parent = this;
    member.element.lastKey = member.key ?? length - 1;
  }

  /** Puts another value in this one's place. The key and what is written around it stay. */
  replaceWith(element: Element): void {
    const { parent, key } = this;
    if (!parent || key === undefined) return;
    parent.touch(undefined);
    // `reached` knows an element by its key, which one that stands in two places cannot keep for both.
    const isShared = element.parent?.member(element.key as Key) !== undefined;
    if (parent.ownMembers || isShared) (parent.member(key) as Member).element = element;
    else parent.reached?.splice(parent.reached.indexOf(this), 1, element);
    element.parent = parent;
    element.lastKey = key;
    this.parent = undefined;
    setKey(parent.data as JsonObject, key, element.data);
  }

  /** Removes these members all at once, so that no index shifts under another. */
  remove(elements: ReadonlySet<Element>, cause?: Origin): void {
    this.touch(cause);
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
  }

  /** Gives these members new keys, all at once, so that two may swap. */
  rename(keys: ReadonlyMap<Element, string>): void {
    this.touch(undefined);
    for (const { key } of this.members) delete (this.data as JsonObject)[key as string];
    for (const member of this.members) {
      member.key = keys.get(member.element) ?? member.key;
      setKey(this.data as JsonObject, member.key as string, member.element.data);
    }
    this.byKey = undefined;
  }

  /** Goes before each edit, which is then made on a copy of the data. */
  private touch(cause: Origin | undefined): void {
    this.changedBy = cause ?? this.changedBy;
    if (this.isChanged) return;
    const { data, parent } = this;
    this.isChanged = true;
    this.data = Array.isArray(data) ? [...data] : copyOfKeys(data as JsonObject);
    parent?.touch(undefined);
    if (parent) setKey(parent.data as JsonObject, this.key as Key, this.data);
  }

  private readMembers(): Member[] {
    const { data, reached = NONE } = this;
    if (typeof data !== 'object' || data === null) return [];
    const syntax = this.syntax && resolved(this.syntax);
    const make = (key: Key, written?: SyntaxMember): Member => {
      const element =
        reached.find(known => known.lastKey === key) ??
        new Element((data as Record<Key, unknown>)[key], this, key, written?.value);
      element.parent = this;
      return { key: typeof key === 'string' ? key : undefined, element, written };
    };
    this.reached = undefined;
    if (Array.isArray(data)) return data.map((_, index) => make(index, syntax?.members[index]));
    if (!syntax) return Object.keys(data).map(key => make(key));
    return [...effectiveMembers(syntax)].map(([key, written]) => make(key, written));
  }
}

function copyOfKeys(object: JsonObject): JsonObject {
  const copy = { ...object };
  // JavaScript lists any index first.
  for (const first in copy) return isIndex(first) ? inOrder(copy, Object.keys(object)) : copy;
  return copy;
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
