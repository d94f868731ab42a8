import { isDefined, isObject } from '../../text/json.js';
import { listOf, quote } from '../../text/wording.js';
import { conjunction, unwrap } from '../composition.js';
import { baseDiscriminators, type Discriminator, discriminatorOf } from '../discriminator.js';
import { branchName } from '../names.js';
import type { Schema } from '../schema.js';
import { blameClosest } from './closest.js';
import type { Check, Context } from './context.js';
import type { Outcome } from './outcome.js';
import { failChoice } from './values.js';

export const checkBranches: Check = (outcome, context) => {
  for (const keyword of ['oneOf', 'anyOf']) {
    const branches = outcome.schema.list(keyword);
    if (branches.length > 0) checkUnion(outcome, context, branches, keyword === 'oneOf');
  }
};

function checkUnion(outcome: Outcome, context: Context, branches: readonly Schema[], exclusive: boolean): void {
  const { schema, at } = outcome;
  // A child that extends its parent has already chosen among the parent's branches.
  const others = branches.filter(branch => unwrap(branch) !== schema);
  if (others.length === 0 || others.some(branch => context.isActive(unwrap(branch), at))) return;

  const discriminator = isObject(at.value) ? discriminatorFor(schema, branches) : undefined;
  const chosen = discriminator && choose(discriminator, branches, outcome);
  if (chosen) {
    outcome.include(context.enter(chosen, at));
    return;
  }

  const results = others.map(branch => context.enter(branch, at));
  const matching = results.filter(result => result.valid);
  const rivals = exclusive ? matching.filter(result => result.certain) : [];
  if (matching.length > 0 && rivals.length <= 1) {
    const wasDoubtful = outcome.doubtful;
    for (const result of matching) outcome.include(result);
    const isSure = exclusive ? matching.length === rivals.length : matching.some(result => result.certain);
    outcome.doubtful = wasDoubtful || !isSure;
  } else if (discriminator && failTag(outcome, discriminator, branches)) {
    outcome.lend(branches);
  } else if (matching.length === 0) {
    blameClosest(outcome, results);
  } else {
    const advice = 'Make the branches exclusive, or use "anyOf".';
    const names = (): string[] => rivals.map(rival => branchName(rival.schema, branches));
    outcome.fail('other', () => `must match exactly one branch of "oneOf", but matches ${listOf(names())}. ${advice}`);
    for (const result of matching) outcome.include(result);
  }
}

/** The union's own discriminator, one beside it in `allOf`, or one that all its branches inherit. */
function discriminatorFor(schema: Schema, branches: readonly Schema[]): Discriminator | undefined {
  const [first = [], ...others] = branches.map(baseDiscriminators);
  return (
    discriminatorOf(schema) ??
    baseDiscriminators(schema)[0] ??
    first.find(inherited => others.every(list => list.includes(inherited)))
  );
}

function choose(
  discriminator: Discriminator,
  branches: readonly Schema[],
  { schema, at }: Outcome,
): Schema | undefined {
  const target = discriminator.select(at.get(discriminator.property), branches);
  if (!target) return undefined;
  if (branches.includes(target)) return target;
  const meant = unwrap(target);
  const candidates = [
    branches.filter(branch => unwrap(branch) === meant),
    branches.filter(branch => conjunction(branch).includes(meant)),
  ];
  const only = candidates.find(list => list.length === 1)?.[0];
  // A union's own mapping may name a schema that it does not list; a base's mapping must stay within the union.
  const extendsBranch = branches.some(branch => conjunction(target).includes(unwrap(branch)));
  return only ?? (discriminator.owner === schema || extendsBranch ? target : undefined);
}

/** Blames a tag that selects nothing, which says more than any complaint about the branches. */
function failTag(outcome: Outcome, discriminator: Discriminator, branches: readonly Schema[]): boolean {
  const { property } = discriminator;
  const tag = outcome.at.child(property);
  const tags = discriminator.tags(branches).filter(isDefined);
  if (tags.length === 0 || tags.includes(tag.value)) return false;
  if (tag.exists) failChoice(outcome, tag, tags);
  else {
    const explain = (): string =>
      `lacks the discriminator property ${quote(property)}: ${listOf(tags.map(quote), 'or')}.`;
    outcome.fail('missing', explain, { expected: [property] });
  }
  return true;
}
