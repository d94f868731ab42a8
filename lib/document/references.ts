import { isString, type JsonObject, type Key } from '../text/json.js';
import type { Description } from './description.js';
import type { Slot } from './fields.js';
import { memoize } from './memo.js';
import type { Node } from './node.js';

/** What belongs in a place. Unknown in an extension. */
type Expected = Slot | 'text' | undefined;

/** A string that names another node. */
export interface Reference {
  text: Node;
  /** A discriminator's mapping may also name a schema by its key. */
  role: '$ref' | '$dynamicRef' | 'mapping' | 'operationRef';
  expects: Expected;
  target?: Node;
}

const SCHEMA: Slot = { kind: 'Schema', shape: 'one' };

/**
 * Finds the references of a description, from its root through all that they lead to. A `$ref` key in example data is
 * none. One in an extension counts, since the tools that read the extension follow it.
 */
export class ReferenceSearch {
  /** By their text. */
  readonly found = new Map<Node, Reference>();
  /** Those that `follow` has not been given a target for. */
  readonly open = new Set<Reference>();
  private readonly searched = new Set<unknown>();
  /** What no object of OpenAPI holds. It waits, since a reference may yet show which of its parts are example data. */
  private readonly untyped: Node[] = [];

  constructor(private readonly description: Description) {
    this.search(description.root, { kind: 'Root', shape: 'one' });
  }

  locate({ text, role }: Reference): Node | undefined {
    const reference = text.value as string;
    if (role === 'mapping') return this.description.locateMapped(reference, text);
    return reference.trim() === '' ? undefined : this.description.locate(reference, text.parent as Node);
  }

  follow(reference: Reference, target: Node): void {
    reference.target = target;
    this.open.delete(reference);
    const written = this.description.positions.slotOf(target);
    const isSearched = written && target.file === this.description.root.file;
    if (!isSearched && reference.role !== 'operationRef') this.search(target, written ?? reference.expects);
  }

  /** Goes on into the extensions met so far. False if there are none. */
  widen(): boolean {
    const nodes = this.untyped.splice(0);
    for (const node of nodes) this.scanUntyped(node);
    return nodes.length > 0;
  }

  search(node: Node, expected: Expected): void {
    if (typeof node.value !== 'object' || this.searched.has(node.value)) return;
    if (typeof expected !== 'object') this.untyped.push(node);
    else {
      this.searched.add(node.value);
      this.scan(node.value, expected, node, []);
    }
  }

  /** Reads plain data, and makes nodes only for what it finds. `path` leads from `start`, and grows and shrinks. */
  private scan(value: unknown, slot: Slot, start: Node, path: Key[]): void {
    if (typeof value !== 'object' || value === null) return;
    const { kind, shape } = slot;
    const isOne = shape === 'one' || (shape === 'either' && !Array.isArray(value));
    if (kind === 'Data' && isOne) return;
    const object = value as JsonObject;
    // Alone, a `$ref` stands for all the properties. Among others, it is the name of one.
    if (isString(object.$ref) && (isOne || path.at(-1) !== 'properties' || Object.keys(object).length === 1))
      this.add(start.at([...path, '$ref']), '$ref', slot);
    if (kind === 'Schema' && isOne && isString(object.$dynamicRef))
      this.add(start.at([...path, '$dynamicRef']), '$dynamicRef', SCHEMA);
    if (kind === 'Link' && isOne) this.add(start.at([...path, 'operationRef']), 'operationRef', undefined);
    if (kind === 'Discriminator') this.addMappings(start.at(path));

    const { grammar } = this.description;
    const memberSlot: Slot | undefined = isOne ? undefined : { kind, shape: 'one' };
    for (const key in object) {
      const member = object[key];
      if (typeof member !== 'object') continue;
      const inner = memberSlot ?? grammar.slot(kind, key);
      path.push(key);
      if (inner) this.scan(member, inner, start, path);
      else if (holdsReference(member)) {
        if (grammar.holdsText(kind, key)) this.add(start.at([...path, '$ref']), '$ref', 'text');
        this.untyped.push(start.at(path));
      }
      path.pop();
    }
  }

  private scanUntyped(node: Node): void {
    if (typeof node.value !== 'object' || this.searched.has(node.value)) return;
    if (node.key === 'example' && !NAME_MAPS.has(node.parent?.key)) return;
    if (node.has('$ref')) this.add(node.child('$ref'), '$ref', undefined);
    node.forEach(child => {
      this.scanUntyped(child);
    });
  }

  private addMappings(discriminator: Node): void {
    for (const [, text] of discriminator.child('mapping').entries()) this.add(text, 'mapping', SCHEMA);
    this.add(discriminator.child('defaultMapping'), 'mapping', SCHEMA);
  }

  private add(text: Node, role: Reference['role'], expects: Expected): void {
    if (!isString(text.value) || this.found.has(text)) return;
    const reference = { text, role, expects };
    this.found.set(text, reference);
    this.open.add(reference);
  }
}

/** Whether a mapping's value is meant as the name of a schema, and not as a reference. */
export const isSchemaName = (value: string): boolean => !/[/#:]|\.(json|ya?ml)$/i.test(value);

/** Maps whose keys are the author's names, so that `example` is one like any other. */
export const NAME_MAPS = new Set<unknown>(['properties', '$defs', 'definitions', 'schemas', 'examples']);

const holdsReference = (value: unknown): boolean =>
  typeof value === 'object' && value !== null && ('$ref' in value || Object.values(value).some(holdsReference));

/** The references in the whole of each file that the description reaches, whether or not they lead anywhere. */
export const writtenReferencesIn = memoize((description: Description): Reference[] => {
  const search = new ReferenceSearch(description);
  const files = new Set([description.root.file]);
  for (const { root } of files) {
    search.search(root, description.positions.slotOf(root));
    do {
      for (const reference of search.open) {
        const target = search.locate(reference);
        search.open.delete(reference);
        if (!target) continue;
        search.follow(reference, target);
        files.add(target.file);
      }
    } while (search.widen());
  }
  return [...search.found.values()];
});

export const isFollowed = (reference: Reference): reference is Reference & { target: Node } =>
  reference.target !== undefined;

/** Those that lead somewhere. An edit must keep them all. */
export const referencesIn = (description: Description): (Reference & { target: Node })[] =>
  writtenReferencesIn(description).filter(isFollowed);
