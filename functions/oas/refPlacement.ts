import { groupBy, uniqueBy } from '../../lib/document/collections.js';
import { isReferable } from '../../lib/document/grammar.js';
import { describeTarget } from '../../lib/document/kinds.js';
import type { Node } from '../../lib/document/node.js';
import { walkOf } from '../../lib/document/walk.js';
import { defineCheck } from '../../lib/spectral/check.js';
import { nounFor, versionName } from '../../lib/structure/fault.js';
import { structureOf } from '../../lib/structure/inspection.js';
import { isFaulted, structureRuleOf } from '../../lib/structure/slips.js';
import { count, quote } from '../../lib/text/wording.js';

const fieldOf = ({ key, parent }: Node): string =>
  typeof key === 'number' ? `an item of ${quote(parent?.key)}` : quote(key);

/** Reports `$ref`s where the specification has none, once for each kind of place. */
export default defineCheck({
  name: 'refPlacement',
  *check({ description, isSwitchedOff }) {
    if (isSwitchedOff(structureRuleOf(description))) return;
    const objects = walkOf(description).references.filter(
      ({ node, kind }) =>
        !isReferable(kind, description.versionAt(node)) &&
        !describeTarget(description.step(node) ?? node, kind, description),
    );
    const places = [
      ...objects.map(({ node, kind }) => ({
        node,
        what: nounFor(kind)
          .replace(/^the (?=[aeiou])/, 'an ')
          .replace(/^the /, 'a '),
      })),
      ...[...structureOf(description).standIns].map(node => ({ node, what: fieldOf(node) })),
    ];
    // One that is broken, or leads to the wrong thing, has a finding already.
    const working = uniqueBy(places, ({ node }) => node).filter(
      ({ node }) => description.step(node) && !isFaulted(node.child('$ref'), description),
    );
    for (const [what, [{ node }, ...others]] of groupBy(working, place => place.what)) {
      const problem = `${versionName(description.versionAt(node))} has no "$ref" for ${what}.`;
      const more = others.length > 0 ? ` The same goes for ${count(others.length, 'other')}.` : '';
      yield node.child('$ref').finding(`${problem} Bundlers follow it, so bundle before other tools read this.${more}`);
    }
  },
});
