import type { RulesetDefinition } from '@stoplight/spectral-core';
import { type StockRuleset, withLinearPaths } from '../lib/spectral/linear-rules.js';
import core from './core.js';

/** `spectral:oas` and our rules. `core` comes last, so that its example rules replace the stock ones of the same names. */
export const overStock = (oas: unknown): RulesetDefinition => ({
  extends: [withLinearPaths(oas as StockRuleset) as RulesetDefinition, core],
});
