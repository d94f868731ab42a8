import type { RulesetDefinition } from '@stoplight/spectral-core';
import { oas } from '@stoplight/spectral-rulesets';
import core from './core.js';

// `core` comes last, so that its example rules replace the stock ones of the same names.
const spectralStrict: RulesetDefinition = { extends: [oas as RulesetDefinition, core] };

export default spectralStrict;
