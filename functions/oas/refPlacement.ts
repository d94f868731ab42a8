import { groupBy, unique, uniqueBy } from '../../lib/document/collections.js';
import { isReferable } from '../../lib/document/grammar.js';
import { describeTarget } from '../../lib/document/kinds.js';
import type { Node } from '../../lib/document/node.js';
import { walkOf } from '../../lib/document/walk.js';
import { defineCheck } from '../../lib/spectral/check.js';
import { nounFor, versionName } from '../../lib/structure/fault.js';
import { structureOf } from '../../lib/structure/inspection.js';
import { siblingsOf } from '../../lib/structure/siblings.js';
import { isFaulted, structureRuleOf } from '../../lib/structure/slips.js';
import { count, listOf, quote } from '../../lib/text/wording.js';

const fieldOf = ({ key, parent }: Node): string =>
  typeof key === 'number' ? `an item of ${quote(parent?.key)}` : quote(key);

/** Reports `$ref`s where the specification has none, once for each kind of place. */
export default defineCheck({
  name: 'refPlacement',
  *check({ description, isSwitchedOff, isExcepted }) {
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
      ({ node }) =>
        description.step(node) && !isFaulted(node.child('$ref'), description) && !isExcepted(node.child('$ref')),
    );
    for (const [what, group] of groupBy(working, place => place.what)) {
      const [{ node }, ...others] = group;
      const problem = `${versionName(description.versionAt(node))} has no "$ref" for ${what}.`;
      const more = others.length > 0 ? ` The same goes for ${count(others.length, 'other')}.` : '';
      const advice = 'Bundlers follow it, so bundle before other tools read this.';
      const siblings = unique(group.flatMap(place => siblingsOf(place.node))).map(quote);
      const caution =
        siblings.length > 0 ? ` Not every bundler keeps ${listOf(siblings, 'or', 4)} beside such a "$ref".` : '';
      yield node.child('$ref').finding(`${problem} ${advice}${more}${caution}`);
    }
  },
});
