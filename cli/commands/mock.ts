import { type Command, InvalidArgumentError } from 'commander';
import type { Outcome } from '../report/exit-code.js';
import type { MockFlags } from '../server/serve.js';
import { withLoadFlags } from './flags.js';
import { withServerFlags, withSwitch } from './server-flags.js';

export { withPlainSwitches as respell } from './server-flags.js';

export function define(command: Command): void {
  command
    .description('answer requests as a description says')
    .argument('<files...>', 'OpenAPI descriptions and Postman collections: files, globs or URLs');
  withServerFlags(command);
  withSwitch(command, '-d, --dynamic', 'make lifelike values anew for each request, in place of examples');
  command.option('--seed <text>', 'with --dynamic, give the same values for the same path');
  withSwitch(command, '--ignore-examples', 'make values from the schemas alone');
  withSwitch(command, '--stateful', 'keep what is created, so that it can be listed, read, changed and deleted');
  withSwitch(command, '--callbacks', 'send the callbacks of an operation, to the URLs that its requests give');
  command.option('--delay <milliseconds>', 'wait before each answer, as in 200 or 100-500', delayRange);
  // No key is ever made up.
  withSwitch(command, '--json-schema-faker-fill-properties');
  withLoadFlags(command);
}

function delayRange(text: string): [number, number] {
  const [, least, most = least] = /^(\d{1,6})(?:-(\d{1,6}))?$/.exec(text) ?? [];
  if (!(Number(least) <= Number(most)))
    throw new InvalidArgumentError('It must be milliseconds, as in 200 or 100-500.');
  return [Number(least), Number(most)];
}

export const run = async (files: string[], flags: MockFlags): Promise<Outcome> =>
  (await import('../server/serve.js')).mock(files, flags);
