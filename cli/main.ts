import { createRequire } from 'node:module';
import { parentPort, workerData } from 'node:worker_threads';
import { Command, CommanderError } from 'commander';
import { causeOf, Failure } from '../lib/text/failure.js';
import { formatCommand } from './format/command.js';
import { lintCommand } from './lint/command.js';
import { overlayCommand } from './overlay/command.js';
import { trafficCommand } from './traffic/command.js';

const COULD_NOT_RUN = 2;

async function main(): Promise<void> {
  const { version } = createRequire(import.meta.url)('../package.json');
  const program = new Command('spectral-strict').version(version).exitOverride();
  program.addCommand(lintCommand().exitOverride());
  program.addCommand(overlayCommand());
  program.addCommand(formatCommand().exitOverride());
  program.addCommand(trafficCommand());
  // A reader such as `head` may leave before the report ends.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') process.exitCode = COULD_NOT_RUN;
  });
  try {
    // Spectral also takes `-o.json FILE`.
    await program.parseAsync(process.argv.map(word => word.replace(/^-o\.(?=[a-z-]+(=|$))/, '--output.')));
  } catch (error) {
    // Commander has printed its own message.
    const isReported = error instanceof CommanderError;
    if (!isReported) console.error(error instanceof Failure ? error.message : `Unexpected error: ${causeOf(error)}`);
    if (!isReported && process.argv.some(word => word === '-v' || word === '--verbose')) console.error(error);
    process.exitCode = isReported && error.exitCode === 0 ? 0 : COULD_NOT_RUN;
  }
}

// The command is one file, so its worker threads start here too.
const port = parentPort;
if (port) void import('./lint/worker.js').then(({ work }) => work(workerData, port));
else void main();
