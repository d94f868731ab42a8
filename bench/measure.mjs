// Whole-process time and peak memory.
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { ENV, LAB, PROJECT } from './lab.mjs';

// One run of something this slow says enough.
const SLOW_SECONDS = 30;
const TIMEOUT_SECONDS = 600;

function measure(command) {
  const start = performance.now();
  const { status, output } = spawnSync(
    process.execPath,
    ['--require', path.join(PROJECT, 'bench/report-memory.cjs'), ...command],
    {
      cwd: LAB,
      env: ENV,
      stdio: ['ignore', 'ignore', 'ignore', 'pipe'],
      timeout: TIMEOUT_SECONDS * 1000,
    },
  );
  const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(String(output[3]) || '{}');
  return {
    seconds: (performance.now() - start) / 1000,
    cpu: (userCPUTime + systemCPUTime) / 1e6,
    megabytes: maxRSS / 1024,
    failed: status !== 0 && status !== 1,
  };
}

function summarize(runs, time) {
  if (runs.some(run => run.failed)) return 'failed';
  const median = key => runs.map(run => run[key]).sort((a, b) => a - b)[runs.length >> 1];
  return `${median(time).toFixed(1)} s, ${median('megabytes').toFixed(0)} MB`;
}

/** The median of each command, as text. They run in turns, so that a busy moment hits them alike. */
export function inTurns(count, commands, time = 'seconds') {
  const results = commands.map(() => []);
  for (let turn = 0; turn < count; turn++) {
    for (const [index, runs] of results.entries()) {
      if (!runs.some(run => run.failed || run.seconds > SLOW_SECONDS)) runs.push(measure(commands[index]));
    }
  }
  return results.map(runs => summarize(runs, time));
}
