import { groupBy, reachable } from '../../lib/document/collections.js';
import type { Description } from '../../lib/document/description.js';
import { memoize } from '../../lib/document/memo.js';
import type { Node } from '../../lib/document/node.js';
import { walkOf } from '../../lib/document/walk.js';
import { serviceOf } from '../../lib/http/openapi/service.js';
import { matchTemplates } from '../../lib/http/path-templates.js';
import { defineCheck } from '../../lib/spectral/check.js';
import { unreachedVariants } from '../../lib/structure/unreached-variants.js';
import { isLibrary, unreferencedComponents } from '../../lib/structure/unreferenced.js';
import type { Syntax } from '../../lib/text/syntax.js';
import { count, listOf, plain, quote } from '../../lib/text/wording.js';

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

/** Whether it is a path parameter that an operation lacks. The cure for that is to refer to it. */
function isLacked(component: Node, description: Description): boolean {
  const name = component.get('in') === 'path' ? component.text('name') : undefined;
  return name !== undefined && lackedTemplates(description).has(name);
}

const lackedTemplates = memoize(
  (description: Description) =>
    new Set(serviceOf(description).operations.flatMap(operation => matchTemplates(operation, description).missing)),
);

/** Reports components that nothing refers to. */
export default defineCheck({
  name: 'unusedComponents',
  check({ description, syntaxOf, isGarbled, isExcepted, isOn }) {
    const unused = unreferencedComponents(description).filter(
      node =>
        !isExcepted(node) &&
        !isAliased(syntaxOf(node), syntaxOf(node.file.root)) &&
        !(isOn('path-params') && isLacked(node, description)),
    );
    // A syntax error may have swallowed the uses.
    const files = unused.length > 0 ? new Set(walkOf(description).objects.map(({ node }) => node.file)) : [];
    if ([...files].some(isGarbled)) return [];
    const problemOf = (node: Node): string => `Nothing refers to ${quote(node.key)}${sectionOf(node)}.`;
    const [first, ...others] = unused;
    if (first && isLibrary(description, unused)) {
      const advice = 'If other documents use them, switch this rule off for it.';
      const more = `The same goes for ${count(others.length, 'other')}, as this document has no operations.`;
      return [first.finding(`${problemOf(first)} ${more} ${advice}`)];
    }
    const bases = unreachedVariants(unused, description);
    return [...groupBy(unused, node => bases.get(node) ?? node)].map(([base, [node, ...variants]]) => {
      if (variants.length === 0) return node.finding(`${problemOf(node)} Remove it, unless another document uses it.`);
      const more = `The same goes for ${listOf(variants.map(({ key }) => quote(key)))}.`;
      const advice = `If they are the variants of ${quote(base.key)}, give that a "discriminator". Otherwise remove them.`;
      return node.finding(`${problemOf(node)} ${more} ${advice}`);
    });
  },
});
