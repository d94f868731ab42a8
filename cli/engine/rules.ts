import { mapValues } from '../../lib/document/collections.js';
import type { Version } from '../../lib/document/version.js';
import type { CheckDefinition, CheckFunction } from '../../lib/spectral/check.js';
import { FORMAT_VERSIONS, type RuleTable } from '../../rulesets/rule.js';

/** What the command reads of a rule. Spectral's own rules have it too. */
export interface Rule {
  name: string;
  enabled: boolean;
  severity: number;
  description: string | null;
  message: string | null;
  documentationUrl: string | null;
  then: { function: unknown; functionOptions?: unknown }[];
  /** Of our own rules, if they are not for all. */
  versions?: Version[];
  given?: string[];
}

export type Rules = Record<string, Rule>;

/** A ruleset as it applies to one document. */
export interface Settings {
  rules: Rules;
  definition?: { parserOptions?: { incompatibleValues?: unknown } };
}

export const SEVERITIES: unknown[] = ['error', 'warn', 'info', 'hint'];

/** Of a rule's setting, such as `warn` or `off`. */
export const severityOf = (setting: unknown): number =>
  typeof setting === 'number' ? setting : SEVERITIES.indexOf(setting);

/** The check behind one of our functions, from whichever copy of this package. */
export const checkOf = (step: Rule['then'][number]): CheckDefinition<unknown> | undefined =>
  (step.function as Partial<CheckFunction<unknown>>).checkDefinition;

/** One of our own rulesets, whose rules all run checks on `$`, and have `{{error}}` or their description as the message. */
export const toRules = (definitions: RuleTable): Rules =>
  mapValues(definitions, (definition, name) => ({
    name,
    enabled: definition.recommended !== false,
    severity: SEVERITIES.indexOf(definition.severity),
    description: definition.description ?? null,
    message: definition.message ?? null,
    documentationUrl: definition.documentationUrl ?? null,
    then: [definition.then].flat(),
    versions: definition.formats?.flatMap(format => FORMAT_VERSIONS[format]),
  }));
