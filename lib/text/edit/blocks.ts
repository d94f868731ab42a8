import type { Source } from '../syntax.js';
import type { TextTree } from '../tree.js';
import { mayHoldComment } from './comments.js';
import type { Element } from './element.js';
import type { Style } from './emit.js';
import { Splicer } from './splice.js';
import { styleOf } from './style.js';

// An anchor could hide one of the other text.
const ANCHOR_OR_TAG = /(^|[\s[{,])[&!]\S/;

/**
 * Takes a YAML block into another text as it stands, which is far quicker than writing it anew. Its own text must be
 * indented alike, and have nothing that depends on what is around.
 */
export function blockTaker(style: Style, carried: ReadonlyMap<Source, TextTree>): Style['asWritten'] {
  const verdicts = new Map<Source, boolean>();
  function fits(source: Source): boolean {
    const tree = carried.get(source);
    if (tree?.format !== 'yaml' || mayHoldComment(tree) || ANCHOR_OR_TAG.test(tree.text)) return false;
    const { indent, indentsLists } = styleOf(tree.root);
    return indent === style.indent && indentsLists === style.indentsLists && !tree.text.includes('\r');
  }

  return (element: Element) => {
    const { syntax } = element;
    if (!syntax || syntax.isFlow) return undefined;
    const { source } = syntax;
    if (!verdicts.has(source)) verdicts.set(source, fits(source));
    if (!verdicts.get(source)) return undefined;
    const text = new Splicer(source, style).splice(element, syntax, syntax.start, syntax.end);
    const column = source.lines.column(syntax.start);
    if (column === 0) return text;
    // A line between quotes or brackets may start further left.
    if (new RegExp(`\\n(?! {${column}}) *[^ \\n]`).test(text)) return undefined;
    return text.replace(new RegExp(`\\n {1,${column}}`, 'g'), '\n');
  };
}
