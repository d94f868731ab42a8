import { mapValues } from '../lib/document/collections.js';
import { CORE_RULES } from './core-rules.js';
import { documented } from './documentation.js';
import { ADDED_RULES, STOCK_RULES } from './oas-rules.js';
import { PLAIN_RULES } from './plain-rules.js';
import type { RuleData, RuleTable } from './rule.js';
import { TRAFFIC_SWITCHES } from './traffic-rules.js';

const forOpenApi = (rule: RuleData): RuleData => ({ formats: ['oas2', 'oas3'], ...rule });

/** Every rule of the default preset. They are in one ruleset, so that each can see which others are on. */
export const PRESET_RULES: RuleTable = {
  ...documented(mapValues({ ...STOCK_RULES, ...PLAIN_RULES, ...ADDED_RULES }, forOpenApi)),
  ...CORE_RULES,
  ...TRAFFIC_SWITCHES,
};
