import type { Description } from '../document/description.js';
import { hasFreeKeys, isExtension } from '../document/grammar.js';
import { meantBySlip, meantInRoot } from '../document/meant.js';
import { cached } from '../document/memo.js';
import type { Node } from '../document/node.js';
import type { Kind } from '../document/objects.js';
import { isSchemaName } from '../document/references.js';
import { type Visit, walkOf } from '../document/walk.js';
import { schemasWith, visitsByKeyword } from '../schema/all.js';
import { discriminatorOf } from '../schema/discriminator.js';
import { isObject, isString, type JsonObject, type Key } from '../text/json.js';
import { structureOf } from './inspection.js';

/** The components that nothing outside them refers to. Security schemes are named, not referred to, and are left out. */
export function unreferencedComponents(description: Description): Node[] {
  const usage = new Usage(description);
  const walk = walkOf(description);
  for (const { node } of walk.references)
    usage.note(node, description.step(node) ?? meantInRoot(node, description) ?? meantBySlip(node, description));
  for (const node of structureOf(description).standIns) usage.note(node, description.step(node));
  // A schema's name for a type has a structural finding.
  for (const { node } of structureOf(description).faults) if (node.key === 'type') usage.noteName(node, node.value);
  for (const base of schemasWith(description, 'discriminator'))
    for (const heir of discriminatorOf(base)?.heirs ?? []) usage.note(base.node, heir.node);
  for (const { node } of walk.all('Discriminator')) usage.noteMapped(node, node.get('defaultMapping'));
  for (const { node, dynamicTarget } of schemasWith(description, '$dynamicRef')) usage.note(node, dynamicTarget?.node);
  for (const { node } of walk.all('Link')) usage.noteReference(node, node.get('operationRef'));
  // Tools also follow a `$ref` in an extension, in an example and beside another. That search is slower, so it comes last.
  if (usage.unused.size > 0) searchUnwalked(usage, description);
  for (const { node } of usage.unused.size > 0 ? walk.references : [])
    if (node.keys().length > 1) usage.search(node.value, node, []);
  return usage.unused.size > 0 && lacksLocalFile(description) ? [] : [...usage.unused];
}

/** Searches the extensions, the data and the unknown fields of every object. */
function searchUnwalked(usage: Usage, description: Description): void {
  const isWalked = (kind: Kind, key: string): boolean => {
    const field = description.grammar.fieldsOf(kind).get(key);
    // A discriminator's mapping is searched too.
    const isPlain = field?.slot ? field.slot.kind !== 'Data' : kind === 'Schema' && field !== undefined;
    return hasFreeKeys(kind) ? !isExtension(key) : isPlain;
  };
  const search = (node: Node, key: string): void => {
    const value = (node.value as JsonObject)[key];
    if (isExtension(key)) usage.noteName(node, value);
    if (typeof value === 'object') usage.search(value, node, [key]);
  };
  for (const [key, visits] of visitsByKeyword(description))
    if (!isWalked('Schema', key)) for (const { node } of visits) search(node, key);
  for (const { node, kind } of walkOf(description).objects)
    if (kind !== 'Schema') for (const key of node.keys()) if (!isWalked(kind, key)) search(node, key);
}

// With no operation and more components than this, a document is a library for others.
const LIBRARY_SIZE = 10;

export const isLibrary = (description: Description, components: Node[] = componentsOf(description)): boolean =>
  walkOf(description).all('Operation').length === 0 && components.length > LIBRARY_SIZE;

/** Such a file may refer to any component. Spectral loads none that only a mapping, or a key beside a `$ref`, leads to. */
function lacksLocalFile(description: Description): boolean {
  const walk = walkOf(description);
  const isUnread = (reference: unknown, from: Node): boolean =>
    isString(reference) && !/^\s*(#|$|[a-z][\w+.-]+:)/i.test(reference) && !description.fileFor(reference, from);
  const mapsToUnread = ({ node }: Visit): boolean =>
    node
      .child('mapping')
      .entries()
      .some(([, { value }]) => isString(value) && !isSchemaName(value) && isUnread(value, node));
  return (
    walk.references.some(({ node }) => isUnread(node.get('$ref'), node)) || walk.all('Discriminator').some(mapsToUnread)
  );
}

function componentsOf(description: Description): Node[] {
  const { root, version, grammar } = description;
  const components = description.field(root, 'components');
  const sections = [...grammar.fieldsOf('Components').keys()].filter(name => name !== 'securitySchemes');
  const maps =
    version === 2
      ? [description.field(root, 'definitions')]
      : sections.map(name => description.field(components, name));
  const entries = maps.flatMap(map => (map.text('$ref') === undefined ? map.entries().map(([, node]) => node) : []));
  // What is no component at all, or a broken reference, has a finding of its own.
  return entries.filter(node => (isObject(node.value) || typeof node.value === 'boolean') && description.resolve(node));
}

class Usage {
  readonly unused: Set<Node>;
  /** The components that a node stands for: itself, or those that only name it in another file. */
  private readonly componentsAt = new Map<Node, Node[]>();
  private readonly schemas: Node;
  private readonly searched = new Set<unknown>();

  constructor(private readonly description: Description) {
    this.schemas = description.components('schemas');
    this.unused = new Set(componentsOf(description));
    for (const component of this.unused) {
      const [, ...targets] = description.chain(component);
      const named = targets.filter(target => target.file !== component.file);
      for (const node of [component, ...named]) cached(this.componentsAt, node, () => []).push(component);
    }
  }

  /** A use of whatever holds the target, unless it comes from inside that. */
  note(user: Node, target: Node | undefined): void {
    for (let node = target; node; node = node.parent) {
      const components = this.componentsAt.get(node);
      if (components?.some(component => this.unused.has(component)) && !this.isInside(user, components))
        for (const component of components) this.unused.delete(component);
    }
  }

  noteReference(user: Node, reference: unknown): void {
    if (isString(reference)) this.note(user, this.description.locate(reference, user));
  }

  /** Generators and documentation tools name a schema in their extensions. */
  noteName(user: Node, name: unknown): void {
    if (isString(name) && this.schemas.has(name)) this.note(user, this.schemas.child(name));
  }

  noteMapped(user: Node, value: unknown): void {
    if (isString(value)) this.note(user, this.description.locateMapped(value, user));
  }

  /** Reads plain data, and goes on into the other files that it refers to. `path` leads from `start`. */
  search(value: unknown, start: Node, path: Key[]): void {
    if (typeof value !== 'object' || value === null) return;
    for (const key of Array.isArray(value) ? value.keys() : start.file.keysOf(value)) {
      const inner = (value as Record<Key, unknown>)[key];
      // Extensions also name components by a bare pointer.
      if (isString(inner) && (key === '$ref' || inner.startsWith('#/'))) this.follow(start.at(path), inner);
      else if (!Array.isArray(value) && isExtension(String(path[0]))) this.noteName(start, inner);
      if (key === 'mapping' && isObject(inner))
        for (const mapped of Object.values(inner)) this.noteMapped(start.at(path), mapped);
      if (typeof inner !== 'object') continue;
      path.push(key);
      this.search(inner, start, path);
      path.pop();
    }
  }

  private follow(user: Node, reference: string): void {
    const target = this.description.locate(reference, user);
    this.note(user, target);
    if (!target || target.file === this.description.root.file || this.searched.has(target)) return;
    this.searched.add(target);
    this.search(target.value, target, []);
  }

  private isInside(user: Node, components: Node[]): boolean {
    for (let node: Node | undefined = user; node; node = node.parent)
      if (this.componentsAt.get(node)?.some(component => components.includes(component))) return true;
    return false;
  }
}
