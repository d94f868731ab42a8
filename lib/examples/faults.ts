import { groupBy } from '../document/collections.js';
import type { Fault, FaultKind } from '../schema/validation/outcome.js';

// If a value must go, or has the wrong type, choice or format, whatever else is wrong with it follows from that.
const OVERRIDING: FaultKind[] = ['forbidden', 'type', 'choice', 'format'];

const REFERENCE_ADVICE =
  'lacks its required properties: inside an example, "$ref" is plain data and refers to nothing.';

/** One fault for each thing that the author must change. */
export function essentialFaults(faults: Fault[]): Fault[] {
  return [...groupBy(faults, fault => fault.at).values()].flatMap(group => {
    const [first] = OVERRIDING.flatMap(kind => group.filter(fault => fault.kind === kind));
    if (first) return [first];
    const [{ at }] = group;
    const isReference =
      at.text('$ref') !== undefined && at.keys().length === 1 && group.some(({ kind }) => kind === 'missing');
    return isReference ? [{ kind: 'missing' as const, at, explain: () => REFERENCE_ADVICE }] : group;
  });
}
