import type { Description } from '../document/description.js';
import { cached, memoize } from '../document/memo.js';
import { Node } from '../document/node.js';
import { decode } from '../document/uri.js';
import { scalarsIn } from '../examples/serialized.js';
import { conjunction } from '../schema/composition.js';
import { type Schema, schemaAt } from '../schema/schema.js';
import { Validation } from '../schema/validation/validation.js';
import { isDefined } from '../text/json.js';
import type { Operation } from './node-model.js';
import { serviceOf } from './openapi/service.js';
import { baseUrlsOf, pathShape, specificityOf, templateNames, valuesBetween } from './routes.js';

const TEMPLATE = '{}';
// Enough to show the fault; it keeps thousands of paths that all cross from being compared pair by pair.
const MAX_RIVALS = 200;
const SAMPLE_KEYWORDS = ['example', 'default', 'minimum'];
const COMMON_VALUES = ['1', 'x', 'true', '00000000-0000-4000-8000-000000000000', '2024-01-31', 'a@example.com'];

export interface Crossing {
  later: Operation;
  earlier: Operation;
  /** A path that both match. */
  url: string;
  fork: Fork;
}

/** The first template that stands where the other path has fixed text. */
interface Fork {
  /** The path that has it, and the part of that up to it. */
  path: string;
  start: string;
  index: number;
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
        crossings.push({ later, earlier, url, fork: forkOf(later.path, earlier.path) });
    }
    tree.add(keys, later);
  }
  return crossings;
}

function forkOf(a: string, b: string): Fork {
  const mine = a.split('/');
  const theirs = b.split('/');
  const rank = (segment = ''): number => specificityOf(pathShape(segment).split(TEMPLATE));
  const index = mine.findIndex((segment, at) => rank(segment) !== rank(theirs[at]));
  const wider = rank(mine[index]) < rank(theirs[index]) ? mine : theirs;
  return { path: wider.join('/'), start: wider.slice(0, index + 1).join('/'), index };
}

/** One segment of an operation's path: literal text, with a parameter between each two pieces. */
interface Segment {
  pieces: string[];
  schemas: (Schema | undefined)[];
}

function segmentsOf({ path, request }: Operation, description: Description): Segment[] {
  function schemaOf(name: string): Schema | undefined {
    const source = request.path.find(parameter => parameter.name === name)?.schemaSource;
    return source && schemaAt(source, description);
  }
  const texts = path.split('/');
  return texts.map(text => ({ pieces: pathShape(text).split('{}'), schemas: templateNames(text).map(schemaOf) }));
}

/** A path that both match, if we can find one and each is the more specific in some segment. */
function crossingOf(mine: Segment[], theirs: Segment[]): string | undefined {
  const pairs = mine.map((segment, index) => [segment, theirs[index] ?? segment] as const);
  const leads = pairs.map(([a, b]) => specificityOf(a.pieces) - specificityOf(b.pieces));
  if (!leads.some(lead => lead > 0) || !leads.some(lead => lead < 0)) return undefined;
  const overlaps = pairs.map(([a, b]) => overlapOf(a, b));
  return overlaps.includes(undefined) ? undefined : overlaps.join('/');
}

/** Text that both segments match, if we can find any. */
function overlapOf(a: Segment, b: Segment): string | undefined {
  const fitsBoth = (text: string): boolean => matches(a, text) && matches(b, text);
  const literal = [a, b].find(segment => segment.pieces.length === 1);
  if (literal) return literal.pieces.find(fitsBoth);
  const values = [...samplesOf(a), ...samplesOf(b), ...COMMON_VALUES];
  const fill = ({ pieces }: Segment, value: string): string => pieces.join(value);
  const fills = values.flatMap(value => [fill(a, value), fill(b, value), fill(a, fill(b, value))]);
  return fills.find(text => !text.includes('/') && fitsBoth(text));
}

function matches({ pieces, schemas }: Segment, text: string): boolean {
  if (pieces.length === 1) return text === pieces[0];
  return valuesBetween(pieces, text)?.every((value, index) => accepts(schemas[index], decode(value))) ?? false;
}

function samplesOf({ schemas }: Segment): string[] {
  const parts = schemas.flatMap(schema => (schema ? conjunction(schema) : []));
  const values = parts.flatMap(part => [...(part.allowedValues ?? []), ...SAMPLE_KEYWORDS.map(key => part.get(key))]);
  return values.filter(value => value !== undefined && typeof value !== 'object').map(String);
}

/** Whether text from a URL is valid as any of the values that it may stand for. */
function accepts(schema: Schema | undefined, text: string): boolean {
  if (!schema) return true;
  const scalars = scalarsIn(text);
  const readings = [...scalars, ...scalars.map(scalar => [scalar])];
  return readings.some(value => new Validation(schema, new Node(value, schema.node.file)).outcome.valid);
}
