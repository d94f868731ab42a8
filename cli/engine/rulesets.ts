import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { Ruleset, type RulesetDefinition } from '@stoplight/spectral-core';
import { isUrl } from '../../lib/document/uri.js';
import { causeOf, Failure } from '../../lib/text/failure.js';
import type { Fetch } from '../io/fetcher.js';
import { stockOas, trustedRuleset } from './internals.js';

const DEFAULT = 'spectral-strict';

/** Ours are part of the command, so they need no bundling, and load only when asked for. */
const BUILT_IN = new Map<string, () => Promise<{ default: RulesetDefinition }>>([
  [DEFAULT, () => import('../../rulesets/over-stock.js').then(({ overStock }) => ({ default: overStock(stockOas()) }))],
  ['spectral-strict/core', () => import('../../rulesets/core.js')],
  ['spectral-strict/style', () => import('../../rulesets/style.js')],
  ['spectral-strict/postman', () => import('../../rulesets/postman.js')],
  ['spectral-strict/overlay', () => import('../../rulesets/overlay.js')],
]);

/** The ruleset that `-r` names; else the one in the working folder, found as Spectral finds it; else ours. */
export async function loadRuleset(given: string | undefined, fetch: Fetch): Promise<Ruleset> {
  const name = given ?? fs.readdirSync('.').find(file => Ruleset.isDefaultRulesetFile(file)) ?? DEFAULT;
  const isFile = !isUrl(name) && fs.statSync(name, { throwIfNoEntry: false })?.isDirectory() === false;
  const builtIn = isFile ? undefined : BUILT_IN.get(name);
  if (builtIn) return trustedRuleset((await builtIn()).default);
  try {
    const { bundleAndLoad } = await import('./user-ruleset.js');
    if (isUrl(name)) return await bundleAndLoad(name, fetch);
    return await bundleAndLoad(isFile ? path.resolve(name) : packageEntry(name), fetch);
  } catch (error) {
    throw new Failure(`Cannot load the ruleset ${name}: ${causeOf(error)}`, { cause: error });
  }
}

function packageEntry(name: string): string {
  try {
    return createRequire(path.resolve('index.js')).resolve(name);
  } catch {
    throw new Failure('there is no such file, and no such package is installed.');
  }
}
