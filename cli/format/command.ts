import { Command, Option } from 'commander';
import { withFetchFlags } from '../fetch-flags.js';

export const formatCommand = (): Command =>
  withFetchFlags(
    new Command('format')
      .description('sort, filter and rename, keeping comments and the way values are written')
      .argument('<files...>', 'descriptions or their fragments: files, globs, or "-" for standard input')
      .addOption(
        new Option('-o, --output <file>', 'write here, as JSON or YAML by the extension').conflicts(['write', 'check']),
      )
      .addOption(new Option('--write', 'change the files in place').conflicts('check'))
      .option('--check', 'show what would change, and exit with 1 if anything would')
      .option('--sortFile <file>', 'the order of keys and lists')
      .option('--sortComponentsFile <file>', 'the kinds of components to sort by name')
      .option('--no-sort', 'keep the order')
      .option('--casingFile <file>', 'the style of each kind of name')
      .option('--fix-casing', 'give each other kind of name the style that dominates, as name-casing asks')
      .option('--filterFile <file>', 'what to remove')
      .option('--overlayFile <file>', 'an overlay to apply first; repeatable', (file, files: string[] = []) => [
        ...files,
        file,
      ])
      .action(async (files, options) => (await import('./run.js')).runFormat(files, options)),
  );
