import { oas } from '@stoplight/spectral-rulesets';
import { presetOver } from './preset.js';

export default presetOver(oas);
