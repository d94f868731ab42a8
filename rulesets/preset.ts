import type { RuleDefinition, RulesetDefinition } from '@stoplight/spectral-core';
import { oas2, oas3 } from '@stoplight/spectral-formats';
import { mapValues } from '../lib/document/collections.js';
import core from './core.js';
import { ADDED_RULES, STOCK_RULES } from './oas-rules.js';
import { PLAIN_RULES } from './plain-rules.js';

type Rules = Record<string, RuleDefinition>;

const STOCK_PAGE = 'https://meta.stoplight.io/docs/spectral/docs/reference/openapi-rules.md';

const withFormats = (rule: RuleDefinition): RuleDefinition => ({ formats: [oas2, oas3], ...rule });

/** Every rule of the default preset. They are in one ruleset, so that each can see which others are on. */
export const PRESET_RULES: Rules = {
  ...mapValues({ ...STOCK_RULES, ...PLAIN_RULES }, (rule, name) => ({
    ...withFormats(rule),
    documentationUrl: `${STOCK_PAGE}#${name}`,
  })),
  ...mapValues(ADDED_RULES, withFormats),
  ...(core as { rules: Rules }).rules,
};

/** Our rules, on the formats and aliases of the host's `spectral:oas`, and with any rule of it that we do not know. */
export function presetOver(oas: unknown): RulesetDefinition {
  const stock = oas as { rules: Rules; aliases?: object };
  const unknown = Object.entries(stock.rules).filter(([name]) => !Object.hasOwn(PRESET_RULES, name));
  const inherited = { ...stock, rules: Object.fromEntries(unknown) };
  return {
    extends: [inherited],
    ...(stock.aliases && { aliases: stock.aliases }),
    rules: PRESET_RULES,
  } as RulesetDefinition;
}
