import { stripVTControlCharacters } from 'node:util';
import type { Ruleset } from '@stoplight/spectral-core';
import picocolors from 'picocolors';
import { Failure } from '../../lib/text/failure.js';
import { engineVersion, internal } from '../engine.js';
import { writeFile } from '../write.js';
import type { Result } from './linter.js';
import { type Format, type LintOptions, SEVERITIES } from './options.js';
import { formatWithSource } from './source-format.js';

/** A format, and its file; none for standard output. */
export type Output = [format: Format, file: string | undefined];

export function planOutputs({ format, output, outputs }: LintOptions): Output[] {
  const formats = format ?? [process.stdout.isTTY && output === undefined ? 'source' : 'stylish'];
  const unused = Object.keys(outputs).find(name => !formats.includes(name as Format));
  if (unused) throw new Failure(`--output.${unused} needs --format ${unused}.`);
  const plan = formats.map((name, index): Output => {
    const file = outputs[name] ?? (index === 0 ? output : undefined);
    return [name, file === '<stdout>' ? undefined : file];
  });
  if (new Set(plan.map(([, file]) => file)).size < plan.length) {
    throw new Failure('Each format needs an output of its own: use --output.FORMAT FILE for all but one.');
  }
  return plan;
}

type Formatter = (results: Result[], options: { failSeverity: number }, context: object) => string;

/** Loads the one formatter, since some of the others bring large libraries. */
function spectralFormatter(format: Format): Formatter {
  const file = format === 'gitlab' ? 'code-climate' : format;
  const exported = internal<Record<string, Formatter>>(
    '@stoplight/spectral-formatters',
    file === 'html' ? 'html/index.js' : `${file}.js`,
  );
  return exported[file.replace(/-(\w)/, (_, letter) => letter.toUpperCase())] as Formatter;
}

export async function writeOutputs(
  results: Result[],
  plan: Output[],
  ruleset: Ruleset,
  options: LintOptions,
): Promise<void> {
  const failSeverity = SEVERITIES.indexOf(options.failSeverity);
  for (const [format, file] of plan) {
    const text =
      format === 'source'
        ? formatWithSource(results, file === undefined && picocolors.isColorSupported)
        : spectralFormatter(format)(results, { failSeverity }, { ruleset, spectralVersion: engineVersion() });
    if (file === undefined) process.stdout.write(text);
    // Spectral's formatters colour by what standard output is, wherever the text goes.
    else await writeFile(file, format === 'stylish' || format === 'pretty' ? stripVTControlCharacters(text) : text);
  }
}
