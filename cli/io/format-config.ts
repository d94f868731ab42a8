// The flags of `format` that a file gives, and those of openapi-format that it lacks.
import fs from 'node:fs';
import { Failure } from '../../lib/text/failure.js';
import { isObject, type JsonObject } from '../../lib/text/json.js';
import { listOf, quote } from '../../lib/text/wording.js';
import { checkFilterOptions } from '../../lib/transform/format/filter-options.js';
import { checkOptions } from '../../lib/transform/options/check.js';
import { checkCasingOptions } from '../../lib/transform/style/names.js';
import { checkSections, checkSortOptions } from '../../lib/transform/style/sort-options.js';
import type { BundleFlags } from './bundling.js';
import { readOptions, type StepFlags } from './format-options.js';
import { log, warn } from './log.js';
import type { Sources } from './sources.js';

const DEFAULT_FILE = '.openapiformatrc';

export interface FormatFlags extends StepFlags, BundleFlags {
  configFile?: string;
  config?: boolean;
  overlayFile?: string[];
  output?: string;
  json?: boolean;
  yaml?: boolean;
  write?: boolean;
  check?: boolean;
}

const KEEPS_SPELLING = 'each value stays as it is written';
const NO_GENERATING = 'Generate with openapi-format first, or set the values with an overlay';
const NO_CONVERTING = 'Convert with openapi-format first';

/** Without these the result would not be what was asked for. */
const LACKING: Record<string, string> = {
  generateFile: NO_GENERATING,
  generateSet: NO_GENERATING,
  overlaySet: 'Put the overlay in a file, and name that as overlayFile',
  convertTo: NO_CONVERTING,
  convertToVersion: NO_CONVERTING,
  split: 'Split with openapi-format afterwards',
  playground: 'This command sends a description nowhere',
  yamlCompat: 'Plain values stay as they are written, and new ones are safe for YAML 1.1',
};
const IDLE: Record<string, string> = { lineWidth: KEEPS_SPELLING, yamlQuoteStyle: KEEPS_SPELLING };

/** What turns a description into another. A file that is merely found must not do that to the sources. */
const PUBLISHING = ['filterFile', 'filterSet', 'overlayFile', 'rename'] as const;

function checkLacking(options: object, nameOf: (option: string) => string): void {
  for (const [option, value] of Object.entries(options)) {
    if (value === false || value === null) continue;
    const subject = `${nameOf(option)} is an option of openapi-format that`;
    if (Object.hasOwn(LACKING, option)) throw new Failure(`${subject} this command lacks. ${LACKING[option]}.`);
    if (Object.hasOwn(IDLE, option)) warn(`${subject} has no effect here: ${IDLE[option]}.`);
  }
}

function checkConfig(data: unknown, label: string): FormatFlags {
  if (!isObject(data)) return checkOptions('format', data, label);
  checkLacking(data, option => `${label}: ${quote(option)}`);
  const { filterSet, casingSet, sortSet, sortComponentsSet, ...rest } = data;
  const known = Object.entries(rest).filter(([option]) => !Object.hasOwn(LACKING, option));
  const flags = checkOptions<JsonObject>('format', Object.fromEntries(known), label);
  const checked = <T>(set: unknown, name: string, check: (set: unknown, label: string) => T): Record<string, T> =>
    set === undefined || set === null ? {} : { [name]: check(set, `${label}: ${name}`) };
  return {
    ...flags,
    ...(flags['no-sort'] === true && { sort: false }),
    ...(flags['no-bundle'] === true && { bundle: false }),
    ...(flags.overlayFile !== undefined && { overlayFile: [flags.overlayFile].flat() as string[] }),
    ...checked(filterSet, 'filterSet', checkFilterOptions),
    ...checked(casingSet, 'casingSet', checkCasingOptions),
    ...checked(sortSet, 'sortSet', checkSortOptions),
    ...checked(sortComponentsSet, 'sortComponentsSet', checkSections),
  };
}

/** The flags, with those of the file that they name, or else of the one in the working folder. */
export function withConfig<Flags extends FormatFlags>(flags: Flags, sources: Sources): Flags {
  checkLacking(flags, option => `--${option}`);
  const isFound = flags.configFile === undefined && flags.config !== false && fs.existsSync(DEFAULT_FILE);
  const config = readOptions(isFound ? DEFAULT_FILE : flags.configFile, sources, checkConfig);
  if (!config) return flags;
  const isInPlace = flags.write === true || flags.check === true;
  const skipped = isInPlace && isFound ? PUBLISHING.filter(option => config[option] !== undefined) : [];
  const but = skipped.length > 0 ? `, but not its ${listOf(skipped)}, since the files are formatted in place` : '';
  if (isFound) log(`Using ${DEFAULT_FILE}${but}.`);
  for (const option of [...skipped, ...(isInPlace ? (['output', 'json', 'yaml', 'bundle'] as const) : [])])
    delete config[option];
  if (flags.json || flags.yaml) config.json = config.yaml = undefined;
  return { ...config, ...flags, sort: flags.sort !== false && config.sort !== false };
}
