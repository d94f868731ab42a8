// The flags that several commands share.
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Variable } from '../../lib/traffic/recording/postman-variables.js';
import { ENCODINGS } from '../io/encoding.js';
import { FORMATS, type Format, SEVERITIES } from '../report/formats.js';

const FETCH_SECONDS = 30;

export const repeatable = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export function positive(text: string): number {
  const value = Number(text);
  if (!(value > 0 && value <= 1e6)) throw new InvalidArgumentError('It must be a positive number.');
  return value;
}

function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('It must be a whole number.');
  return Number(text);
}

const addRules = (names: string, earlier: string[] = []): string[] => [...earlier, ...(names.match(/[^\s,]+/g) ?? [])];

function addVariable(text: string, earlier: Variable[] = []): Variable[] {
  const [, name, value = ''] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError('It must be NAME=VALUE.');
  return [...earlier, { name, value }];
}

function addFormat(name: string, earlier: Format[] = []): Format[] {
  const format = FORMATS.find(candidate => candidate === name);
  if (!format) throw new InvalidArgumentError(`Choose from ${FORMATS.join(', ')}.`);
  return earlier.includes(format) ? earlier : [...earlier, format];
}

/** For a command that reads recorded traffic. */
export const withRecordings = (command: Command): Command =>
  command
    .argument('<files...>', 'HAR files and Postman collections: files, globs, URLs, or "-" for standard input')
    .option('--host <host>', 'take only requests to this host; repeatable', repeatable)
    .option('--environment <file>', "a Postman environment, for a collection's variables; repeatable", repeatable)
    .option('--var <name=value>', 'a variable, which goes before any environment; repeatable', addVariable);

/** For a command that writes JSON or YAML. */
export function withTextOutput(command: Command, otherwise: string): Command {
  const format = new Option('--format <format>', `of the output (default: by its extension, else ${otherwise})`);
  return command
    .option('-o, --output <file>', 'write here instead of standard output')
    .addOption(format.choices(['json', 'yaml']));
}

export const BUNDLE = ['--bundle', 'first join the files of the description into one'] as const;
export const KEEP_URLS = ['--keep-urls', 'leave references to URLs in the bundle, and do not fetch them'] as const;

/** For a command that reports findings. */
export function withReportFlags(command: Command, failsByDefault = true): Command {
  const formats = `${FORMATS.join(', ')}; repeatable (default: source on a terminal, else stylish)`;
  const severity = new Option('-F, --fail-severity <level>', 'the lowest severity that fails');
  command
    .optionsGroup('Report:')
    .option('-f, --format <format>', formats, addFormat)
    .option('-o, --output <file>', 'write the report to a file; with several formats, use --output.FORMAT')
    .addOption(severity.choices(SEVERITIES).default(failsByDefault ? 'error' : undefined))
    .option('-D, --display-only-failures', 'show only findings that fail')
    .option('--max-problems <count>', 'show no more findings than this, errors first', wholeNumber)
    .option('--show-all', 'on a terminal, also show every finding of a rule that has many')
    .option('--show-documentation-url', "add each rule's documentation URL")
    .option('-q, --quiet', 'print only the report');
  for (const format of FORMATS) command.addOption(new Option(`--output.${format} <file>`).hideHelp());
  return command;
}

/** For a command whose findings can be accepted for now. */
export const withExceptionFlags = (command: Command): Command =>
  command
    .optionsGroup('Exceptions:')
    .option('--skip-rule <rule>', "leave out this rule's findings; repeatable", addRules)
    .option('--baseline <file>', 'leave out the findings that this file records')
    .option('--update-baseline', 'record the current findings in the baseline file');

/** For a command that reads files and URLs. */
export const withInputFlags = (command: Command): Command =>
  command
    .optionsGroup('Reading:')
    .addOption(new Option('-e, --encoding <name>', 'for files that are not Unicode').choices(ENCODINGS).default('utf8'))
    .addOption(new Option('--cert-file <file>', 'client certificate, in PEM').env('SPECTRAL_STRICT_CERT_FILE'))
    .addOption(new Option('--key-file <file>', "the certificate's key").env('SPECTRAL_STRICT_KEY_FILE'))
    .addOption(new Option('--ca-file <file>', 'further authorities to trust').env('SPECTRAL_STRICT_CA_FILE'))
    .option('--insecure', "do not verify servers' certificates")
    .option('--timeout <seconds>', 'time allowed for each fetch', positive, FETCH_SECONDS);

/** For a command that reads a description. */
export const withLoadFlags = (command: Command): Command =>
  withInputFlags(command)
    .optionsGroup('References:')
    .option('--base <folder-or-url>', "where a document's relative references start from")
    .option('--root <folder>', 'refuse references to files outside this folder')
    .option('--no-remote', 'refuse references to URLs');
