import { unique } from '../document/collections.js';
import type { Description } from '../document/description.js';
import { cached, memoize } from '../document/memo.js';
import type { Node } from '../document/node.js';
import { decode } from '../document/uri.js';
import { isDefined, isString } from '../text/json.js';
import { branchesOf, conjunction, possiblePartsOf, propertySchemas, unwrap } from './composition.js';
import { type Schema, schemaAt } from './schema.js';

// Generators name a child's tag in these where Swagger 2.0 has no mapping.
const TAG_EXTENSIONS = ['x-discriminator-value', 'x-ms-discriminator-value'];

/** Chooses a schema by the value of one property: among the branches of its owner, or among the owner's heirs. */
export class Discriminator {
  readonly node: Node;
  readonly mapping: Node;
  private knownHeirs: Schema[] | undefined;

  constructor(
    readonly owner: Schema,
    readonly property: string,
  ) {
    this.node = owner.node.child('discriminator');
    this.mapping = this.node.child('mapping');
  }

  /** The schema that a mapping's value stands for. */
  targetOf(nameOrReference: unknown): Schema | undefined {
    if (!isString(nameOrReference)) return undefined;
    const { description, node } = this.owner;
    const target = description.locateMapped(nameOrReference, node);
    return target && !description.positions.rulesOut(target, 'Schema') ? schemaAt(target, description) : undefined;
  }

  /** What an object with this tag is meant to be. `tag` is undefined when the property is missing. */
  select(tag: unknown, candidates: readonly Schema[]): Schema | undefined {
    const fallback = (): Schema | undefined => this.targetOf(this.node.get('defaultMapping'));
    if (tag === undefined || typeof tag === 'object') return fallback();
    const text = String(tag);
    if (this.mapping.has(text)) return this.targetOf(this.mapping.get(text));
    const named = candidates.find(candidate => this.namesOf(candidate).includes(text));
    if (named) return named;
    const pinned = candidates.filter(candidate => this.pinnedTags(candidate)?.includes(tag));
    return pinned.length === 1 ? pinned[0] : fallback();
  }

  /** The tags that select something among the candidates. */
  tags(candidates: readonly Schema[]): unknown[] {
    const covered = new Set(this.mapped().map(unwrap));
    const implicit = candidates
      .filter(candidate => !covered.has(unwrap(candidate)))
      .flatMap(candidate => this.pinnedTags(candidate) ?? this.namesOf(candidate).slice(0, 1));
    return unique([...this.mapping.keys(), ...implicit]);
  }

  /** The named and mapped schemas that extend the owner. */
  get heirs(): readonly Schema[] {
    const { owner } = this;
    const named = namedHeirs(owner.description).get(owner) ?? [];
    this.knownHeirs ??= unique([...named, ...this.mapped()]).filter(heir => heir !== owner);
    return this.knownHeirs;
  }

  private mapped(): Schema[] {
    return this.mapping.keys().flatMap(tag => this.targetOf(this.mapping.get(tag)) ?? []);
  }

  private namesOf(candidate: Schema): string[] {
    const { description } = this.owner;
    const chain = description.chain(candidate.node, 'Schema');
    const declared = chain.flatMap(link => TAG_EXTENSIONS.map(extension => link.text(extension)));
    const referred = chain.map(link => link.text('$ref')).map(reference => reference && lastName(reference));
    return [...declared, ...(componentNames(description).get(unwrap(candidate)) ?? []), ...referred].filter(isString);
  }

  /** The values that a candidate's own `const` or `enum` allows for the property. */
  private pinnedTags(candidate: Schema): readonly unknown[] | undefined {
    const lists = propertySchemas(conjunction(candidate), this.property).map(part => part.allowedValues);
    const [first, ...others] = lists.filter(isDefined);
    return first?.filter(tag => others.every(list => list.includes(tag)));
  }
}

/** `Cat` for both `#/components/schemas/Cat` and `models/Cat.yaml`. */
export const lastName = (reference: string): string =>
  decode(reference.slice(reference.lastIndexOf('/') + 1)).replace(/\.(json|ya?ml)#?$/, '');

function namedSchemas(description: Description): [string, Schema][] {
  const entries = description.components('schemas').entries();
  return entries.map(([name, node]) => [name, schemaAt(node, description)]);
}

const componentNames = memoize((description: Description) => {
  const names = new Map<Schema, string[]>();
  for (const [name, schema] of namedSchemas(description)) cached(names, unwrap(schema), () => []).push(name);
  return names;
});

const namedHeirs = memoize((description: Description) => {
  const heirs = new Map<Schema, Schema[]>();
  for (const [, schema] of namedSchemas(description)) {
    const bases = conjunction(schema).filter(base => base.has('discriminator'));
    for (const base of bases) cached(heirs, base, () => []).push(schema);
  }
  return heirs;
});

/** The schema's own discriminator: a property name in 2.0, an object later. */
export const discriminatorOf = (schema: Schema): Discriminator | undefined =>
  schema.has('discriminator') ? readDiscriminator(schema) : undefined;

const readDiscriminator = memoize((schema: Schema): Discriminator | undefined => {
  const property = schema.node.text('discriminator') ?? schema.node.child('discriminator').text('propertyName');
  return property === undefined ? undefined : new Discriminator(schema, property);
});

/** The discriminators of base schemas that this one is, or extends. Each may select an heir. */
export const baseDiscriminators = (schema: Schema): readonly Discriminator[] =>
  schema.has('discriminator') || schema.has('allOf') || schema.has('$ref') ? inheritedDiscriminators(schema) : [];

const inheritedDiscriminators = memoize((schema: Schema): Discriminator[] => {
  const bases = conjunction(schema).filter(part => part.has('discriminator') && branchesOf(part).length === 0);
  return bases.map(discriminatorOf).filter(isDefined);
});

/** Every schema that may apply to the same value as this one, one step away, the heirs of a base included. */
export function possiblePartsOrHeirsOf(schema: Schema): Schema[] {
  const discriminator = discriminatorOf(schema);
  const parts = possiblePartsOf(schema);
  return discriminator && branchesOf(schema).length === 0 ? [...parts, ...discriminator.heirs] : parts;
}
