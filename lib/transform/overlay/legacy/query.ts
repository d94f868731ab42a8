import { isString } from '../../../text/json.js';
import { compile, type Match, matchAt, type Query, run, type Step } from '../json-path.js';
import { testAsText } from './rewrite.js';
import type { Part, Path, Term, Test } from './syntax.js';

type Check = (match: Match) => boolean;

const stepsOf = (text: string): Query => {
  const query = compile(`$${text}`);
  if (isString(query)) throw new SyntaxError(query);
  return query;
};

/** Undefined if a segment is malformed. */
export function legacyQuery({ parts }: Path): Query | undefined {
  try {
    return parts.flatMap(stepsFor);
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}

/** The difference that matters: a filter tests the items of a list, but any other value itself, and not its members. */
function stepsFor(part: Part): Step[] {
  if (!part.test) return stepsOf(part.text);
  const { test, isDeep } = part;
  const passes = checkFor(test);
  const inside = stepsOf(isDeep ? '..*' : '.*');
  const candidates = (match: Match): Match[] => {
    if (isDeep) return [match, ...run(inside, [match])];
    return Array.isArray(match.value) ? run(inside, [match]) : [match];
  };
  const text = `${isDeep ? '..' : ''}[?(${testAsText(test)})]`;
  return [{ text, isFilter: true, isDeep, resolve: matches => matches.flatMap(candidates).filter(passes) }];
}

function checkFor(test: Test): Check {
  switch (test.operator) {
    case '||':
    case '&&': {
      const checks = test.tests.map(checkFor);
      return match => checks[test.operator === '||' ? 'some' : 'every'](check => check(match));
    }
    case '!': {
      const check = checkFor(test.test);
      return match => !check(match);
    }
    case 'exists': {
      const values = valuesFor(test.term);
      return match => ('start' in test.term ? values(match).length > 0 : values(match)[0] === true);
    }
    default: {
      const [left, right] = [valuesFor(test.left), valuesFor(test.right)];
      // Every pair must pass, and there must be one. So `!=` is false of a key that is missing.
      return match => {
        const verdicts = left(match).flatMap(a => right(match).map(b => compare(a, test.operator, b)));
        return verdicts.length > 0 && verdicts.every(Boolean);
      };
    }
  }
}

function valuesFor(term: Term): (match: Match) => unknown[] {
  if (!('start' in term)) return () => ['literal' in term ? term.literal : term.pattern];
  const query = term.parts.flatMap(stepsFor);
  return match =>
    run(query, [term.start === '@' ? match : matchAt(match.root, [], match.root)]).map(({ value }) => value);
}

function compare(a: unknown, operator: string, b: unknown): boolean {
  if (operator === '=~') return isString(a) && b instanceof RegExp && b.test(a);
  if (operator === '==' || operator === '!=') return (a === b) === (operator === '==');
  if (typeof a !== 'number' || typeof b !== 'number') return false;
  return (operator.endsWith('=') && a === b) || (operator.startsWith('<') ? a < b : a > b);
}
