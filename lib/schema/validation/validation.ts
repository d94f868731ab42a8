import type { Description } from '../../document/description.js';
import { cached, memoize } from '../../document/memo.js';
import type { Node } from '../../document/node.js';
import { isObject, type Key, typeOf } from '../../text/json.js';
import { quote } from '../../text/wording.js';
import { schemaVisitsWith } from '../all.js';
import { admitsNull, partsOf, schemasAlong } from '../composition.js';
import { type Direction, markedNames, mayOmit } from '../direction.js';
import { baseDiscriminators, possiblePartsOrHeirsOf } from '../discriminator.js';
import { fitsTypes } from '../keywords.js';
import { LIMITS } from '../limits.js';
import { patternFor } from '../pattern/pattern.js';
import type { Schema } from '../schema.js';
import { withHeirs } from './branches.js';
import { DynamicScope } from './dynamic-scope.js';
import { Outcome } from './outcome.js';
import { type KeywordPlan, planFor } from './plan.js';
import { checkChoices, failType } from './values.js';

// Tracking scopes means searching files for anchors, so it waits until a description has a use for them.
const usesDynamicScope = memoize((description: Description) => schemaVisitsWith(description, '$dynamicRef').length > 0);

const newOutcomes = (): Map<Schema, Outcome> => new Map();

/** Checks a group of keywords of `outcome.schema` against `outcome.at`, and records the result in the outcome. */
export type Check = (outcome: Outcome, validation: Validation) => void;

/** Validates one value. Each schema is applied to each part of it once, so shared and recursive schemas stay cheap. */
export class Validation {
  readonly outcome: Outcome;
  /** The first thing that a limit kept us from checking. */
  unchecked: { at: Node; reason: string } | undefined;
  private readonly tracksScope: boolean;
  private scope = new DynamicScope();
  private extended: Map<Outcome, Outcome> | undefined;
  private depth = 0;
  private evaluations = 0;

  constructor(
    readonly schema: Schema,
    readonly value: Node,
    readonly direction?: Direction,
    /** Tells a text that stands for a value which is not known, and so fits any schema. */
    private readonly isUnknown?: (text: string) => boolean,
  ) {
    this.tracksScope = usesDynamicScope(schema.description);
    this.outcome = this.enter(schema, value);
  }

  /** Applies a schema that the value is meant to be: a base schema's discriminator may select an heir. */
  enter(schema: Schema, value: Node): Outcome {
    const base = this.apply(schema, value);
    if (!isObject(value.value) || baseDiscriminators(schema).length === 0) return base;
    this.extended ??= new Map();
    if (!this.extended.has(base)) {
      // Set first, in case the heirs' discriminators lead back here.
      this.extended.set(base, base);
      this.extended.set(base, withHeirs(base, this));
    }
    return this.extended.get(base) ?? base;
  }

  /** Applies a schema as one part of a composition. */
  apply(schema: Schema, value: Node): Outcome {
    const plan = planFor(schema);
    if (!plan.composes && typeof value.value !== 'object') {
      // Most pairs are like this. Nothing recurses from them, so nothing need be remembered.
      const leaf = new Outcome(schema, value);
      if (!this.exceedsLimits(leaf)) this.check(leaf, plan);
      return leaf;
    }
    const outer = this.scope;
    const scope = this.tracksScope ? outer.enter(schema) : outer;
    const outcomes = cached(scope.outcomes, value, newOutcomes);
    const known = outcomes.get(schema);
    if (known && !known.active) return known;
    const outcome = new Outcome(schema, value);
    // A schema that includes itself adds nothing the second time, and proves nothing.
    if (known) outcome.doubtful = true;
    if (known || this.exceedsLimits(outcome)) return outcome;
    outcomes.set(schema, outcome);
    outcome.active = true;
    this.depth++;
    this.scope = scope;
    this.check(outcome, plan);
    this.scope = outer;
    this.depth--;
    outcome.active = false;
    return outcome;
  }

  /** Where the schema's `$dynamicRef` leads, given the schemas entered so far. */
  dynamicTargetOf(schema: Schema): Schema | undefined {
    return this.scope.targetOf(schema);
  }

  /** Whether the schema is being applied to this value further out, as a child is whose parent lists it in `oneOf`. */
  isActive(schema: Schema, value: Node): boolean {
    return this.scope.outcomes.get(value)?.get(schema)?.active === true;
  }

  /** Whether the object may leave out a name that the outcome's schema requires. */
  mayOmit(name: string, { schema, at }: Outcome): boolean {
    if (!markedNames(schema.description).has(name)) return false;
    return mayOmit(name, schema, this.schema, this.pathTo(at), this.direction);
  }

  /** Tests a pattern. Undefined, with the outcome marked doubtful, when there is no answer. */
  matches(pattern: string, text: string, outcome: Outcome): boolean | undefined {
    const answer = patternFor(pattern, outcome.schema).test(text);
    if (typeof answer === 'boolean') return answer;
    outcome.doubtful = true;
    if (answer === 'costly') {
      // A property name has no place of its own.
      const at = outcome.at.parent ? outcome.at : this.value;
      this.unchecked ??= { at, reason: `the pattern ${quote(pattern)} takes too many steps to match` };
    }
    return undefined;
  }

  /** Whether any schema that may apply to the object declares the key. For advice only: it is slow. */
  isDeclaredNearby(key: string, object: Node): boolean {
    return this.schemasPossiblyAt(object).some(schema => schema.names(key));
  }

  /** The schemas that apply to a value inside this one, whichever branches match. For advice only: it is slow. */
  schemasAlwaysAt(inner: Node): Schema[] {
    return schemasAlong([this.schema], this.pathTo(inner), partsOf);
  }

  /** The schemas that apply to a part of the value in one branch or another. */
  schemasPossiblyAt(inner: Node): Schema[] {
    return schemasAlong([this.schema], this.pathTo(inner), possiblePartsOrHeirsOf);
  }

  private pathTo(inner: Node): Key[] {
    return inner.path.slice(this.value.path.length);
  }

  private exceedsLimits(outcome: Outcome): boolean {
    const tooDeep = this.depth >= LIMITS.depth;
    if (!tooDeep && ++this.evaluations <= LIMITS.evaluations) return false;
    const reason = tooDeep
      ? `its schemas nest more than ${LIMITS.depth} deep`
      : `it takes more than ${LIMITS.evaluations} steps to validate`;
    this.unchecked ??= { at: this.value, reason };
    outcome.giveUp();
    return true;
  }

  private check(outcome: Outcome, { steps }: KeywordPlan): void {
    const { schema, at } = outcome;
    if (schema.rejectsAll) {
      outcome.fail('forbidden', 'false', () => 'is not allowed: its schema is "false".');
      return;
    }
    if (this.isUnknown && typeof at.value === 'string' && this.isUnknown(at.value)) {
      outcome.giveUp();
      return;
    }
    if (at.value === null && admitsNull(schema)) {
      checkChoices(outcome);
      outcome.doubtful = true;
      return;
    }
    const type = typeOf(at.value);
    if (schema.types && !fitsTypes(type, schema.types)) {
      // Every other complaint would follow from this one.
      failType(outcome, schema.types);
      outcome.incomplete = true;
      return;
    }
    if (schema.isIncomplete) outcome.giveUp();
    for (const { check, types } of steps) if (!types || types.includes(type)) check(outcome, this);
  }
}
