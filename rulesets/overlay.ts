import type { RuleDefinition, RulesetDefinition } from '@stoplight/spectral-core';
import { isOverlay, type OverlayFindingKind, overlayCheck } from '../lib/spectral/overlay-check.js';
import { rule } from './rule.js';

const overlayRule = (severity: 'error' | 'warn', kind: OverlayFindingKind, description: string): RuleDefinition => ({
  ...rule(severity, description, overlayCheck(kind)),
  formats: [isOverlay],
});

const overlay: RulesetDefinition = {
  rules: {
    'overlay-structure': overlayRule(
      'error',
      'structure',
      'An overlay must follow the Overlay Specification of its version.',
    ),
    'overlay-jsonpath': overlayRule('error', 'syntax', 'Targets must be valid JSONPath.'),
    'overlay-action-effective': overlayRule(
      'warn',
      'no-effect',
      'An action must do something, and not contradict itself.',
    ),
    'overlay-target-matches': overlayRule('warn', 'no-match', 'Each target must match something at its turn.'),
    'overlay-update-kind': overlayRule('warn', 'wrong-kind', 'An update must be of the kind of its target.'),
    'overlay-extends-readable': overlayRule(
      'warn',
      'unreadable',
      'The description that an overlay extends must be readable.',
    ),
  },
};

export default overlay;
