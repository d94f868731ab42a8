import { groupBy } from '../lib/document/collections.js';
import type { Description } from '../lib/document/description.js';
import { describeKind, describeTarget, entryMeantIn, misfiledAs } from '../lib/document/kinds.js';
import type { Finding, Node } from '../lib/document/node.js';
import { type Referrer, walkOf } from '../lib/document/walk.js';
import { defineCheck } from '../lib/spectral/check.js';
import { adviceOnOutdented, hasBlankOwner, isOutdentedField } from '../lib/structure/media-fields.js';
import { count, quote } from '../lib/text/wording.js';

const SCHEMA_HOLDERS: unknown[] = ['Parameter', 'Header', 'Response', 'RequestBody', 'MediaType'];

interface Mismatch extends Referrer {
  target: Node;
  found: string;
}

/** Reports each `$ref` that leads to another kind of object than its place calls for. */
export default defineCheck({
  name: 'refTargetKind',
  *check({ description, isOn, isExcepted }) {
    const mismatches: Mismatch[] = [];
    for (const { node, kind } of walkOf(description).references) {
      const target = description.step(node);
      const found = target && describeTarget(target, kind, description);
      // An empty one is an `invalid-ref`.
      if (!found || node.text('$ref')?.trim() === '' || isExcepted(node.child('$ref'))) continue;
      if (kind === 'MediaType' && hasBlankOwner(node) && isOn('oas3-schema')) continue;
      mismatches.push({ node, kind, target, found });
    }
    yield* loops(description);
    const byMistake = groupBy(mismatches, one => (misfiledAs(one.target, description) ? one.target : one));
    for (const [first, ...others] of byMistake.values()) {
      const reference = first.node.child('$ref');
      const problem = `${quote(reference.value)} is ${first.found}, but ${describeKind(first.kind)} belongs here.`;
      const more = others.length > 0 ? ` The same goes for ${count(others.length, 'other "$ref"')} to it.` : '';
      yield reference.finding(problem + adviceOn(first, description) + more);
    }
  },
});

/** One finding for each ring of references, which leads to no object at all. */
function* loops(description: Description): Iterable<Finding> {
  const reported = new Set<Node>();
  for (const { node, kind } of walkOf(description).references) {
    if (!description.step(node)?.has('$ref') || reported.has(node)) continue;
    const ring = description.chain(node);
    if (description.step(ring.at(-1) as Node) !== node) continue;
    for (const link of ring) reported.add(link);
    const reference = node.child('$ref');
    const problem = `${quote(reference.value)} leads back to this "$ref", and never to ${describeKind(kind)}.`;
    yield reference.finding(`${problem} Point it at one, or remove it.`);
  }
}

function adviceOn({ node, kind, target, found }: Mismatch, description: Description): string {
  if (kind === 'MediaType' && isOutdentedField(node)) return ` ${adviceOnOutdented(node)}`;
  if (misfiledAs(target, description))
    return ` It is written as ${describeKind(kind)}, so move it to the section for those, and refer to it there.`;
  const entry = entryMeantIn(target, kind, description);
  if (entry !== undefined) return ` Add ${quote(`#/${entry}`)} to point at one.`;
  if (found === describeKind('Schema') && SCHEMA_HOLDERS.includes(kind)) {
    const hasContent = description.version >= 3 && (kind === 'Response' || kind === 'RequestBody');
    return ` Put this "$ref" under "schema"${hasContent ? ', in a media type under "content"' : ''}.`;
  }
  return kind === 'Schema' && SCHEMA_HOLDERS.includes(walkOf(description).kindOf(target))
    ? ` Refer to a schema, or move this "$ref" out to where ${found} belongs.`
    : '';
}
