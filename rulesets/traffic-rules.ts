import { mapValues } from '../lib/document/collections.js';
import { isWarning, TRAFFIC_RULES } from '../lib/traffic/rules.js';
import { documented } from './documentation.js';
import { type RuleTable, rule } from './rule.js';

/** The findings of `traffic check`. They are for no format, so they never run, and are there for a ruleset to switch. */
export const TRAFFIC_SWITCHES: RuleTable = documented(
  mapValues(TRAFFIC_RULES, (description, name) => ({
    ...rule(isWarning(name) ? 'warn' : 'error', description, () => []),
    formats: [],
  })),
);
