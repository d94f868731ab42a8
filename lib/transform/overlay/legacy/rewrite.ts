// From Speakeasy's older JSONPath to RFC 9535, for messages.
import { isString } from '../../../text/json.js';
import { selector } from '../json-path.js';
import type { Part, Path, Term, Test } from './syntax.js';

const WILDCARD = /^(\.\*|\[\s*\*\s*\])$/;
const SINGULAR = /^(\.\w+|\['(?:[^'\\]|\\.)*'\]|\[\s*-?\d+\s*\])$/;
// The fields of OpenAPI that hold a list.
const LISTS = /^\.\.?(parameters|tags|servers|security|allOf|anyOf|oneOf|prefixItems|enum|required|examples)$/;

/**
 * The forms that the path may have in RFC 9535, the likeliest first. A filter on a list stays. One on an object must
 * move up a level, and only a description can show which it is.
 */
export function rewritten({ parts }: Path): string[] {
  const choices: ((before: string) => boolean)[] = [
    before => WILDCARD.test(before) || !LISTS.test(before),
    before => WILDCARD.test(before),
    () => false,
  ];
  return [...new Set(choices.map(movesUp => `$${partsAsText(parts, movesUp)}`))];
}

/** Whether a form says all that the path does. A filter that moves up past a name no longer tests for that name. */
export const keepsNames = ({ parts }: Path, form: string): boolean =>
  form === `$${partsAsText(parts, before => WILDCARD.test(before))}`;

function partsAsText(parts: Part[], movesUp: (before: string) => boolean): string {
  const texts: string[] = [];
  for (const part of parts) {
    const before = texts.at(-1);
    if (part.test && !part.isDeep && before && !before.includes('[?') && movesUp(before))
      texts.splice(-1, 1, `${before.startsWith('..') ? '..' : ''}[?${testAsText(part.test)}]`);
    else texts.push(part.test ? `${part.isDeep ? '..' : ''}[?${testAsText(part.test)}]` : part.text);
  }
  return texts.join('');
}

export function testAsText(test: Test): string {
  const grouped = (inner: Test): string => ('tests' in inner ? `(${testAsText(inner)})` : testAsText(inner));
  if ('tests' in test) return test.tests.map(grouped).join(` ${test.operator} `);
  if (test.operator === 'exists') return termAsText(test.term);
  if (test.operator === '!')
    return test.test.operator === 'exists' ? `!${grouped(test.test)}` : `!(${testAsText(test.test)})`;
  const { left, operator, right } = test;
  const compared = (subject: string): string =>
    operator === '=~' ? `search(${subject}, ${termAsText(right)})` : `${subject} ${operator} ${termAsText(right)}`;
  const parts = 'start' in left ? left.parts : [];
  // Only one value can be compared, so several become a filter of their own.
  const many = parts.findIndex(part => part.test || !SINGULAR.test(part.text));
  if (many === -1 || !('start' in left))
    return operator === '!=' ? `(${termAsText(left)} && ${compared(termAsText(left))})` : compared(termAsText(left));
  const inner = { operator, left: { start: '@' as const, parts: parts.slice(many + 1) }, right };
  return `${termAsText({ start: left.start, parts: parts.slice(0, many) })}[?${testAsText(inner)}]`;
}

function termAsText(term: Term): string {
  if ('pattern' in term) return selector(term.pattern.source.replaceAll('\\/', '/'));
  if ('literal' in term) return isString(term.literal) ? selector(term.literal) : String(term.literal);
  return term.start + partsAsText(term.parts, () => false);
}
