import { mapValues } from '../lib/document/collections.js';
import { CORE_RULES } from './core-rules.js';
import { ADDED_RULES, STOCK_RULES } from './oas-rules.js';
import { PLAIN_RULES } from './plain-rules.js';
import type { RuleData, RuleTable } from './rule.js';

const STOCK_PAGE = 'https://meta.stoplight.io/docs/spectral/docs/reference/openapi-rules.md';

const forOpenApi = (rule: RuleData): RuleData => ({ formats: ['oas2', 'oas3'], ...rule });

/** Every rule of the default preset. They are in one ruleset, so that each can see which others are on. */
export const PRESET_RULES: RuleTable = {
  ...mapValues({ ...STOCK_RULES, ...PLAIN_RULES }, (rule, name) => ({
    ...forOpenApi(rule),
    documentationUrl: `${STOCK_PAGE}#${name}`,
  })),
  ...mapValues(ADDED_RULES, forOpenApi),
  ...CORE_RULES,
};
