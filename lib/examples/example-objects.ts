import type { Node } from '../document/node.js';
import { isObject } from '../text/json.js';
import { type Complaint, withAdvice } from './complaint.js';

const FIELDS = ['summary', 'description', 'value'];

const isExampleObject = (node: Node): boolean =>
  isObject(node.value) && node.has('value') && node.keys().every(key => FIELDS.includes(key));

/** One complaint for an Example Object, or a map of them, that stands where a plain value belongs. */
export function asExampleObject(complaints: Complaint[], example: Node): Complaint[] | undefined {
  const isRejected = (key: string): boolean =>
    complaints.some(
      ({ node, fault, key: stray }) =>
        (node === example && fault?.kind === 'type') || (stray === key && node.parent === example),
    );
  const outer = complaints.filter(({ node }) => node === example || node.parent === example);
  const [first] = outer;
  if (!first) return undefined;
  if (isExampleObject(example) && isRejected('value'))
    return [withAdvice(first, 'This place takes a plain value: write what is under "value" directly here.')];
  const entries = example.entries();
  if (entries.length > 0 && entries.every(([key, entry]) => isExampleObject(entry) && isRejected(key)))
    return [withAdvice(first, 'Named examples belong in the "examples" of a media type, parameter or header.')];
  return undefined;
}
