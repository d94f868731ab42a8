import fs from 'node:fs';
import os from 'node:os';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { causeOf } from '../../lib/text/failure.js';
import type { Fetched } from '../io/fetcher.js';
import type { Sources } from '../io/sources.js';
import { failedReport, type Linter, type LinterOptions, type Report, type Target } from './linter.js';

// A thread takes about as long to start as this much input takes to lint. Each file counts as some bytes more.
const BYTES_PER_THREAD = 1_500_000;
const BYTES_PER_FILE = 30_000;
const MAX_THREADS = 8;

export interface WorkerSetup {
  options: LinterOptions;
  targets: Target[];
  /** How many targets are taken. All threads take theirs from it. */
  taken: Int32Array;
}

export type FromWorker = { index: number; report: Report } | { url: string };
export type ToWorker = { url: string; fetched?: Fetched; failure?: string };

/** Lints one target after another, until none is left to take. */
export async function takeTurns(
  linter: Linter,
  sources: Sources,
  { targets, taken }: WorkerSetup,
  done: (index: number, report: Report) => void,
): Promise<void> {
  for (let index = Atomics.add(taken, 0, 1); index < targets.length; index = Atomics.add(taken, 0, 1)) {
    done(index, await linter.lint(targets[index] as Target, sources));
    // Lets messages from other threads through.
    await nextTurn();
  }
}

function threadsFor(targets: Target[], { jobs }: LinterOptions): number {
  if (jobs !== undefined || targets.length === 1) return Math.min(Math.ceil(jobs ?? 1), targets.length);
  const sizeOf = ({ name }: Target): number => (fs.existsSync(name) ? fs.statSync(name).size : 0);
  const bytes = targets.reduce((total, target) => total + sizeOf(target) + BYTES_PER_FILE, 0);
  return Math.min(os.availableParallelism(), MAX_THREADS, targets.length, Math.ceil(bytes / BYTES_PER_THREAD));
}

/** The report for each target, in the targets' order whichever thread made it. */
export async function lintAll(
  targets: Target[],
  linter: Linter,
  options: LinterOptions,
  sources: Sources,
  onDone: (target: Target) => void,
): Promise<Report[]> {
  const setup: WorkerSetup = { options, targets, taken: new Int32Array(new SharedArrayBuffer(4)) };
  const reports = new Map<number, Report>();
  let crash: unknown;
  let finish = (): void => undefined;
  const finished = new Promise<void>(resolve => {
    finish = resolve;
  });
  const done = (index: number, report: Report): void => {
    reports.set(index, report);
    onDone(targets[index] as Target);
    if (reports.size === targets.length) finish();
  };

  const workers = Array.from({ length: threadsFor(targets, options) - 1 }, () => {
    const worker = new Worker(new URL(import.meta.url), { workerData: setup });
    worker.on('error', error => {
      crash = error;
    });
    // Workers fetch through this thread, so that each URL is still fetched once.
    return worker.on('message', async (message: FromWorker) => {
      if ('report' in message) return done(message.index, message.report);
      const answer = await sources.fetch(message.url).then(
        fetched => ({ fetched }),
        error => ({ failure: causeOf(error) }),
      );
      worker.postMessage({ url: message.url, ...answer } satisfies ToWorker);
    });
  });
  const exits = workers.map(worker => new Promise(resolve => worker.on('exit', resolve)));

  await takeTurns(linter, sources, setup, done);
  await Promise.race([finished, Promise.all(exits)]);
  await Promise.all(workers.map(worker => worker.terminate()));
  return targets.map(({ name }, index) => reports.get(index) ?? failedReport(name, crash));
}
