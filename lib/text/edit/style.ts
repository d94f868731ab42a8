import type { Syntax } from '../syntax.js';
import { type Style, USUAL_STYLE } from './emit.js';

/** The indentation that the text uses, from its first nested collections. */
export function styleOf(root: Syntax): Style {
  const { lines, format } = root.source;
  if (format === 'json') {
    const [first] = root.members;
    if (!first) return USUAL_STYLE;
    return { ...USUAL_STYLE, indent: lines.isFirstOnLine(first.start) ? lines.margin(first.start) || ' ' : '' };
  }
  const steps = new Map<Syntax['kind'], number>();
  const pending = [root];
  for (const { kind, isFlow, members } of pending) {
    if (steps.size === 2) break;
    for (const { start, value } of isFlow ? [] : members) {
      if (value.isFlow || value.members.length === 0) continue;
      if (kind === 'map' && !steps.has(value.kind))
        steps.set(value.kind, lines.column(value.start) - lines.column(start));
      pending.push(value);
    }
  }
  return { indent: ' '.repeat(steps.get('map') || 2), indentsLists: steps.get('list') !== 0 };
}
