import { Node, SourceFile } from '../../document/node.js';
import { toPointer } from '../../document/uri.js';
import { type Complaint, withCure } from '../../examples/complaint.js';
import { verdictOn } from '../../examples/judge.js';
import type { Schema } from '../../schema/schema.js';
import { isPlainlyValid } from '../../schema/validation/plainly-valid.js';
import { Validation } from '../../schema/validation/validation.js';
import { isString } from '../../text/json.js';
import { plain } from '../../text/wording.js';
import type { Context } from './context.js';
import type { Violation } from './message.js';

/** Stands for the content of a file, which no schema can say much about. */
export const OPAQUE = '\0a file';

const NO_FILE = new SourceFile(null, {}, { isTree: true });

/** For a value that is written in no file. */
export const nodeOf = (value: unknown): Node => new Node(value, NO_FILE);

export interface Subject {
  place: Violation['place'];
  /** What messages call it, as in `Query parameter "limit"`. */
  noun: string;
  schema: Schema;
}

const unknownIn =
  ({ isUnknown }: Context) =>
  (text: string): boolean =>
    text === OPAQUE || isUnknown?.(text) === true;

/** The first reading that is valid, or else the first. */
export function bestReading(readings: unknown[], schemas: readonly Schema[], context: Context): unknown {
  const fits = (value: unknown): boolean =>
    schemas.some(schema => new Validation(schema, nodeOf(value), undefined, unknownIn(context)).outcome.valid);
  const index = readings.some(reading => reading !== readings[0]) ? readings.findIndex(fits) : 0;
  return readings[Math.max(index, 0)];
}

/** A value is judged as an example of a media type is. */
export function checkValue(data: unknown, { place, noun, schema }: Subject, context: Context): Violation[] {
  if ((context.skipsUndeclared || typeof data !== 'object') && isPlainlyValid(data, schema)) return [];
  const isUnknown = unknownIn(context);
  const value = nodeOf(data);
  if (context.skipsUndeclared && new Validation(schema, value, place[0], isUnknown).outcome.valid) return [];
  const { invalid, undeclared } = verdictOn({
    type: 'media',
    isDefault: false,
    serializes: () => undefined,
    value,
    maxFaults: context.maxViolations,
    direction: place[0],
    noun,
    schema,
    isUnknown,
  });
  const holdsUnknown = (part: unknown): boolean =>
    isString(part) ? isUnknown(part) : typeof part === 'object' && Object.values(part ?? {}).some(holdsUnknown);
  function isCertain({ node: { key, value }, fault }: Complaint): boolean {
    if (isString(key) && isUnknown(key)) return false;
    return !['uniqueItems', 'enum', 'const'].includes(fault?.keyword ?? '') || !holdsUnknown(value);
  }
  return [...invalid, ...(context.skipsUndeclared ? [] : undeclared)].filter(isCertain).map(complaint => {
    const { path } = complaint.node;
    return {
      place: [...place, ...path],
      keyword: complaint.fault?.keyword ?? (complaint.isUndeclared ? 'undeclared' : 'limit'),
      message: withCure(complaint) + (path.length > 1 ? ` (At ${plain(toPointer(path), 120)}.)` : ''),
    };
  });
}
