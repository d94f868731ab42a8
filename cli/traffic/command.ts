import { Command } from 'commander';
import { withFetchFlags } from '../fetch-flags.js';
import { addFormat, failSeverityOption } from '../lint/command.js';

const RECORDINGS = 'HAR files and Postman collections: files, globs, URLs, or "-" for standard input';

export function trafficCommand(): Command {
  const infer = new Command('infer')
    .description('write an OpenAPI 3.1 description from recordings')
    .argument('<files...>', RECORDINGS)
    .option('-o, --output <file>', 'write here, as JSON or YAML by the extension')
    .action(async (files, options) => (await import('./infer.js')).runInfer(files, options));

  const check = new Command('check')
    .description('validate recordings against a description')
    .argument('<openapi>')
    .argument('<files...>', RECORDINGS)
    .option('-f, --format <format>', 'a report format of lint', addFormat)
    .option('-o, --output <file>', 'write the report to a file')
    .addOption(failSeverityOption())
    .option('-D, --display-only-failures', 'show only findings that fail')
    .option('-q, --quiet', 'print only the report')
    .action(async (openapi, files, options) => (await import('./check.js')).runCheck(openapi, files, options));

  const command = new Command('traffic')
    .description('infer a description from recorded traffic, or check traffic against one')
    .exitOverride();
  for (const subcommand of [infer, check]) {
    subcommand.option('--host <host>', 'take only requests to this host; repeatable', (host, hosts: string[] = []) => [
      ...hosts,
      host,
    ]);
    command.addCommand(withFetchFlags(subcommand).exitOverride());
  }
  return command;
}
