import type { Document, IRuleResult } from '@stoplight/spectral-core';
import { memoize } from '../../lib/document/memo.js';
import { lineStartsOf } from '../parse/layout.js';

const WIDTH = 100;
const LEAD = 60;

/** The line on which a finding starts, cut to fit a terminal, and the part of it to mark. */
export interface Excerpt {
  text: string;
  from: number;
  to: number;
}

export function excerptsFor(results: IRuleResult[], documents: Document[]): (IRuleResult & { excerpt?: Excerpt })[] {
  const bySource = new Map(documents.map(document => [document.source, document as unknown as { input: string }]));
  const startsOf = memoize(({ input }: { input: string }) => lineStartsOf(input));
  return results.map(result => {
    const document = bySource.get(result.source ?? null);
    if (!document) return result;
    const { start, end } = result.range;
    const starts = startsOf(document);
    const line = document.input
      .slice(start.line === 0 ? 0 : (starts[start.line - 1] ?? 0), (starts[start.line] ?? 1) - 1)
      .trimEnd();
    const indent = Math.max(line.search(/\S/), 0);
    // The range of a collection starts behind its key, so then the key is what we mark.
    const [from, to] =
      start.character >= line.length
        ? [indent, line.length]
        : [start.character, end.line === start.line ? end.character : line.length];
    const cut = Math.max(indent, from - LEAD);
    const text = line.slice(cut, cut + WIDTH);
    return { ...result, excerpt: { text, from: Math.max(from - cut, 0), to: Math.min(to - cut, text.length) } };
  });
}
