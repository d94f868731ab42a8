import type { Spectral } from '@stoplight/spectral-core';
import { referencedDocumentsOf } from '../engine.js';
import { findCircular } from './cycles.js';
import { dereference, graphOf } from './dereference.js';
import type { References } from './references.js';

export type Resolver = NonNullable<NonNullable<ConstructorParameters<typeof Spectral>[0]>['resolver']>;

function once<T>(make: () => T): () => T {
  let made: { value: T } | undefined;
  return () => {
    made ??= { value: make() };
    return made.value;
  };
}

/** A resolver for one run, which hands Spectral what we have already found. It dereferences only if a rule needs that. */
export function resolverFor(references: References, isNeeded: boolean): Resolver {
  const circular = once(() => findCircular(references));
  const graph = once(() => graphOf(references, circular()));
  const resolver = {
    uriCache: {},
    resolve: async (data: unknown) => ({
      result: isNeeded ? dereference(references, circular()) : data,
      // Built when a rule first reads it.
      graph: new Proxy({}, { get: (_, key) => Reflect.get(graph(), key) }),
      errors: [],
    }),
  };
  Object.assign(referencedDocumentsOf(resolver), Object.fromEntries(references.documents));
  return resolver as unknown as Resolver;
}

/** For an overlay, whose `$ref`s are for the description that it is applied to. */
export const NO_RESOLVER = {
  uriCache: {},
  resolve: async (result: unknown) => ({ result, graph: null, errors: [] }),
} as unknown as Resolver;
