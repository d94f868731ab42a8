import fs from 'node:fs';
import { TRAFFIC_SWITCHES } from '../../rulesets/traffic-rules.js';
import type { Fetch } from '../io/fetcher.js';
import { defaultRulesetFile, type LoadedRuleset, loadRuleset } from './rulesets.js';

/**
 * The ruleset that says which traffic rules are on. The one in the working folder counts only if it names one of them:
 * most are about descriptions alone, and may start with every rule off.
 */
export async function loadTrafficRules(given: string | undefined, fetch: Fetch): Promise<LoadedRuleset> {
  const file = defaultRulesetFile();
  const text = given === undefined && file !== undefined ? fs.readFileSync(file, 'utf8') : '';
  const isNamed = Object.keys(TRAFFIC_SWITCHES).some(name => text.includes(name));
  return loadRuleset(given ?? (isNamed ? file : 'spectral-strict'), fetch);
}
