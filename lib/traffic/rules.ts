import type { RuleFinding } from '../document/node.js';

export const TRAFFIC_RULES = {
  'traffic-entry': 'Each entry of a recording must be readable.',
  'traffic-route': 'Each request must match a documented path and method.',
  'traffic-parameter': 'Parameters must be present and valid.',
  'traffic-credentials': 'A request must carry the credentials that its operation needs.',
  'traffic-request-body': 'A request body must be present and valid.',
  'traffic-status': 'Each status must be documented.',
  'traffic-media-type': 'Each media type must be documented.',
  'traffic-response-header': 'Response headers must be present and valid.',
  'traffic-response-body': 'A response body must be valid.',
  'traffic-undeclared': 'Properties should be declared.',
};

export type TrafficRule = keyof typeof TRAFFIC_RULES;

export type TrafficFinding = RuleFinding<TrafficRule>;

export const isWarning = (rule: string): boolean => rule === 'traffic-undeclared';
