// The flags of `mock` and `proxy`, which are Prism's.
import { type Command, InvalidArgumentError, Option } from 'commander';
import { positive } from './flags.js';

const LEVELS = ['trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent'];
const SHORT_SWITCHES = new Map([
  ['-d', '--dynamic'],
  ['-m', '--multiprocess'],
]);

function portNumber(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535)
    throw new InvalidArgumentError('It must be a number from 0 to 65535.');
  return Number(text);
}

/** A flag that is on or off. One without a description is hidden. */
export function withSwitch(command: Command, flags: string, description = ''): Command {
  const option = new Option(flags, description).hideHelp(description === '');
  return command.addOption(option).addOption(new Option(`--no-${option.name()}`).hideHelp());
}

export function withServerFlags(command: Command): Command {
  command
    .helpOption('--help', 'display help for command')
    .option('-p, --port <number>', 'the port; 0 takes a free one', portNumber, 4010)
    .option('-h, --host <address>', 'the address to listen on', '127.0.0.1')
    .addOption(new Option('-v, --verbose-level <level>', 'the least that is logged').choices(LEVELS).default('info'))
    .option(
      '--max-body <megabytes>',
      'the largest request body, and the largest response that is checked',
      positive,
      10,
    );
  withSwitch(command, '--errors', 'answer with a problem in place of what breaks the description');
  withSwitch(command, '--cors', 'answer preflights, and allow every origin (default: true)');
  withSwitch(command, '--validate-request', 'check requests (default: true)');
  withSwitch(command, '--watch', 'reload when a file of the description changes (default: true)');
  // One process is fast enough.
  return withSwitch(command, '-m, --multiprocess');
}

/** Prism also takes `--cors=false` and `--cors false`. */
export function withPlainSwitches(words: string[], command: Command): string[] {
  const isSwitch = (flag: string): boolean => command.options.some(({ long }) => long === flag.replace(/^--/, '--no-'));
  const result: string[] = [];
  for (const word of words.flatMap(one => /^(-[^=]+)=(true|false)$/.exec(one)?.slice(1) ?? one)) {
    const last = result.at(-1) ?? '';
    const flag = SHORT_SWITCHES.get(last) ?? last;
    if (!/^(true|false)$/.test(word) || !flag.startsWith('--') || !isSwitch(flag)) result.push(word);
    else result.splice(-1, 1, word === 'true' ? flag : flag.replace(/^--/, '--no-'));
  }
  return result;
}
