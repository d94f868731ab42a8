import type { Description } from '../../lib/document/description.js';
import { isExtension, isReferable } from '../../lib/document/grammar.js';
import type { Node } from '../../lib/document/node.js';
import type { Kind } from '../../lib/document/objects.js';
import { walkOf } from '../../lib/document/walk.js';
import { words } from '../../lib/schema/keywords.js';
import { defineCheck } from '../../lib/spectral/check.js';
import { versionName } from '../../lib/structure/fault.js';
import { structureOf } from '../../lib/structure/inspection.js';
import { isSameData } from '../../lib/text/json.js';
import { listOf, quote } from '../../lib/text/wording.js';

const NOTES = new Set(words('summary description title example examples externalDocs deprecated $comment'));
const FALSE_BY_DEFAULT = new Set(words('nullable readOnly writeOnly required uniqueItems'));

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
      const isLeft = (key: string): boolean =>
        key === 'nullable' &&
        kind === 'Schema' &&
        version === 3 &&
        node.flag(key) === true &&
        isOn('nullable-effective');
      const siblings = node.keys().filter(key => key !== '$ref' && !isExtension(key));
      // Where only bundlers know a `$ref`, what stands beside it is up to them too.
      const isSpecified = kind !== undefined && isReferable(kind, version);
      const lost = isSpecified ? siblings.filter(key => !isHarmless(node, key, description)) : [];
      const [first, ...others] = harmless ? siblings : lost.filter(key => !isLeft(key));
      if (first === undefined || (harmless && lost.length > 0)) continue;
      const more = others.length > 0 ? ` The same goes for ${listOf(others.map(quote), 'and', 4)}.` : '';
      const reader = isSpecified ? `${versionName(version)} ignores` : 'A bundler may ignore';
      const problem = `${reader} ${quote(first)} beside "$ref".${more}`;
      const them = others.length > 0 ? 'them' : 'it';
      const isRedundant = [first, ...others].every(key => repeatsTarget(node, key, description));
      yield node
        .child(first)
        .finding(`${problem} ${isRedundant ? `The target says the same, so remove ${them}.` : adviceFor(kind, them)}`);
    }
  },
});

/** Whether a tool that ignores the key still takes the same requests and responses. */
const isHarmless = (node: Node, key: string, description: Description): boolean =>
  NOTES.has(key) || repeatsTarget(node, key, description);

function repeatsTarget(node: Node, key: string, description: Description): boolean {
  const inTarget = description.resolve(node)?.get(key) ?? (FALSE_BY_DEFAULT.has(key) ? false : undefined);
  return isSameData(node.get(key), inTarget);
}

const adviceFor = (kind: Kind | undefined, them: string): string =>
  kind === 'Schema'
    ? `To keep ${them}, put the "$ref" inside "allOf".`
    : `Move ${them} into the target, or write the object out here.`;
