import { reachable } from '../../document/collections.js';
import type { Node } from '../../document/node.js';
import type { Key } from '../../text/json.js';
import type { Schema } from '../schema.js';

/**
 * `forbidden` faults are about a key or item that must not be there, `missing` ones about a key that must.
 * `type` and `choice` faults list what is `expected`, so that those of several branches can be joined.
 */
export type FaultKind = 'type' | 'choice' | 'format' | 'bound' | 'missing' | 'forbidden' | 'other';

/** What is wrong with a schema, so that it rejects a value which may well be right. */
export type SchemaFault =
  // A slip in `required`.
  | 'slip'
  // A name that one schema both requires and forbids, or branches that are identical or of another type.
  | 'contradiction'
  // A name that two members require and forbid between them, or a `$ref` beside another type.
  | 'conflict'
  // A `type` that rejects its own `enum`.
  | 'mistyped'
  // `properties` on an array.
  | 'idle'
  // A property outside `properties`, or an empty `enum`.
  | 'structure';

export interface Fault {
  kind: FaultKind;
  /** The keyword that the value breaks. */
  keyword: string;
  schema: Schema;
  at: Node;
  expected?: readonly unknown[];
  /** For a forbidden key, the names that it may be a slip for. */
  declaredNames?(): string[];
  /** The keyword that may be the real fault, and so makes one of all that it rejects in a value. */
  cause?(): Node | undefined;
  /** The fault of the schema that this one merely follows from, if there is one. Slow. */
  follows?(): SchemaFault | undefined;
  /** The rest of a sentence about the value. Lazy, since most faults are in branches that nobody meant. */
  explain(): string;
  /** How to make the schema accept the value, where that is plain. Where the schema is will follow. */
  cure?(): string | undefined;
}

// Most outcomes have empty lists, so they share one until they need their own.
const NONE: readonly never[] = [];

function append<T>(list: readonly T[], item: T): readonly T[] {
  if (list === NONE) return [item];
  (list as T[]).push(item);
  return list;
}

/** What came of applying one schema to one value. Outcomes are shared, so they form a graph rather than a tree. */
export class Outcome {
  faults: readonly Fault[] = NONE;
  /** Outcomes of the subschemas that apply, to this value and to those inside it. */
  parts: readonly Outcome[] = NONE;
  /** Schemas that do not apply here, yet whose names an example may fairly use. */
  lenders: readonly Schema[] = NONE;
  /** The keys or indexes that this schema's own keywords dealt with, for `unevaluated*`. */
  evaluated: readonly Key[] = NONE;
  /** Faults here and in all parts. */
  faultCount = 0;
  /** Keys that `properties` and `patternProperties` matched, here and in all parts. */
  matchCount = 0;
  /** Valid only by a concession, or for want of a check. Such a match is no ground for a finding under `not` or `oneOf`. */
  doubtful = false;
  /** Something that may declare keys here could not be applied. */
  incomplete = false;
  /** Still being worked out. */
  active = false;

  constructor(
    readonly schema: Schema,
    readonly at: Node,
  ) {}

  get valid(): boolean {
    return this.faultCount === 0;
  }

  get certain(): boolean {
    return this.valid && !this.doubtful;
  }

  fail(kind: FaultKind, keyword: string, explain: () => string, details: Partial<Fault> = {}): void {
    this.faults = append(this.faults, { kind, keyword, explain, schema: this.schema, at: this.at, ...details });
    this.faultCount++;
  }

  include(part: Outcome): void {
    this.parts = append(this.parts, part);
    this.faultCount += part.faultCount;
    this.matchCount += part.matchCount;
    this.doubtful ||= part.doubtful;
  }

  markEvaluated(key: Key): void {
    this.evaluated = append(this.evaluated, key);
  }

  lend(schemas: readonly Schema[]): void {
    this.lenders = [...this.lenders, ...schemas];
  }

  giveUp(): void {
    this.doubtful = true;
    this.incomplete = true;
  }

  /** This outcome and those of its parts that are about the same value. */
  inPlace(): Outcome[] {
    return reachable<Outcome>([this], outcome => outcome.parts.filter(part => part.at === this.at));
  }

  /** Those of the keys that no schema for this value has dealt with; none if a schema could not be applied. */
  unevaluated<K extends Key>(keys: Iterable<K>): K[] {
    const applied = this.inPlace();
    if (applied.some(part => part.incomplete)) return [];
    const evaluated = new Set(applied.flatMap(part => part.evaluated));
    return [...keys].filter(key => !evaluated.has(key));
  }

  /** The faults here and in all parts, the outermost schema's first. */
  allFaults(): Fault[] {
    const failed = reachable<Outcome>([this], ({ parts }) => parts.filter(part => !part.valid));
    return failed.flatMap(outcome => outcome.faults);
  }

  /** The faults of the value itself, the outermost schema's first. */
  ownFaults(): Fault[] {
    return this.inPlace().flatMap(outcome => outcome.faults.filter(fault => fault.at === this.at));
  }
}
