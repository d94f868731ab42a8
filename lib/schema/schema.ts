import type { Description } from '../document/description.js';
import { cached, memoize } from '../document/memo.js';
import type { Node } from '../document/node.js';
import { type Visit, walkOf } from '../document/walk.js';
import { isObject, isString, type JsonObject, type JsonType, stringsIn } from '../text/json.js';
import { type Dialect, dialectAt } from './dialect.js';
import { words } from './keywords.js';

const TYPE_NAMES: JsonType[] = ['null', 'boolean', 'integer', 'number', 'string', 'array', 'object'];
const TYPES = new Map<unknown, readonly JsonType[]>(TYPE_NAMES.map(name => [name, [name]]));
// Ignored beside `$ref` before 3.1, but they only ever relax a check, and the author's meaning is plain.
const KEPT_BESIDE_REF = new Set(['$ref', 'nullable', 'x-nullable', 'readOnly', 'writeOnly']);
const TYPE_AND_NOTES = new Set(words('type format nullable title description example examples default deprecated'));
const NO_NAMES: readonly string[] = [];
const NO_SCHEMAS: readonly Schema[] = [];
const NO_MEMBERS: ReadonlyMap<string, Schema> = new Map();

/** A schema as its dialect reads it. A keyword with a value of the wrong type reads as absent. */
export class Schema {
  readonly dialect: Dialect;
  /** The keywords in effect. */
  readonly keywords: readonly string[];
  /** The declared types; undefined when any is allowed, or one is unknown, such as 2.0's `file`. */
  readonly types: readonly JsonType[] | undefined;
  private requiredNames: readonly string[] | undefined = undefined;
  private typeOnly: boolean | undefined = undefined;
  private referred: Schema | undefined = undefined;
  private incomplete: boolean | undefined = undefined;
  private propertiesNode: Node | undefined = undefined;
  private lists: Map<string, readonly Schema[]> | undefined = undefined;
  private maps: Map<string, ReadonlyMap<string, Schema>> | undefined = undefined;

  constructor(
    readonly node: Node,
    readonly description: Description,
  ) {
    this.dialect = dialectAt(node, description);
    this.keywords = keywordsOf(node, this.dialect);
    this.types = readTypes(this.get('type'));
  }

  /** Its place in the walk, which knows where it is used. */
  get visit(): Visit | undefined {
    return walkOf(this.description).find(this.node, 'Schema');
  }

  /** The schema `false`. */
  get rejectsAll(): boolean {
    return this.node.value === false;
  }

  get nullable(): boolean {
    return this.dialect.nullable !== undefined && this.get(this.dialect.nullable) === true;
  }

  get required(): readonly string[] {
    this.requiredNames ??= this.has('required') ? stringsIn(this.get('required')) : NO_NAMES;
    return this.requiredNames;
  }

  /** The values that `const` or `enum` limit this schema to. */
  get allowedValues(): readonly unknown[] | undefined {
    if (this.has('const')) return [this.get('const')];
    const values = this.get('enum');
    return Array.isArray(values) ? values : undefined;
  }

  /** Whether it says nothing but its type and format, and things that no check reads. */
  get isTypeOnly(): boolean {
    this.typeOnly ??= !this.rejectsAll && this.keywords.every(keyword => TYPE_AND_NOTES.has(keyword));
    return this.typeOnly;
  }

  get refers(): boolean {
    return isString(this.get('$ref'));
  }

  /** Where `$ref` leads in one step. */
  get target(): Schema | undefined {
    if (this.refers) this.referred ??= this.at(this.description.step(this.node, 'Schema'));
    return this.referred;
  }

  /** Where `$dynamicRef` leads when no outer schema claims its anchor. */
  get dynamicTarget(): Schema | undefined {
    const reference = this.get('$dynamicRef');
    return isString(reference) ? this.at(this.description.locate(reference, this.node)) : undefined;
  }

  /** Whether part of this schema is behind a reference that we cannot follow, so that nobody knows what it declares. */
  get isIncomplete(): boolean {
    this.incomplete ??=
      (this.refers && !this.description.resolve(this.node, 'Schema')) ||
      this.has('$recursiveRef') ||
      (isString(this.get('$dynamicRef')) && !this.dynamicTarget) ||
      (this.has('properties') && this.description.field(this.node, 'properties').text('$ref') !== undefined);
    return this.incomplete;
  }

  /** Whether `properties` has the name. Unlike `map`, it reads no subschema. */
  names(property: string): boolean {
    return this.properties?.has(property) ?? false;
  }

  get propertyNames(): readonly string[] {
    return this.properties?.keys() ?? NO_NAMES;
  }

  /** The schema of one property, without reading the others. */
  property(name: string): Schema | undefined {
    const node = this.properties?.find(name);
    return node && schemaAt(node, this.description);
  }

  has(keyword: string): boolean {
    return this.keywords.includes(keyword);
  }

  get(keyword: string): unknown {
    return this.has(keyword) ? (this.node.value as JsonObject)[keyword] : undefined;
  }

  number(keyword: string): number | undefined {
    const value = this.get(keyword);
    return typeof value === 'number' && !Number.isNaN(value) ? value : undefined;
  }

  sub(keyword: string): Schema | undefined {
    return this.has(keyword) ? this.at(this.node.child(keyword)) : undefined;
  }

  list(keyword: string): readonly Schema[] {
    if (!this.has(keyword)) return NO_SCHEMAS;
    this.lists ??= new Map();
    return cached(this.lists, keyword, () => {
      const list = keyword === 'items' ? this.node.child(keyword) : this.description.field(this.node, keyword);
      return list.items().map(item => schemaAt(item, this.description));
    });
  }

  map(keyword: string): ReadonlyMap<string, Schema> {
    if (!this.has(keyword)) return NO_MEMBERS;
    this.maps ??= new Map();
    return cached(this.maps, keyword, () => {
      const members = this.description.field(this.node, keyword).entries();
      return new Map(members.map(([name, member]) => [name, schemaAt(member, this.description)]));
    });
  }

  private get properties(): Node | undefined {
    if (!this.propertiesNode && this.has('properties'))
      this.propertiesNode = this.description.field(this.node, 'properties');
    return this.propertiesNode;
  }

  private at(node: Node | undefined): Schema | undefined {
    const isSchema = node && (isObject(node.value) || typeof node.value === 'boolean');
    return isSchema ? schemaAt(node, this.description) : undefined;
  }
}

function keywordsOf(node: Node, { refSiblings, unknown }: Dialect): readonly string[] {
  const keys = node.keys();
  const ignoresSiblings = !refSiblings && keys.length > 1 && node.text('$ref') !== undefined;
  if (ignoresSiblings) return keys.filter(key => KEPT_BESIDE_REF.has(key));
  return unknown.length === 0 ? keys : keys.filter(key => !unknown.includes(key));
}

function readTypes(type: unknown): readonly JsonType[] | undefined {
  if (!Array.isArray(type)) return TYPES.get(type);
  // In YAML, `[string, null]` is easily written without the quotes.
  const types = type.map(name => name ?? 'null');
  return types.length > 0 && types.every(name => TYPES.has(name)) ? types : undefined;
}

/** For a node that an earlier description, of another version or run, has read as a schema too. */
const laterSchemasOf = memoize((_: Description) => new Map<Node, Schema>());

/** The one `Schema` for a node. A node that is no schema reads as one that allows anything. */
export function schemaAt(node: Node, description: Description): Schema {
  node.schema ??= new Schema(node, description);
  const first = node.schema as Schema;
  if (first.description === description) return first;
  return cached(laterSchemasOf(description), node, () => new Schema(node, description));
}
