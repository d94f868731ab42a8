import type { Description } from '../../lib/document/description.js';
import { memoize } from '../../lib/document/memo.js';
import type { Node } from '../../lib/document/node.js';
import { walkOf } from '../../lib/document/walk.js';
import { defineCheck } from '../../lib/spectral/check.js';
import { isString, type JsonObject } from '../../lib/text/json.js';

const CODE = { eval: /\beval\(/, script: /<script\b/i };
const ANY_CODE = /eval\(|<script/i;

/** The descriptions and titles that may hold code. Both rules share the search. */
const suspectsIn = memoize((description: Description): Node[] => {
  const { objects, references } = walkOf(description);
  const holders = [...objects.filter(isSuspect), ...references.filter(isSuspect)];
  const texts = holders.flatMap(({ node }) => ['description', 'title'].map(field => description.field(node, field)));
  return texts.filter(({ value }) => isString(value));
});

const mayHoldCode = (value: unknown): boolean => value !== undefined && (!isString(value) || ANY_CODE.test(value));

function isSuspect({ node }: { node: Node }): boolean {
  const { description, title } = node.value as JsonObject;
  return mayHoldCode(description) || mayHoldCode(title);
}

/** Markdown shows what stands in a fenced block or between backticks, and runs none of it. */
function withoutSamples(markdown: string): string {
  // Inside HTML, backticks are no code.
  if (/^ {0,3}<[a-z!/]/im.test(markdown.replace(/^ {0,3}(```|~~~)[^`\n]*\n[\s\S]*?^ {0,3}\1/gm, ''))) return markdown;
  return markdown.replace(/^ {0,3}(```|~~~)[^`\n]*\n[\s\S]*?^ {0,3}\1|(?<![\\`])`[^`\n]+`(?!`)/gm, '');
}

/** Reports descriptions and titles with code that a documentation page could run. */
export default defineCheck<{ code: keyof typeof CODE }>({
  name: 'markdownCode',
  options: { code: { enum: Object.keys(CODE) } },
  requiredOptions: ['code'],
  check: ({ description }, { code }) =>
    suspectsIn(description)
      .filter(({ value }) => CODE[code].test(withoutSamples(value as string)))
      .map(text => text.finding('')),
});
