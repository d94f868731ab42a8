import type { RuleDefinition, RulesetFunction } from '@stoplight/spectral-core';
import type { CheckFunction } from '../lib/spectral/check.js';

/**
 * A rule whose function reads the whole description. It names no formats: the functions leave other documents alone
 * themselves, and must see a fragment that is linted in the same run as the description that refers to it.
 */
export function rule<Options>(
  severity: 'error' | 'warn' | 'info',
  description: string,
  check: CheckFunction<Options> | RulesetFunction,
  functionOptions?: NoInfer<Options>,
): RuleDefinition {
  return {
    description,
    severity,
    recommended: true,
    message: '{{error}}',
    given: '$',
    resolved: false,
    then: { function: check as RulesetFunction, ...(functionOptions && { functionOptions }) },
  };
}
