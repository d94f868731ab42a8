import type { Format, IFunctionResult, RuleDefinition, RulesetFunction } from '@stoplight/spectral-core';
import { memoize } from '../document/memo.js';
import { PathQuery, parsePath, pathOf } from './json-path.js';

interface AliasTarget {
  formats: Format[];
  given: string[];
}

export interface StockRuleset {
  aliases?: Record<string, string[] | { targets: AliasTarget[] }>;
  rules: Record<string, RuleDefinition>;
}

type TargetChoice = (targets: AliasTarget[]) => AliasTarget[];

const queryIn = memoize((_run: object) => memoize((root: object) => new PathQuery(root)));

/** The same ruleset with the same findings, whose paths we run ourselves. A rule that we cannot read stays as it is. */
export function withLinearPaths<T extends StockRuleset>(ruleset: T): T {
  function expand(given: string | string[], choose: TargetChoice): string[] {
    return [given].flat().flatMap(expression => {
      const [, name, rest] = /^#(\w+)(.*)$/.exec(expression) ?? [];
      const alias = name === undefined ? undefined : ruleset.aliases?.[name];
      if (!alias) return [expression];
      const paths = Array.isArray(alias) ? alias : choose(alias.targets).flatMap(target => target.given);
      return expand(paths, choose).map(path => path + rest);
    });
  }

  function convert(rule: RuleDefinition): RuleDefinition {
    const steps = [rule.then].flat();
    const expressions = expand(rule.given, targets => targets);
    const isReadable = expressions.every(parsePath) && steps.every(({ field }) => /^\w*$/.test(field ?? ''));
    // Spectral follows a path of plain names directly.
    const isDirect = expressions.every(expression => /^\$(\.\w+)*$/.test(expression));
    if (rule.resolved === false || isDirect || !isReadable) return rule;

    const check: RulesetFunction = (root, _, context) => {
      if (typeof root !== 'object' || root === null) return [];
      const query = queryIn(context.documentInventory)(root);
      const applies = ({ formats }: AliasTarget): boolean =>
        formats.some(format => context.document.formats?.has(format));
      const paths = expand(rule.given, targets => targets.filter(applies).slice(-1));
      const results: IFunctionResult[] = [];
      for (const match of paths.flatMap(path => query.select(parsePath(path) ?? []))) {
        for (const { field, function: run, functionOptions = null } of steps) {
          const hasField = field !== undefined && typeof match.value === 'object' && match.value !== null;
          const value = hasField ? (match.value as Record<string, unknown>)[field] : match.value;
          const path = [...context.path, ...pathOf(match), ...(hasField ? [field] : [])];
          const found = run(value, functionOptions, { ...context, path }) as IFunctionResult[] | undefined;
          for (const result of found ?? []) results.push({ ...result, path: result.path ?? path });
        }
      }
      return results;
    };
    return { ...rule, given: '$', then: { function: check } };
  }

  const rules = Object.entries(ruleset.rules).map(([name, rule]) => [name, convert(rule)]);
  return { ...ruleset, rules: Object.fromEntries(rules) };
}
