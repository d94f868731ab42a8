import type { Description } from '../../lib/document/description.js';
import { grammarOf, isReferable } from '../../lib/document/grammar.js';
import { describeTarget } from '../../lib/document/kinds.js';
import type { Node } from '../../lib/document/node.js';
import type { Kind } from '../../lib/document/objects.js';
import { walkOf } from '../../lib/document/walk.js';
import { defineCheck } from '../../lib/spectral/check.js';
import { versionName } from '../../lib/structure/fault.js';
import { structureOf } from '../../lib/structure/inspection.js';
import { siblingFix } from '../../lib/structure/sibling-fix.js';
import { lostSiblings, repeatsTarget, siblingsOf } from '../../lib/structure/siblings.js';
import { structureRuleOf } from '../../lib/structure/slips.js';
import { listOf, nearest, quote } from '../../lib/text/wording.js';

const isStatus = (key: string): boolean => /^[1-5]\d\d$/.test(key);

/** Reports keys that are ignored beside a `$ref`: those that would change its meaning, or else those that would not. */
export default defineCheck<{ harmless?: boolean }>({
  name: 'refSiblings',
  options: { harmless: { type: 'boolean' } },
  *check({ description, isOn, isSwitchedOff }, { harmless = false }) {
    if (harmless && isSwitchedOff('no-$ref-siblings')) return;
    const standIns = [...structureOf(description).standIns].map(node => ({ node, kind: undefined }));
    for (const { node, kind } of [...walkOf(description).references, ...standIns]) {
      const version = description.versionAt(node);
      if (node.keys().length === 1 || kind === 'PathItem' || version >= 3.1) continue;
      // What the keys beside a broken or misplaced one add is unknown.
      const target = description.resolve(node);
      if (!target || (kind && describeTarget(target, kind, description) && isOn('ref-target-kind'))) continue;
      // Where only bundlers know a `$ref`, what stands beside it is up to them too.
      const isSpecified = kind !== undefined && isReferable(kind, version);
      if (!isSpecified && isOn('ref-placement') && !isSwitchedOff(structureRuleOf(description))) continue;
      const lost = isSpecified ? lostSiblings(node, description) : [];
      const isOnlyNullable =
        lost.every(key => key === 'nullable') && kind === 'Schema' && version === 3 && node.flag('nullable');
      if (isOnlyNullable && isOn('nullable-effective')) continue;
      const keys = harmless ? siblingsOf(node) : lost;
      // A response that is indented too far is the graver fault.
      const [first, ...others] = [...keys.filter(isStatus), ...keys.filter(key => !isStatus(key))];
      if (first === undefined || (harmless && lost.length > 0)) continue;
      const more = others.length > 0 ? ` The same goes for ${listOf(others.map(quote), 'and', 4)}.` : '';
      const reader = isSpecified ? `${versionName(version)} ignores` : 'A bundler may ignore';
      const problem = `${reader} ${quote(first)} beside "$ref".${more}`;
      const advice = adviceOn({ node, kind }, [first, ...others], harmless, description);
      yield node
        .child(first)
        .finding(`${problem} ${advice}`, kind === 'Schema' ? () => siblingFix(node, description) : undefined);
    }
  },
});

function adviceOn(
  { node, kind }: { node: Node; kind: Kind | undefined },
  keys: [string, ...string[]],
  areHarmless: boolean,
  description: Description,
): string {
  const [first] = keys;
  const them = keys.length > 1 ? 'them' : 'it';
  const isNoField = !areHarmless && kind !== undefined && !description.grammar.fieldsOf(kind).has(first);
  const meant = isNoField ? nearest(first, [...description.grammar.fieldsOf(kind).keys()]) : undefined;
  if (meant) return `Did you mean ${quote(meant)}? ${adviceFor(kind, them, false)}`;
  if (kind === 'Schema' && first === 'required' && node.flag(first) && keys.length === 1)
    return 'List the property in the "required" of the schema around it.';
  if (kind === 'Schema' && isOfLaterVersion(first, description))
    return `A schema has no ${quote(first)} before 3.1 either: remove it, or start its name with "x-".`;
  if (keys.every(key => repeatsTarget(node, key, description))) return `The target says the same, so remove ${them}.`;
  if (kind === 'Schema' && isNoField)
    return `${quote(first)} is no keyword of a schema anyway: remove it, or start its name with "x-".`;
  if (kind === 'Response' && isStatus(first))
    return 'Check the indentation: a status code belongs beside the other responses.';
  if (
    kind === 'Schema' &&
    node.get('type') === 'array' &&
    !node.has('items') &&
    description.resolve(node)?.get('type') !== 'array'
  )
    return node.key === 'items'
      ? 'The schema around it is the array, so remove "type" here.'
      : 'For a list of them, move "$ref" into "items".';
  const targetType = !areHarmless && keys.includes('type') ? description.resolve(node)?.text('type') : undefined;
  if (targetType) return `The target has the type ${quote(targetType)}: remove "type" here, or refer to another.`;
  return adviceFor(kind, them, isNoField);
}

const isOfLaterVersion = (keyword: string, { grammar }: Description): boolean =>
  !grammar.fieldsOf('Schema').has(keyword) && grammarOf(3.1).fieldsOf('Schema').has(keyword);

function adviceFor(kind: Kind | undefined, them: string, isNoField: boolean): string {
  if (kind === 'Schema') return `To keep ${them}, put the "$ref" inside "allOf". Otherwise remove ${them}.`;
  if (isNoField) return `The target cannot have such a field either: check the indentation, or remove ${them}.`;
  return `Write the object out here, or move ${them} into the target if all its uses agree.`;
}
