import type { RulesetDefinition } from '@stoplight/spectral-core';
import { oas } from '@stoplight/spectral-rulesets';
import { type StockRuleset, withLinearPaths } from '../lib/spectral/linear-rules.js';
import core from './core.js';

const stock = withLinearPaths(oas as unknown as StockRuleset) as RulesetDefinition;

// `core` comes last, so that its example rules replace the stock ones of the same names.
const spectralStrict: RulesetDefinition = { extends: [stock, core] };

export default spectralStrict;
