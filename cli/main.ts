import { createRequire } from 'node:module';
import { parentPort, workerData } from 'node:worker_threads';
import { Command, CommanderError } from 'commander';
import { causeOf, Failure } from '../lib/text/failure.js';
import { harmless, log } from './io/log.js';
import { exitCodeOf, type Outcome } from './report/exit-code.js';

interface Subcommand {
  define(command: Command): unknown;
  run(args: string[], flags: never): Promise<Outcome>;
  /** For a command that takes its flags in further spellings. */
  respell?(words: string[], command: Command): string[];
}

const COMMANDS: Record<string, () => Promise<Subcommand>> = {
  lint: () => import('./commands/lint.js'),
  explain: () => import('./commands/explain.js'),
  'overlay apply': () => import('./commands/overlay-apply.js'),
  'overlay compare': () => import('./commands/overlay-compare.js'),
  'overlay validate': () => import('./commands/overlay-validate.js'),
  bundle: () => import('./commands/bundle.js'),
  format: () => import('./commands/format.js'),
  'traffic infer': () => import('./commands/traffic-infer.js'),
  'traffic check': () => import('./commands/traffic-check.js'),
  mock: () => import('./commands/mock.js'),
  proxy: () => import('./commands/proxy.js'),
};
const GROUPS: Record<string, string> = {
  overlay: 'apply, derive and validate OpenAPI overlays',
  traffic: 'infer a description from recorded traffic, or check traffic against one',
};

async function runProgram(words: string[]): Promise<Outcome> {
  const { version } = createRequire(import.meta.url)('../package.json');
  const program = new Command('spectral-strict')
    .version(version)
    .exitOverride()
    .configureOutput({ writeErr: text => process.stderr.write(harmless(text)) });
  let outcome: Outcome = {};
  // Only help needs them all, and some take long to load.
  const named = Object.entries(COMMANDS).filter(([name]) =>
    name.split(' ').every((word, index) => word === words[index]),
  );
  const flags = new Set<string | undefined>();
  let inOwnSpelling = (list: string[]): string[] => list;
  for (const [name, load] of named.length > 0 ? named : Object.entries(COMMANDS)) {
    const { define, run, respell } = await load();
    let command = program;
    for (const word of name.split(' '))
      command =
        command.commands.find(known => known.name() === word) ?? command.command(word).description(GROUPS[word] ?? '');
    define(command);
    if (respell && named.length > 0) inOwnSpelling = list => respell(list, command);
    for (const { long } of command.options) flags.add(long);
    command.action(async () => {
      outcome = await run(command.args, command.opts() as never);
    });
  }
  const end = words.includes('--') ? words.indexOf('--') : words.length;
  const spelt = words.map((word, index) => (index < end ? respelt(word, flags) : word));
  await program.parseAsync(inOwnSpelling(spelt), { from: 'user' });
  return outcome;
}

/** Spectral also takes `-o.json FILE`, and each long flag in camel case. */
function respelt(word: string, flags: Set<string | undefined>): string {
  return word.replace(/^-o\.(?=[a-z-]+(=|$))/i, '--output.').replace(/^--[^=]+/, flag => {
    const dashed = flag.replace(/[A-Z]/g, letter => `-${letter.toLowerCase()}`);
    return flags.has(dashed) ? dashed : flag;
  });
}

function outcomeOf(error: unknown, isVerbose: boolean): Outcome {
  // Commander has printed its own message.
  if (error instanceof CommanderError) return { failures: error.exitCode === 0 ? [] : [''] };
  const message = error instanceof Failure ? error.message : `Unexpected error: ${causeOf(error)}`;
  const { stack, cause } = error as Error;
  return { failures: [isVerbose ? `${message}\n${(cause as Error | undefined)?.stack ?? stack}` : message] };
}

async function main(words: string[]): Promise<void> {
  // A reader such as `head` may leave before the report ends.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') process.exitCode = exitCodeOf({ failures: [error.message] });
  });
  const outcome = await runProgram(words).catch(error =>
    outcomeOf(error, words.includes('-v') || words.includes('--verbose')),
  );
  for (const failure of outcome.failures ?? []) if (failure) log(failure);
  process.exitCode ||= exitCodeOf(outcome);
}

// The command is one file, so its worker threads start here too.
const port = parentPort;
if (port) void import('./engine/worker.js').then(({ work }) => work(workerData, port));
else void main(process.argv.slice(2));
