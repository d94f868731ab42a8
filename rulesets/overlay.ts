import type { RuleDefinition, RulesetDefinition } from '@stoplight/spectral-core';
import { isOverlay, overlayCheck } from '../lib/spectral/overlay-check.js';
import { isError, OVERLAY_RULES, type OverlayRule } from '../lib/transform/overlay/rules.js';
import { documented } from './documentation.js';
import { rule } from './rule.js';

const rules = Object.entries(OVERLAY_RULES).map(([name, description]): [string, RuleDefinition] => [
  name,
  { ...rule(isError(name) ? 'error' : 'warn', description, overlayCheck(name as OverlayRule)), formats: [isOverlay] },
]);

const overlay: RulesetDefinition = { rules: documented(Object.fromEntries(rules)) };

export default overlay;
