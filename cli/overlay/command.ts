import { Command, Option } from 'commander';
import { withFetchFlags } from '../fetch-flags.js';
import { addFormat, failSeverityOption } from '../lint/command.js';

const formatOption = (otherwise: string): Option =>
  new Option('--format <format>', `of the output (default: by the extension of --output, else ${otherwise})`).choices([
    'json',
    'yaml',
  ]);

export function overlayCommand(): Command {
  const apply = new Command('apply')
    .description('apply overlays to a description, in order')
    .usage('[options] [openapi] <overlay...>')
    .argument(
      '<files...>',
      'files or URLs, or "-" for standard input; with no description, the first overlay\'s "extends" names it',
    )
    .option('-o, --output <file>', 'write here instead of standard output')
    .addOption(formatOption("the description's"))
    .option('--fail-on-warnings', 'exit with 2, and write nothing, if there is a warning')
    .action(async (files, options) => (await import('./apply.js')).runApply(files, options));

  const compare = new Command('compare')
    .description('derive the overlay that turns one description into another')
    .argument('<before>')
    .argument('<after>')
    .option('-o, --output <file>', 'write here instead of standard output')
    .addOption(formatOption('yaml'))
    .action(async (before, after, options) => (await import('./compare.js')).runCompare(before, after, options));

  const validate = new Command('validate')
    .description('lint an overlay with the ruleset spectral-strict/overlay')
    .argument('<overlay>')
    .option('--against <openapi>', 'the description to try the targets on (default: a local "extends")')
    .option('-f, --format <format>', 'a report format of lint', addFormat)
    .option('-o, --output <file>', 'write the report to a file')
    .addOption(failSeverityOption())
    .option('-q, --quiet', 'print only the report')
    .action(async (overlay, options) => (await import('./validate.js')).runValidate(overlay, options));

  const command = new Command('overlay').description('apply, derive and validate OpenAPI overlays').exitOverride();
  for (const subcommand of [apply, compare, validate]) command.addCommand(withFetchFlags(subcommand).exitOverride());
  return command;
}
