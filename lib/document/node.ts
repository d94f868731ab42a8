import type { Change } from '../text/edit/change.js';
import type { Key } from '../text/json.js';
import { isIndex, isObject } from '../text/json.js';
import { toUri } from './uri.js';

export interface Finding {
  node: Node;
  message: string;
  /** Lazy, since only our own command asks for it. */
  fix?: (() => Fix | undefined) | undefined;
}

/** Edits that together remove a finding. */
export interface Fix {
  /** Whether the API's contract stays as it is. */
  isSafe: boolean;
  edits: Edit[];
}

export interface Edit {
  node: Node;
  change: Change;
}

/** A finding of a check that serves several rules. */
export interface RuleFinding<Rule extends string = string> extends Finding {
  rule: Rule;
}

const NO_KEYS: readonly string[] = [];
// Up to this many keys, searching the list beats keeping an index.
const FEW_KEYS = 24;

export type KeyReader = (object: object, node?: Node) => string[];

export interface FileOptions {
  /** Where its relative references start from, if not from its name. */
  address?: string;
  /** Whether no object occurs twice in the data. */
  isTree?: boolean;
  /** What the data was parsed from. It spares searching for what it does not hold. */
  text?: string;
  /** A quicker way than `Object.keys`. */
  keysOf?: KeyReader;
}

/** One parsed file of a description. */
export class SourceFile {
  readonly uri: string;
  readonly text: string | undefined;
  readonly root: Node;
  readonly keysOf: KeyReader;
  /** A parser's result is a tree. Other data may share objects or loop, and stays finite by one node for each object. */
  readonly sharedNodes: Map<unknown, Node> | undefined;

  /** `name` is the path or URL as the host gave it; text linted from memory has none. */
  constructor(
    readonly name: string | null,
    data: unknown,
    { address = name ?? '', text, keysOf = Object.keys, isTree = false }: FileOptions = {},
  ) {
    this.uri = toUri(address);
    this.text = text;
    this.keysOf = keysOf;
    this.root = new Node(data, this);
    this.sharedNodes = isTree ? undefined : new Map([[data, this.root]]);
  }
}

/** A value and the place where it is written. Nodes compare by identity, and tolerate a value of the wrong type. */
export class Node {
  /** For `schemaAt` alone: a map of all schemas by their nodes would cost more than making them. */
  schema: unknown = undefined;
  /** For the same reason, its place in the first walk that reached it. */
  rank = -1;
  private ownKeys: readonly string[];
  private keyIndex: Map<Key, number> | undefined = undefined;
  private children: (Node | undefined)[] | undefined = undefined;

  constructor(
    readonly value: unknown,
    readonly file: SourceFile,
    readonly parent?: Node,
    readonly key?: Key,
  ) {
    this.ownKeys = isObject(value) ? file.keysOf(value, this) : NO_KEYS;
  }

  /** An object that is written nowhere, made of existing nodes and plain values. It stands at `place`. */
  static assemble(fields: [string, unknown][], place: Node): Node {
    const value = Object.fromEntries(fields.map(([key, field]) => [key, field instanceof Node ? field.value : field]));
    const node = new Node(value, place.file, place.parent, place.key);
    node.ownKeys = fields.map(([key]) => key);
    node.children = fields.map(([, field]) => (field instanceof Node ? field : undefined));
    return node;
  }

  get exists(): boolean {
    return this.value !== undefined;
  }

  get path(): Key[] {
    const path: Key[] = [];
    for (let node: Node = this; node.parent; node = node.parent) path.push(node.key as Key);
    return path.reverse();
  }

  isWithin(outer: Node): boolean {
    return this === outer || (this.parent?.isWithin(outer) ?? false);
  }

  keys(): readonly string[] {
    return this.ownKeys;
  }

  /** The raw value of an own key. It is called a million times for a large description, so the usual case calls nothing of ours. */
  get(key: Key): unknown {
    const keys = this.ownKeys;
    const isOwn = keys !== NO_KEYS && keys.length <= FEW_KEYS ? keys.includes(key as string) : this.indexOf(key) >= 0;
    return isOwn ? (this.value as Record<Key, unknown>)[key] : undefined;
  }

  has(key: Key): boolean {
    return this.get(key) !== undefined;
  }

  text(key: string): string | undefined {
    const value = this.get(key);
    return typeof value === 'string' ? value : undefined;
  }

  flag(key: string): boolean | undefined {
    const value = this.get(key);
    return typeof value === 'boolean' ? value : undefined;
  }

  /** The node under a key; for a missing key, one that does not exist. */
  child(key: Key): Node {
    return this.find(key) ?? new Node(undefined, this.file, this, key);
  }

  find(key: Key): Node | undefined {
    const index = this.indexOf(key);
    return index < 0 ? undefined : this.childAt(index, this.ownKeys[index] ?? index);
  }

  at(path: readonly Key[]): Node {
    return path.reduce((node: Node, key) => node.child(key), this);
  }

  entries(): [string, Node][] {
    return this.keys().map((key, index) => [key, this.childAt(index, key)]);
  }

  items(): Node[] {
    const size = Array.isArray(this.value) ? this.value.length : 0;
    const items: Node[] = [];
    for (let index = 0; index < size; index++) items.push(this.childAt(index, index));
    return items;
  }

  /** Calls back with each entry or item, without the lists that `entries` and `items` make. */
  forEach(callback: (child: Node, key: Key) => void): void {
    const keys = Array.isArray(this.value) ? undefined : this.keys();
    const size = (keys ?? (this.value as unknown[])).length;
    for (let index = 0; index < size; index++) {
      const key = keys?.[index] ?? index;
      callback(this.childAt(index, key), key);
    }
  }

  finding(message: string, fix?: Finding['fix']): Finding {
    return fix ? { node: this, message, fix } : { node: this, message };
  }

  edit(change: Change): Edit {
    return { node: this, change };
  }

  private indexOf(key: Key): number {
    const keys = this.ownKeys;
    if (keys === NO_KEYS) {
      if (!Array.isArray(this.value)) return -1;
      const index = typeof key === 'number' || isIndex(key) ? Number(key) : -1;
      return index < this.value.length ? index : -1;
    }
    if (keys.length <= FEW_KEYS) return keys.indexOf(key as string);
    this.keyIndex ??= indexesOf(keys);
    return this.keyIndex.get(key) ?? -1;
  }

  private childAt(index: number, key: Key): Node {
    this.children ??= new Array(Array.isArray(this.value) ? this.value.length : this.keys().length);
    let child = this.children[index];
    if (child) return child;
    const value = (this.value as Record<Key, unknown>)[key];
    const shared = typeof value === 'object' && value !== null ? this.file.sharedNodes : undefined;
    child = shared?.get(value) ?? new Node(value, this.file, this, key);
    shared?.set(value, child);
    this.children[index] = child;
    return child;
  }
}

const indexesOf = (keys: readonly string[]): Map<Key, number> => new Map(keys.map((name, index) => [name, index]));
