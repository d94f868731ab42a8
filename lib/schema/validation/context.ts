import type { Node } from '../../document/node.js';
import type { Schema } from '../schema.js';
import type { Outcome } from './outcome.js';

/** What the checks of keywords may ask of the validation that runs them. */
export interface Context {
  /** Applies a schema that the value is meant to be: a base schema's discriminator may select an heir. */
  enter(schema: Schema, value: Node): Outcome;
  /** Applies a schema as one part of a composition. */
  apply(schema: Schema, value: Node): Outcome;
  /** Where the schema's `$dynamicRef` leads, given the schemas entered so far. */
  dynamicTargetOf(schema: Schema): Schema | undefined;
  /** Whether the schema is being applied to this value further out, as a child is whose parent lists it in `oneOf`. */
  isActive(schema: Schema, value: Node): boolean;
  /** Whether the object may leave out a name that the outcome's schema requires. */
  mayOmit(name: string, outcome: Outcome): boolean;
  /** Whether any schema that may apply to the object declares the key. For advice only: it is slow. */
  isDeclaredNearby(key: string, object: Node): boolean;
  /** Tests a pattern. Undefined, with the outcome marked doubtful, when there is no answer. */
  matches(pattern: string, text: string, outcome: Outcome): boolean | undefined;
}

/** Checks a group of keywords of `outcome.schema` against `outcome.at`, and records the result in the outcome. */
export type Check = (outcome: Outcome, context: Context) => void;
