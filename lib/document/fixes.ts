import { isDefined } from '../text/json.js';
import type { Edit, Finding, Fix } from './node.js';

/** A fix that leaves the API's contract as it is. */
export const safeFix = (...edits: Edit[]): Fix => ({ isSafe: true, edits });

/** A fix that changes the contract to what its author plainly meant. */
export const unsafeFix = (...edits: Edit[]): Fix => ({ isSafe: false, edits });

/** For one finding that stands for several. It goes only if all of them do. */
export const jointFix = (findings: readonly Finding[]): Finding['fix'] =>
  findings.every(({ fix }) => fix)
    ? () => {
        const fixes = findings.map(({ fix }) => fix?.());
        if (!fixes.every(isDefined)) return undefined;
        return { isSafe: fixes.every(({ isSafe }) => isSafe), edits: fixes.flatMap(({ edits }) => edits) };
      }
    : undefined;
