import { groupBy } from '../../lib/document/collections.js';
import { safeFix } from '../../lib/document/fixes.js';
import { inRootFile } from '../../lib/document/labels.js';
import type { Fix, Node } from '../../lib/document/node.js';
import { operationObjects } from '../../lib/http/written-operations.js';
import { defineCheck } from '../../lib/spectral/check.js';
import { isString } from '../../lib/text/json.js';
import { clearSlip, count, didYouMean, quote, wordsOf } from '../../lib/text/wording.js';

/** Whether one name starts with the other, as `health` and `healthcheck` do. */
function overlap(a: string, b: string): boolean {
  const [x, y] = [a.toLowerCase(), b.toLowerCase()];
  return x.startsWith(y) || y.startsWith(x);
}

/** Reports each tag that operations use and the top-level `tags` lack, on its first use. */
export default defineCheck({
  name: 'tagDefined',
  *check({ description, isExcepted, isOn }) {
    const list = description.field(description.root, 'tags');
    // A tag that is a bare name has a structural finding, and its meaning is plain.
    const declared = list.items().map(tag => (isString(tag.value) ? tag.value : description.resolve(tag)?.get('name')));
    const isUnknown = list.has('$ref') || list.items().some(tag => !description.resolve(tag));
    if (isUnknown) return;
    const names = new Set(declared.map(String));
    const uses = operationObjects(description).flatMap(operation => description.field(operation, 'tags').items());
    const undeclared = uses.filter(use => isString(use.value) && !names.has(use.value) && !isExcepted(use));
    const used = new Set(uses.map(({ value }) => value));
    const idle = [...names].filter(name => !used.has(name));
    const byName = groupBy(undeclared, ({ value }) => String(value));
    const byUse = [...byName].sort(([, a], [, b]) => b.length - a.length).map(([name]) => name);
    for (const [name, [first, ...others]] of byName) {
      const more = others.length > 0 ? ` It is used ${count(others.length + 1, 'time')}.` : '';
      const file = inRootFile(first, description);
      const kin = idle.find(other => overlap(other, name));
      const commoner = byUse.slice(0, byUse.indexOf(name)).find(other => clearSlip(name, [other]));
      const hint = hintAt(name, kin, commoner);
      const advice = didYouMean(name, declared) || ` ${list.exists ? 'Add it there' : 'Add that list'}${file}.${hint}`;
      // To declare a slip would hide it.
      const isDoubtful = kin !== undefined || commoner !== undefined || didYouMean(name, declared) !== '';
      const fix = (): Fix | undefined =>
        isDoubtful ? undefined : declaration(name, list, isOn('openapi-tags-alphabetical'));
      yield first.finding(`The tag ${quote(name)} is not in the top-level "tags".${more}${advice}`, fix);
    }
  },
});

function hintAt(name: string, idle: string | undefined, commoner: string | undefined): string {
  if (commoner !== undefined) return ` Or did you mean ${quote(commoner)}, as other operations have it?`;
  // With a word more, it is a tag of its own.
  const isVariant = idle !== undefined && wordsOf(name).length <= wordsOf(idle).length;
  return isVariant ? ` Or did you mean ${quote(idle)}, which no operation has?` : '';
}

function declaration(name: string, list: Node, isSorted: boolean): Fix | undefined {
  const item = { value: { name }, rank: isSorted ? name : undefined };
  if (!list.exists)
    return list.parent && safeFix(list.parent.edit({ kind: 'add-list', key: 'tags', before: 'paths', ...item }));
  const next = list.items().find(tag => isSorted && (tag.text('name') ?? '').localeCompare(name) > 0);
  return Array.isArray(list.value)
    ? safeFix(list.edit({ kind: 'add', before: next?.key as number, ...item }))
    : undefined;
}
