// `x-lint-ignore` silences rules on an object, and on what is written inside it.
import { isString, stringsIn } from '../text/json.js';
import type { Description } from './description.js';
import { memoize } from './memo.js';
import type { Node, SourceFile } from './node.js';
import { walkOf } from './walk.js';

export const IGNORE = 'x-lint-ignore';

export const mayIgnore = memoize(({ text }: SourceFile): boolean => text?.includes(IGNORE) ?? true);

/** The rules that an object itself names. */
export function ignoredBy(node: Node): string[] {
  const names = node.get(IGNORE);
  return isString(names) ? [names] : stringsIn(names);
}

/** Without a description, as for an overlay, the extension counts wherever it stands. */
export function isIgnored(node: Node, rule: string, description?: Description): boolean {
  if (!mayIgnore(node.file)) return false;
  for (let outer: Node | undefined = node; outer; outer = outer.parent)
    if (ignoredBy(outer).includes(rule) && !(description && isData(outer, description))) return true;
  return false;
}

/** In an example or a default, it is a key like any other. */
function isData({ parent, key }: Node, description: Description): boolean {
  if (!parent) return false;
  const kind = walkOf(description).kindOf(parent);
  return kind ? description.grammar.slot(kind, String(key))?.kind === 'Data' : isData(parent, description);
}
