import { type FieldReader, type Fields, fieldReaderFor } from './fields.js';
import { isObject, isString } from './json.js';
import { toUri } from './uri.js';

export type Key = string | number;

const NO_FIELDS: Fields = { keys: [], values: {} };

export interface Finding {
  node: Node;
  message: string;
}

function ownValue(holder: object, key: Key): unknown {
  const value = (holder as Record<Key, unknown>)[key];
  return value !== undefined && Object.hasOwn(holder, key) ? value : undefined;
}

/** One parsed file of a description. */
export class SourceFile {
  readonly uri: string;
  readonly root: Node;
  readonly readFields: FieldReader;
  /** One node for each object, so that nodes compare by identity and data that loops in memory stays finite. */
  readonly nodes = new Map<object, Node>();

  /** `name` is the path or URL as the host gave it; text linted from memory has none. */
  constructor(
    readonly name: string | null,
    data: unknown,
  ) {
    this.uri = toUri(name ?? '');
    this.readFields = fieldReaderFor(data);
    this.root = new Node(data, this);
    if (typeof data === 'object' && data !== null) this.nodes.set(data, this.root);
  }
}

/** A value and the place where it is written. Every accessor tolerates a value of the wrong type. */
export class Node {
  private ownFields: Fields | undefined = undefined;
  private scalars: Map<Key, Node> | undefined = undefined;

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

  get fields(): Fields {
    this.ownFields ??= isObject(this.value) ? this.file.readFields(this.value) : NO_FIELDS;
    return this.ownFields;
  }

  /** The raw value of an own key. */
  get(key: Key): unknown {
    if (Array.isArray(this.value)) return key === 'length' ? undefined : ownValue(this.value, key);
    return ownValue(this.fields.values, key);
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
    if (value === undefined) return new Node(value, this.file, this, key);
    const isScalar = typeof value !== 'object' || value === null;
    if (isScalar) this.scalars ??= new Map();
    const known: Map<unknown, Node> = isScalar && this.scalars ? this.scalars : this.file.nodes;
    const identity = isScalar ? key : value;
    let child = known.get(identity);
    if (!child) {
      child = new Node(value, this.file, this, key);
      known.set(identity, child);
    }
    return child;
  }

  keys(): readonly string[] {
    return this.fields.keys;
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
