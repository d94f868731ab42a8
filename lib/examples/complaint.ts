import type { Finding, Node } from '../document/node.js';
import type { Fault, SchemaFault } from '../schema/validation/outcome.js';
import type { ExampleSite } from './sites.js';

/** A finding on an example, with what it takes to see that several have one cause. */
export interface Complaint extends Finding {
  /** What makes the example invalid. An undeclared key has none. */
  fault?: Fault;
  /** The part of a schema by which one change would mend it in every example, if that is a likely cure. */
  mendedAt?(): Node | undefined;
  /** The fault of the schema that this merely follows from, if there is one. Slow. */
  follows?(): SchemaFault | undefined;
  /** A sentence to append, on what to change if the schema is the wrong one. */
  cure?(): string;
  /** Where the example stands. */
  site?: ExampleSite;
  /** The key that should not be there: an undeclared or a forbidden one. */
  key?: string;
  /** The names that the key may be a slip for. */
  declaredNames?(): string[];
  isUndeclared?: boolean;
  /** Whether the message tells why the key is there, as for a slip. */
  isExplained?: boolean;
  /** The message without its list of declared names, which better advice replaces. */
  problem?: string;
  /** A property that the object lacks or leaves blank, and whose schema declares the key. */
  home?: string;
  /** The alternative that declares the key and is not matched, by its name or the reason. */
  rival?: string;
  /** All the required names that the object lacks. */
  lacks?: string[];
  /** The required name that the key is a slip for. The finding on that name is dropped for this one. */
  standsFor?: string;
}

/** The advice is for a larger mistake than a fix could mend. */
export const withAdvice = (complaint: Complaint, advice: string): Complaint => ({
  ...complaint,
  message: `${complaint.problem ?? complaint.message} ${advice}`,
  problem: undefined,
  fix: undefined,
});

export const withCure = ({ message, cure }: Complaint): string => message + (cure?.() ?? '');

export const REFERENCE_ADVICE = ' Inside an example, "$ref" is plain data and refers to nothing. Write the value out.';
