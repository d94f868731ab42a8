import { reachable } from '../../lib/document/collections.js';
import { memoize } from '../../lib/document/memo.js';
import type { Node } from '../../lib/document/node.js';
import { walkOf } from '../../lib/document/walk.js';
import { defineCheck } from '../../lib/spectral/check.js';
import { isLibrary, unreferencedComponents } from '../../lib/structure/unreferenced.js';
import type { Syntax } from '../../lib/text/syntax.js';
import { count, plain, quote } from '../../lib/text/wording.js';

// A response and a schema may share a name. A list in a file of its own has no key.
const sectionOf = ({ parent }: Node): string =>
  parent?.key === undefined ? '' : ` among the ${plain(String(parent.key))}`;

const aliasesIn = memoize((root: Syntax): Syntax[] =>
  reachable([root], ({ members }) => members.map(({ value }) => value)).filter(({ target }) => target),
);

/** Whether a YAML alias outside the value stands for it, or for a part of it. Removing it would break the file. */
function isAliased(value: Syntax | undefined, root: Syntax | undefined): boolean {
  if (!value || !root?.source.hasAliases) return false;
  const isInside = ({ start }: Syntax): boolean => start >= value.start && start < value.end;
  return aliasesIn(root).some(alias => isInside(alias.target as Syntax) && !isInside(alias));
}

/** Reports components that nothing refers to. */
export default defineCheck({
  name: 'unusedComponents',
  check({ description, syntaxOf, isGarbled, isExcepted }) {
    const unused = unreferencedComponents(description).filter(
      node => !isExcepted(node) && !isAliased(syntaxOf(node), syntaxOf(node.file.root)),
    );
    // A syntax error may have swallowed the uses.
    const files = unused.length > 0 ? new Set(walkOf(description).objects.map(({ node }) => node.file)) : [];
    if ([...files].some(isGarbled)) return [];
    const areForOthers = isLibrary(description, unused);
    const advice = areForOthers
      ? `The same goes for ${count(unused.length - 1, 'other')}, as this document has no operations. If other documents use them, switch this rule off for it.`
      : 'Remove it, unless another document uses it.';
    return unused
      .slice(0, areForOthers ? 1 : undefined)
      .map(node => node.finding(`Nothing refers to ${quote(node.key)}${sectionOf(node)}. ${advice}`));
  },
});
