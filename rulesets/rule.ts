import type { RuleDefinition, RulesetFunction } from '@stoplight/spectral-core';
import type { Version } from '../lib/document/version.js';
import type { CheckFunction } from '../lib/spectral/check.js';

/** The formats of Spectral that every host has, and the versions in each. */
export const FORMAT_VERSIONS = { oas2: [2], oas3: [3, 3.1, 3.2], oas3_0: [3] } satisfies Record<string, Version[]>;

/** A rule that names its formats, so that the command can run it without loading them. */
export type RuleData = Omit<RuleDefinition, 'formats'> & { formats?: (keyof typeof FORMAT_VERSIONS)[] };

export type RuleTable = Record<string, RuleData>;

/**
 * A rule whose function reads the whole description. It names no formats: the functions leave other documents alone
 * themselves, and must see a fragment that is linted in the same run as the description that refers to it.
 */
export function rule<Options>(
  severity: 'error' | 'warn' | 'info',
  description: string,
  check: CheckFunction<Options> | RulesetFunction,
  functionOptions?: NoInfer<Options>,
): Omit<RuleDefinition, 'formats'> {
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
