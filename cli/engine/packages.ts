// The files of Spectral's packages that the command loads by themselves. None of this loads the engine.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import type { IRuleResult } from '@stoplight/spectral-core';
import { Failure } from '../../lib/text/failure.js';

const require = createRequire(import.meta.url);

export type Formatter = (results: IRuleResult[], options: { failSeverity: number }, context: object) => string;

const pathIn = (name: string, file: string): string =>
  path.join(path.dirname(require.resolve(`@stoplight/${name}`)), file);

export const fileOf = (name: string, file: string): Record<string, unknown> => require(pathIn(name, file));

export const engineVersion = (): string => fileOf('spectral-core', '../package.json').version as string;

const ADVICE = 'Update spectral-strict, or install an earlier Spectral.';

export const lacking = (what: string): Failure =>
  new Failure(`The installed Spectral (core ${engineVersion()}) has no ${what}. ${ADVICE}`);

/** A function or class that one of Spectral's files exports. */
export function internal<T>(file: string, name: string, packageName = 'spectral-core'): T {
  try {
    const found = fileOf(packageName, file)[name];
    if (typeof found === 'function') return found as T;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'MODULE_NOT_FOUND') throw error;
  }
  throw lacking(`${name} in ${packageName}/${file}`);
}

const stockFile = (): string => pathIn('spectral-rulesets', 'oas/index.js');

/** `spectral:oas`. The package's index would also load the rulesets for AsyncAPI and Arazzo, which takes 60 ms. */
export const stockOas = (): unknown =>
  (fs.existsSync(stockFile()) && require(stockFile()).default) || require('@stoplight/spectral-rulesets').oas;

/**
 * The names of the rules of `spectral:oas`, read from its text, since running it loads the whole engine. Undefined
 * unless the text is plainly a list of rules.
 */
export function stockRuleNames(): string[] | undefined {
  const text = fs.existsSync(stockFile()) ? fs.readFileSync(stockFile(), 'utf8') : '';
  const [, rules] = /^ {4}rules: \{\n(.*?)^ {4}\},\n\};\nexports\.default = ruleset;/ms.exec(text) ?? [];
  const heads = rules?.split('\n').filter(line => /^ {0,8}\S/.test(line) && line.trim() !== '},');
  const names = heads?.map(line => /^ {8}'([^']+)': \{$/.exec(line)?.[1]);
  return names?.every(name => name !== undefined) ? names : undefined;
}

/** Loads the one formatter, since some of the others bring large libraries. */
export function spectralFormatter(format: string): Formatter {
  const file = format === 'gitlab' ? 'code-climate' : format;
  const name = file.replace(/-(\w)/, (_, letter) => letter.toUpperCase());
  return internal(file === 'html' ? 'html/index.js' : `${file}.js`, name, 'spectral-formatters');
}
