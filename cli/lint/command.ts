import { Command, InvalidArgumentError, Option } from 'commander';
import { positive, withFetchFlags } from '../fetch-flags.js';
import { ENCODINGS } from '../input/decode.js';
import { FORMATS, type Format, type LintOptions, SEVERITIES } from './options.js';

export function addFormat(name: string, earlier: Format[] = []): Format[] {
  const format = FORMATS.find(candidate => candidate === name);
  if (!format) throw new InvalidArgumentError(`Choose from ${FORMATS.join(', ')}.`);
  return earlier.includes(format) ? earlier : [...earlier, format];
}

export function lintCommand(): Command {
  const outputOptions = FORMATS.map(format => [format, new Option(`--output.${format} <file>`).hideHelp()] as const);
  const command = new Command('lint')
    .description('lint OpenAPI descriptions with a Spectral ruleset')
    .argument('[documents...]', 'files, globs or URLs; standard input if none, or "-"')
    .option(
      '-r, --ruleset <name>',
      'a file, URL or package entry (default: .spectral.yaml or its kin, else spectral-strict)',
    )
    .option(
      '-f, --format <format>',
      `${FORMATS.join(', ')}; repeatable (default: source on a terminal, else stylish)`,
      addFormat,
    )
    .option('-o, --output <file>', 'write the report to a file; with several formats, use --output.FORMAT')
    .addOption(failSeverityOption())
    .option('-D, --display-only-failures', 'show only findings that fail')
    .option('-q, --quiet', 'print only the report')
    .option('-v, --verbose', 'name each document, and show the stack of an unexpected error')
    .addOption(
      new Option('-e, --encoding <name>', 'for files with no byte-order mark').choices(ENCODINGS).default('utf8'),
    )
    .option('--stdin-filepath <file>', 'the name to give standard input')
    .option('--ignore-unknown-format', 'do not warn of a document that no rule is for')
    .option('--fail-on-unmatched-globs', 'exit with 2 if a glob matches nothing')
    .option('--show-documentation-url', "add each rule's documentation URL")
    .option('-j, --jobs <count>', 'documents to lint at once (default: by the cores and the work)', positive)
    .option(
      '--overlay <file>',
      'lint each document with this overlay applied; repeatable',
      (file, earlier: string[] = []) => [...earlier, file],
    )
    .optionsGroup('Baseline:')
    .option('--baseline <file>', 'leave out the findings that this file records')
    .option('--update-baseline', 'record the current findings in the baseline file')
    .optionsGroup('References:')
    .option('--base <folder-or-url>', "where a document's relative references start from")
    .option('--root <folder>', 'refuse references to files outside this folder')
    .option('--no-remote', 'refuse references to URLs')
    .addOption(
      new Option('--resolver <file>', 'a json-ref-resolver instance to use instead of ours').conflicts([
        'base',
        'root',
        'remote',
      ]),
    );
  withFetchFlags(command);
  for (const [, option] of outputOptions) command.addOption(option);

  return command.action(async (documents: string[], flags: LintOptions) => {
    const outputs = outputOptions.map(([format, option]) => [format, command.getOptionValue(option.attributeName())]);
    const { runLint } = await import('./run.js');
    process.exitCode = await runLint(documents, {
      ...flags,
      outputs: Object.fromEntries(outputs.filter(([, file]) => file)),
    });
  });
}

export function failSeverityOption(): Option {
  return new Option('-F, --fail-severity <level>', 'the lowest severity that fails')
    .choices(SEVERITIES)
    .default('error');
}
