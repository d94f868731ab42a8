import type { RuleFinding } from '../../document/node.js';

export const OVERLAY_RULES = {
  'overlay-structure': 'An overlay must follow the Overlay Specification of its version.',
  'overlay-jsonpath': 'Targets must be valid JSONPath.',
  'overlay-action-effective': 'An action must do something, and not contradict itself.',
  'overlay-target-matches': 'Each target must match something at its turn.',
  'overlay-update-kind': 'An update must be of the kind of its target.',
  'overlay-ref-boundary': 'A target must not stop at a $ref, nor an update land beside one.',
  'overlay-extends-readable': 'The description that an overlay extends must be readable.',
};

export type OverlayRule = keyof typeof OVERLAY_RULES;

export interface OverlayFault extends RuleFinding<OverlayRule> {
  /** Whether the overlay cannot be applied because of it. */
  isFatal: boolean;
}

/** The other rules are warnings. */
export const isError = (rule: string): boolean => rule === 'overlay-structure' || rule === 'overlay-jsonpath';
