// Most ruleset files extend one of ours and switch some rules, for all files or some. Those need neither Spectral's bundler nor its engine.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { OFF } from '../../lib/spectral/check.js';
import { isObject, isString, type JsonObject } from '../../lib/text/json.js';
import { readTree } from '../../lib/text/tree.js';
import type { Override } from './overrides.js';
import { type Rules, SEVERITIES, type Settings } from './rules.js';

export interface PlainRuleset {
  extended: string;
  switches: JsonObject;
  overrides: Override[];
  definition: Settings['definition'];
}

/** Undefined for any other ruleset, and for one with a fault, on which Spectral has the last word. */
export function readPlainRuleset(file: string): PlainRuleset | undefined {
  if (!/\.(json|ya?ml)$/i.test(file)) return undefined;
  const { data, flaws } = readTree(file, fs.readFileSync(file, 'utf8'));
  if (!isObject(data) || flaws.length > 0) return undefined;
  const { extends: extension, rules: switches = {}, overrides = [], parserOptions, ...others } = data;
  const [extended, ...more] = [extension].flat();
  const hidesKeys = JSON.stringify(parserOptions) === '{"incompatibleValues":"off"}';
  const isPlain = more.length === 0 && Object.keys(others).length === 0 && (parserOptions === undefined || hidesKeys);
  if (!isPlain || !isString(extended) || !isObject(switches) || !isThisPackage(file)) return undefined;
  if (!Array.isArray(overrides) || !overrides.every(isPlainOverride) || (overrides.length === 0 && 'overrides' in data))
    return undefined;
  return { extended, switches, overrides, definition: { parserOptions } as Settings['definition'] };
}

function isPlainOverride(entry: unknown): entry is Override {
  const { files, rules, ...others } = isObject(entry) ? entry : ({} as JsonObject);
  if (!Array.isArray(files) || files.length === 0 || !isObject(rules) || Object.keys(others).length > 0) return false;
  // A pointer takes severities alone.
  const pattern = Object.values(rules).every(isString) ? /^[^#]+(#(\/.*)?)?$/ : /^[^#]+$/;
  return files.every(file => isString(file) && pattern.test(file));
}

/** Whether our name means this copy of the package to a ruleset file. A project may have installed another. */
function isThisPackage(rulesetFile: string): boolean {
  const manifestFrom = (file: string): string => createRequire(file).resolve('spectral-strict/package.json');
  if (fs.existsSync(path.join(path.dirname(rulesetFile), 'spectral-strict'))) return false;
  try {
    return manifestFrom(rulesetFile) === manifestFrom(import.meta.url);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'MODULE_NOT_FOUND';
  }
}

/** Undefined unless each switch is a severity or a boolean, for a rule that exists. */
export function withSwitches(rules: Rules, switches: JsonObject): Rules | undefined {
  const switched = { ...rules };
  for (const [name, setting] of Object.entries(switches)) {
    const rule = Object.hasOwn(rules, name) ? rules[name] : undefined;
    if (!rule) return undefined;
    if (typeof setting === 'boolean') switched[name] = { ...rule, enabled: setting };
    else if (setting === 'off') switched[name] = { ...rule, enabled: false, severity: OFF };
    else if (SEVERITIES.includes(setting))
      switched[name] = { ...rule, enabled: true, severity: SEVERITIES.indexOf(setting) };
    else return undefined;
  }
  return switched;
}
