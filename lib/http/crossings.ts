import type { Description } from '../document/description.js';
import { cached, memoize } from '../document/memo.js';
import { isDefined } from '../text/json.js';
import type { Operation } from './node-model.js';
import { serviceOf } from './openapi/service.js';
import { baseUrlsOf } from './routes.js';
import { crossingOf, segmentsOf } from './segments.js';

const TEMPLATE = '{}';
// Enough to show the fault; it keeps thousands of paths that all cross from being compared pair by pair.
const MAX_RIVALS = 200;

export interface Crossing {
  later: Operation;
  earlier: Operation;
  /** A path that both match. */
  url: string;
}

/** Operations by method and segments, with all templates under one key. */
class RouteTree {
  private readonly children = new Map<string, RouteTree>();
  private readonly operations: Operation[] = [];

  add(keys: string[], operation: Operation): void {
    let tree: RouteTree = this;
    for (const key of keys) tree = cached(tree.children, key, () => new RouteTree());
    tree.operations.push(operation);
  }

  /** The operations whose literal segments agree with these. */
  candidates(keys: string[]): Operation[] {
    let trees: RouteTree[] = [this];
    for (const key of keys) {
      trees = trees.flatMap(({ children }) =>
        key === TEMPLATE ? [...children.values()] : [children.get(key), children.get(TEMPLATE)].filter(isDefined),
      );
    }
    return trees.flatMap(tree => tree.operations);
  }
}

/** Pairs of operations that one URL matches, where each is the more specific in some segment. */
export function findCrossings(description: Description): Crossing[] {
  const segments = memoize((operation: Operation) => segmentsOf(operation, description));
  const trees = new Map<string, RouteTree>();
  const crossings: Crossing[] = [];
  // A concrete path is matched before any template.
  for (const later of serviceOf(description).operations.filter(({ path }) => path.includes('{'))) {
    const keys = later.path.split('/').map(text => (text.includes('{') ? TEMPLATE : text));
    const tree = cached(trees, `${later.method} ${keys.length}`, () => new RouteTree());
    for (const earlier of tree.candidates(keys).slice(0, MAX_RIVALS)) {
      const url = crossingOf(segments(later), segments(earlier));
      if (url !== undefined && baseUrlsOf(later).some(base => baseUrlsOf(earlier).includes(base)))
        crossings.push({ later, earlier, url });
    }
    tree.add(keys, later);
  }
  return crossings;
}
