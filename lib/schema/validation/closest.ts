import { unique, uniqueBy } from '../../document/collections.js';
import type { Node } from '../../document/node.js';
import { fingerprint, isDefined, type JsonType } from '../../text/json.js';
import { listOf, quote } from '../../text/wording.js';
import type { Fault, FaultKind, Outcome } from './outcome.js';
import { failChoice, failType } from './values.js';

/** How a branch that failed fits the value. */
interface Fit {
  outcome: Outcome;
  faults: Fault[];
  /** Properties that the branch limits by `const` or `enum`, with the fault if the value is not among those. */
  tags: Map<Node, Fault | undefined>;
  declaredKeys: number;
}

/** No branch matches: reports against the one that the author most likely meant. */
export function blameClosest(union: Outcome, branches: readonly Outcome[]): void {
  const all = branches.map(fitOf);
  const fits = all.filter(fit => !faultOf(fit, 'type'));
  if (fits.length === 0) {
    failType(union, joined(all.map(fit => faultOf(fit, 'type'))) as JsonType[]);
    union.lend(branches.map(branch => branch.schema));
    return;
  }
  if (fits.every(fit => faultOf(fit, 'choice'))) {
    failChoice(union, union.at, joined(fits.map(fit => faultOf(fit, 'choice'))));
    return;
  }

  const [closest, ...tied] = best(fits);
  if (!closest) return;
  const strayTag = [...closest.tags.keys()].find(tag => fits.every(fit => fit.tags.get(tag)));
  if (strayTag) failChoice(union, strayTag, joined(fits.map(fit => fit.tags.get(strayTag))));
  const lacking = [closest, ...tied].map(fit => (fit.outcome.faultCount === 1 ? faultOf(fit, 'missing') : undefined));
  const alternatives = lacking.every(isDefined) ? joined(lacking) : [];
  if (alternatives.length > 1) {
    union.fail(
      'other',
      'required',
      () => `lacks a required property: it needs ${listOf(alternatives.map(quote), 'or')}.`,
    );
  } else if (!strayTag || tied.length === 0) {
    union.include(closest.outcome);
    return;
  }
  // We cannot tell which branch was meant, so no key is blamed for missing from one.
  union.incomplete = true;
}

const faultOf = (fit: Fit, kind: FaultKind): Fault | undefined => fit.faults.find(fault => fault.kind === kind);

function joined(faults: (Fault | undefined)[]): unknown[] {
  const expected = faults.flatMap(fault => fault?.expected ?? []);
  return uniqueBy(expected, fingerprint);
}

function fitOf(outcome: Outcome): Fit {
  const applied = outcome.inPlace();
  const inside = applied.flatMap(part => part.parts).filter(part => part.at !== outcome.at);
  const tags = new Map<Node, Fault | undefined>();
  for (const part of inside.flatMap(property => property.inPlace())) {
    const fault = part.faults.find(({ kind, at }) => kind === 'choice' && at === part.at);
    if (fault || (part.valid && part.schema.allowedValues)) tags.set(part.at, tags.get(part.at) ?? fault);
  }
  // A union inside the branch blames its tag itself.
  for (const fault of applied.flatMap(part => part.faults)) {
    if (fault.kind === 'choice' && fault.at !== outcome.at) tags.set(fault.at, fault);
  }
  const declared = applied.flatMap(({ schema }) => outcome.at.keys().filter(key => schema.names(key)));
  return { outcome, faults: outcome.ownFaults(), tags, declaredKeys: unique(declared).length };
}

/** The fits that score highest, each measure breaking the ties of the one before. */
function best(fits: Fit[]): Fit[] {
  const contested = new Set(fits.flatMap(fit => [...fit.tags].flatMap(([tag, fault]) => (fault ? [tag] : []))));
  const measures: ((fit: Fit) => number)[] = [
    fit => (faultOf(fit, 'choice') || fit.outcome.schema.rejectsAll ? 0 : 1),
    fit => [...fit.tags].filter(([tag, fault]) => !fault && contested.has(tag)).length,
    fit => fit.declaredKeys,
    fit => fit.outcome.matchCount - fit.outcome.faultCount || 0,
  ];
  return measures.reduce((leaders, measure) => {
    const top = leaders.reduce((highest, fit) => Math.max(highest, measure(fit)), -Infinity);
    return leaders.filter(fit => measure(fit) === top);
  }, fits);
}
