import type { RulesetDefinition } from '@stoplight/spectral-core';
import { CORE_RULES } from './core-rules.js';
import { withFormats } from './formats.js';

const core: RulesetDefinition = { rules: withFormats(CORE_RULES) };

export default core;
