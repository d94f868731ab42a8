import type { Command } from 'commander';
import { Failure } from '../../lib/text/failure.js';
import type { Outcome } from '../report/exit-code.js';
import type { ProxyFlags } from '../server/serve.js';
import { withLoadFlags, withReportFlags } from './flags.js';
import { withServerFlags } from './server-flags.js';

export { withPlainSwitches as respell } from './server-flags.js';

export function define(command: Command): void {
  command
    .description('pass requests on to a server, and check them and its responses against a description')
    .usage('[options] <files...> <upstream>')
    .argument('<files...>', "OpenAPI descriptions and Postman collections, and then the server's URL");
  withServerFlags(command).option('--upstream-proxy <url>', 'reach the server through this proxy');
  // Being stopped is no failure, unless that is asked for.
  withLoadFlags(withReportFlags(command, false));
}

export async function run(args: string[], flags: ProxyFlags): Promise<Outcome> {
  if (args.length < 2) throw new Failure("Name the description, and then the server's URL.");
  return (await import('../server/serve.js')).proxy(args.slice(0, -1), args.at(-1) as string, flags);
}
