import { isDefined, isObject } from '../../text/json.js';
import { listOf, quote } from '../../text/wording.js';
import { conjunction, unwrap } from '../composition.js';
import { baseDiscriminators, type Discriminator, discriminatorOf } from '../discriminator.js';
import { branchName, countingNote } from '../names.js';
import { identicalBranches } from '../satisfiability/identical-branches.js';
import type { Schema } from '../schema.js';
import { blameClosest } from './closest.js';
import { Outcome, type SchemaFault } from './outcome.js';
import type { Check, Validation } from './validation.js';
import { failChoice } from './values.js';

export const checkBranches: Check = (outcome, validation) => {
  for (const keyword of ['oneOf', 'anyOf']) {
    const branches = outcome.schema.list(keyword);
    if (branches.length > 0) checkUnion(outcome, validation, branches, keyword === 'oneOf');
  }
};

function checkUnion(outcome: Outcome, validation: Validation, branches: readonly Schema[], exclusive: boolean): void {
  const { schema, at } = outcome;
  // A child that extends its parent has already chosen among the parent's branches.
  const others = branches.filter(branch => unwrap(branch) !== schema);
  if (others.length === 0 || others.some(branch => validation.isActive(unwrap(branch), at))) return;

  const discriminator = isObject(at.value) ? discriminatorFor(schema, branches) : undefined;
  const chosen = discriminator && choose(discriminator, branches, outcome);
  if (chosen) {
    outcome.include(validation.enter(chosen, at));
    return;
  }

  const results = others.map(branch => validation.enter(branch, at));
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
    const explain = (): string => {
      const names = listOf(rivals.map(rival => branchName(rival.schema, branches)));
      return `must match exactly one branch of "oneOf", but matches ${names}.${countingNote(names)}`;
    };
    const cure = (): string => 'Make the branches exclusive, or use "anyOf"';
    // Branches that are just `true` say nothing that could be told apart, so the value keeps its verdict.
    const follows = (): SchemaFault | undefined =>
      identicalBranches(schema).some(([twin]) => twin.node.value !== true) ? 'contradiction' : undefined;
    outcome.fail('other', 'oneOf', explain, { cause: () => schema.node.child('oneOf'), follows, cure });
    for (const result of matching) outcome.include(result);
  }
}

/** The union's own discriminator, one beside it in `allOf`, or one that all its branches inherit. */
function discriminatorFor(schema: Schema, branches: readonly Schema[]): Discriminator | undefined {
  const own = discriminatorOf(schema) ?? baseDiscriminators(schema)[0];
  if (own) return own;
  const [first = [], ...others] = branches.map(baseDiscriminators);
  return first.find(inherited => others.every(list => list.includes(inherited)));
}

function choose(discriminator: Discriminator, branches: readonly Schema[], outcome: Outcome): Schema | undefined {
  const target = discriminator.select(outcome.at.get(discriminator.property), branches);
  if (!target) return undefined;
  if (branches.includes(target)) return target;
  const meant = unwrap(target);
  const same = branches.filter(branch => unwrap(branch) === meant);
  const extending = branches.filter(branch => conjunction(branch).includes(meant));
  const only = [same, extending].find(list => list.length === 1)?.[0];
  // A union's own mapping may name a schema that it does not list; a base's mapping must stay within the union.
  const extendsBranch = branches.some(branch => conjunction(target).includes(unwrap(branch)));
  return only ?? (discriminator.owner === outcome.schema || extendsBranch ? target : undefined);
}

/** Blames a tag that selects nothing, which says more than any complaint about the branches. */
function failTag(outcome: Outcome, discriminator: Discriminator, branches: readonly Schema[]): boolean {
  const { property } = discriminator;
  const tag = outcome.at.child(property);
  const tags = discriminator.tags(branches).filter(isDefined);
  if (tags.length === 0 || tags.includes(tag.value)) return false;
  const explain = (): string =>
    `lacks the discriminator property ${quote(property)}: ${listOf(tags.map(quote), 'or')}.`;
  if (tag.exists) failChoice(outcome, tag, tags);
  else outcome.fail('missing', 'discriminator', explain, { expected: [property] });
  return true;
}

/** Adds the child schema that a base schema's discriminator selects for the object. */
export function withHeirs(base: Outcome, validation: Validation): Outcome {
  const { schema, at } = base;
  const outcome = new Outcome(schema, at);
  outcome.include(base);
  const applied = conjunction(schema);
  for (const discriminator of baseDiscriminators(schema)) {
    const { heirs, owner, property, mapping } = discriminator;
    const heir = discriminator.select(at.get(property), [owner, ...heirs]);
    if (!heir) {
      // Without a usable tag, the object may be any heir of the schema that it is given as.
      outcome.lend(heirs.filter(candidate => conjunction(candidate).includes(unwrap(schema))));
      // A mapping to a file that no `$ref` loads.
      if (mapping.has(String(at.get(property)))) outcome.giveUp();
    } else if (!applied.includes(heir)) {
      // Given as one child and tagged as another: the schema it is given as stands.
      const isMistagged = heirs.some(sibling => applied.includes(sibling) && !conjunction(heir).includes(sibling));
      if (isMistagged) outcome.lend([heir]);
      else outcome.include(validation.enter(heir, at));
    }
  }
  return outcome;
}
