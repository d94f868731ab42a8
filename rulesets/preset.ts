import type { RulesetDefinition } from '@stoplight/spectral-core';
import { withFormats } from './formats.js';
import { PRESET_RULES } from './preset-rules.js';

/** Our rules, on the formats and aliases of the host's `spectral:oas`, and with any rule of it that we do not know. */
export function presetOver(oas: unknown): RulesetDefinition {
  const stock = oas as { rules: object; aliases?: object };
  const unknown = Object.entries(stock.rules).filter(([name]) => !Object.hasOwn(PRESET_RULES, name));
  const inherited = { ...stock, rules: Object.fromEntries(unknown) };
  return {
    extends: [inherited],
    ...(stock.aliases && { aliases: stock.aliases }),
    rules: withFormats(PRESET_RULES),
  } as RulesetDefinition;
}
