import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import type { Ruleset, RulesetDefinition } from '@stoplight/spectral-core';
import { isUrl } from '../../lib/document/uri.js';
import { causeOf, Failure } from '../../lib/text/failure.js';
import type { RuleTable } from '../../rulesets/rule.js';
import type { Fetch } from '../io/fetcher.js';
import type { Override, Overrides } from './overrides.js';
import { stockOas, stockRuleNames } from './packages.js';
import { readPlainRuleset, withSwitches } from './plain-ruleset.js';
import { type Settings, toRules } from './rules.js';
import type { UserRuleset } from './user-ruleset.js';

const DEFAULT = 'spectral-strict';
const DEFAULT_FILE = /^\.?spectral\.(ya?ml|json|m?js)$/;

export interface LoadedRuleset extends Settings {
  /** Whether its rules can run on a description without Spectral's engine. */
  isDirect: boolean;
  /** Without its `overrides`, which are ours to apply. */
  forEngine(): Promise<Ruleset>;
  overrides?: Overrides | undefined;
}

/** Ours are part of the command, so they need no bundling, and load only when asked for. */
const BUILT_IN = new Map<string, () => Promise<LoadedRuleset>>([
  [DEFAULT, loadPreset],
  ['spectral-strict/core', loadCore],
  ['spectral-strict/style', async () => onEngine(await trusted((await import('../../rulesets/style.js')).default))],
  ['spectral-strict/postman', async () => onEngine(await trusted((await import('../../rulesets/postman.js')).default))],
  ['spectral-strict/overlay', async () => onEngine(await trusted((await import('../../rulesets/overlay.js')).default))],
  ['spectral:oas', async () => onEngine(await trusted(stockOas() as RulesetDefinition))],
  ['spectral:asyncapi', () => loadStock('asyncapi')],
  ['spectral:arazzo', () => loadStock('arazzo')],
]);

const trusted = async (definition: RulesetDefinition): Promise<Ruleset> =>
  (await import('./internals.js')).trustedRuleset(definition);

const onEngine = (ruleset: Ruleset): LoadedRuleset => ({
  rules: ruleset.rules,
  definition: ruleset.definition,
  isDirect: false,
  forEngine: async () => ruleset,
});

const direct = (table: RuleTable, forEngine: () => Promise<Ruleset>): LoadedRuleset => ({
  rules: toRules(table),
  isDirect: true,
  forEngine,
});

async function loadStock(name: 'asyncapi' | 'arazzo'): Promise<LoadedRuleset> {
  const rulesets = await import('@stoplight/spectral-rulesets');
  return onEngine(await trusted(rulesets[name] as RulesetDefinition));
}

async function loadCore(): Promise<LoadedRuleset> {
  const { CORE_RULES } = await import('../../rulesets/core-rules.js');
  return direct(CORE_RULES, async () => trusted((await import('../../rulesets/core.js')).default));
}

/** Only the engine can run a rule that a newer Spectral has added. */
async function loadPreset(): Promise<LoadedRuleset> {
  const { PRESET_RULES } = await import('../../rulesets/preset-rules.js');
  const forEngine = async (): Promise<Ruleset> =>
    trusted((await import('../../rulesets/preset.js')).presetOver(stockOas()));
  const areAllOurs = stockRuleNames()?.every(name => Object.hasOwn(PRESET_RULES, name));
  return areAllOurs ? direct(PRESET_RULES, forEngine) : onEngine(await forEngine());
}

/** The ruleset in the working folder, found as Spectral finds it. */
export const defaultRulesetFile = (): string | undefined => fs.readdirSync('.').find(file => DEFAULT_FILE.test(file));

/** The ruleset that `-r` names; else the one in the working folder; else ours. */
export async function loadRuleset(given: string | undefined, fetch: Fetch): Promise<LoadedRuleset> {
  const name = given ?? defaultRulesetFile() ?? DEFAULT;
  const isFile = !isUrl(name) && fs.statSync(name, { throwIfNoEntry: false })?.isDirectory() === false;
  const builtIn = isFile ? undefined : BUILT_IN.get(name);
  if (builtIn) return builtIn();
  let loading: Promise<UserRuleset> | undefined;
  const load = (): Promise<UserRuleset> => {
    loading ??= loadUserRuleset(name, isFile, fetch);
    return loading;
  };
  const plain = isFile ? await loadPlain(path.resolve(name), load).catch(() => undefined) : undefined;
  if (plain) return plain;
  const { source, overrides, withOverrides } = await load();
  return overridable(source, overrides, entries => onEngine(withOverrides(entries)));
}

const overridable = (source: string, entries: Override[], apply: Overrides['apply']): LoadedRuleset => ({
  ...apply([]),
  overrides: entries.length > 0 ? { source, entries, apply } : undefined,
});

async function loadPlain(file: string, load: () => Promise<UserRuleset>): Promise<LoadedRuleset | undefined> {
  const plain = readPlainRuleset(file);
  const base = plain && (await BUILT_IN.get(plain.extended)?.());
  const rules = plain && base?.isDirect ? withSwitches(base.rules, plain.switches) : undefined;
  if (!plain || !rules || !plain.overrides.every(entry => withSwitches(rules, entry.rules ?? {}))) return undefined;
  return overridable(file, plain.overrides, entries => ({
    rules: withSwitches(rules, Object.assign({}, ...entries.map(entry => entry.rules))) ?? rules,
    definition: plain.definition,
    isDirect: true,
    forEngine: async () => (await load()).withOverrides(entries),
  }));
}

async function loadUserRuleset(name: string, isFile: boolean, fetch: Fetch): Promise<UserRuleset> {
  // A Spectral that we cannot work with is no fault of the ruleset.
  await import('./internals.js');
  try {
    const { bundleAndLoad } = await import('./user-ruleset.js');
    if (isUrl(name)) return await bundleAndLoad(name, fetch);
    return await bundleAndLoad(isFile ? path.resolve(name) : packageEntry(name), fetch);
  } catch (error) {
    throw new Failure(`Cannot load the ruleset ${name}: ${causeOf(error)}`, { cause: error });
  }
}

function packageEntry(name: string): string {
  if (name.startsWith('spectral:'))
    throw new Failure('Spectral has spectral:oas, spectral:asyncapi and spectral:arazzo.');
  try {
    return createRequire(path.resolve('index.js')).resolve(name);
  } catch {
    throw new Failure('there is no such file, and no such package is installed.');
  }
}
