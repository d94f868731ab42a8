import { isObject, isString, type JsonObject, type Key } from '../text/json.js';
import type { Description } from './description.js';
import { memoize } from './memo.js';
import type { Node } from './node.js';
import type { Slot } from './objects.js';

/** A string that names another node. */
export interface Reference {
  text: Node;
  /** A discriminator's mapping may also name a schema by its key. */
  role: '$ref' | 'mapping' | 'operationRef';
  /** What belongs in its place. Unknown in an extension. */
  expects: Slot | 'text' | undefined;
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
    for (const node of nodes) this.scan(node.value, undefined, node, []);
    return nodes.length > 0;
  }

  search(node: Node, slot: Reference['expects']): void {
    if (typeof node.value !== 'object' || this.searched.has(node.value)) return;
    if (slot) this.scan(node.value, slot, node, []);
    else this.untyped.push(node);
    if (slot) this.searched.add(node.value);
  }

  /** Reads plain data, and makes nodes only for what it finds. `path` leads from `start`, and grows and shrinks. */
  private scan(value: unknown, slot: Reference['expects'], start: Node, path: Key[]): void {
    if (typeof value !== 'object' || value === null || (!slot && this.searched.has(value))) return;
    const typed = slot === 'text' ? undefined : slot;
    const isOne = typed?.shape === 'one' || (typed?.shape === 'either' && !Array.isArray(value));
    if (typed?.kind === 'Data' && isOne) return;
    const object = value as JsonObject;
    const keys = Array.isArray(value) ? value.keys() : Object.keys(value);
    if (isString(object.$ref) && (isOne || !isPropertyName(path.at(-1) ?? start.key, value, typed)))
      this.add(start.at([...path, '$ref']), '$ref', slot);
    if (isOne && typed.kind === 'Link') this.add(start.at([...path, 'operationRef']), 'operationRef', undefined);
    if (isOne && typed.kind === 'Discriminator') this.addMappings(start.at(path));
    if (typed?.kind === 'Data') return;

    const { grammar } = this.description;
    const memberSlot: Slot | undefined = typed && { kind: typed.kind, shape: 'one' };
    for (const key of keys) {
      const member = object[key];
      if (typeof member !== 'object' || member === null) continue;
      let inner: Reference['expects'] = memberSlot;
      if (isOne)
        inner =
          grammar.slot(typed.kind, String(key)) ?? (grammar.holdsText(typed.kind, String(key)) ? 'text' : undefined);
      path.push(key);
      if (inner) this.scan(member, inner, start, path);
      else if (slot && holdsReference(member)) this.untyped.push(start.at(path));
      else if (!slot && (key !== 'example' || NAME_MAPS.has(path.at(-2) ?? start.key)))
        this.scan(member, undefined, start, path);
      path.pop();
    }
  }

  private addMappings(discriminator: Node): void {
    for (const [, text] of discriminator.child('mapping').entries()) this.add(text, 'mapping', SCHEMA);
    this.add(discriminator.child('defaultMapping'), 'mapping', SCHEMA);
  }

  private add(text: Node, role: Reference['role'], expects: Reference['expects']): void {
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

/** Alone, a `$ref` stands for all the properties. Among others, it is the name of one. */
const isPropertyName = (field: Key | undefined, map: object, slot: Slot | undefined): boolean =>
  field === 'properties' && slot?.shape === 'map' && Object.keys(map).length > 1;

const holdsReference = (value: unknown): boolean =>
  typeof value === 'object' &&
  value !== null &&
  ((isObject(value) && '$ref' in value) || Object.values(value).some(holdsReference));

/** The references that lead somewhere, in the whole of each file that the description reaches. An edit must keep them all. */
export const referencesIn = memoize((description: Description): (Reference & { target: Node })[] => {
  const search = new ReferenceSearch(description);
  const files = new Set([description.root.file]);
  const followAll = (): void => {
    do {
      for (const reference of search.open) {
        const target = search.locate(reference);
        if (target) search.follow(reference, target);
        else search.open.delete(reference);
        if (target) files.add(target.file);
      }
    } while (search.widen());
  };
  for (const { root } of files) {
    search.search(root, description.positions.slotOf(root));
    followAll();
  }
  return [...search.found.values()].filter(reference => reference.target) as (Reference & { target: Node })[];
});
