import { isObject, isString } from './json.js';
import { cached } from './memo.js';
import { toUri } from './uri.js';

export type Key = string | number;

export interface Finding {
  node: Node;
  message: string;
}

/** One parsed file of a description. */
export class SourceFile {
  readonly uri: string;
  readonly root: Node;
  /** One node for each object, so that nodes compare by identity and data that loops in memory stays finite. */
  readonly nodes = new Map<object, Node>();

  /** `name` is the path or URL as the host gave it; text linted from memory has none. */
  constructor(
    readonly name: string | null,
    data: unknown,
  ) {
    this.uri = toUri(name ?? '');
    this.root = new Node(data, this);
    if (typeof data === 'object' && data !== null) this.nodes.set(data, this.root);
  }
}

/** A value and the place where it is written. Every accessor tolerates a value of the wrong type. */
export class Node {
  private ownKeys: string[] | undefined;
  private scalars: Map<Key, Node> | undefined;

  constructor(
    readonly value: unknown,
    readonly file: SourceFile,
    readonly parent?: Node,
    readonly key?: Key,
  ) {}

  get exists(): boolean {
    return this.value !== undefined;
  }

  get path(): Key[] {
    const path: Key[] = [];
    for (let node: Node = this; node.parent; node = node.parent) path.push(node.key as Key);
    return path.reverse();
  }

  /** The raw value of an own key. */
  get(key: Key): unknown {
    const { value } = this;
    if (typeof value !== 'object' || value === null) return undefined;
    const found = (value as Record<Key, unknown>)[key];
    return found !== undefined && Object.hasOwn(value, key) ? found : undefined;
  }

  has(key: Key): boolean {
    return this.get(key) !== undefined;
  }

  text(key: string): string | undefined {
    const value = this.get(key);
    return isString(value) ? value : undefined;
  }

  flag(key: string): boolean | undefined {
    const value = this.get(key);
    return typeof value === 'boolean' ? value : undefined;
  }

  /** The node under a key; for a missing key, one that does not exist. */
  child(key: Key): Node {
    const value = this.get(key);
    const make = (): Node => new Node(value, this.file, this, key);
    if (value === undefined) return make();
    if (typeof value === 'object' && value !== null) return cached(this.file.nodes, value, make);
    this.scalars ??= new Map();
    return cached(this.scalars, key, make);
  }

  keys(): readonly string[] {
    this.ownKeys ??= isObject(this.value) ? Object.keys(this.value) : [];
    return this.ownKeys;
  }

  entries(): [string, Node][] {
    return this.keys().map(key => [key, this.child(key)]);
  }

  items(): Node[] {
    return Array.isArray(this.value) ? Array.from(this.value, (_, index) => this.child(index)) : [];
  }

  finding(message: string): Finding {
    return { node: this, message };
  }
}
