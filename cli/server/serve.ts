// What `mock` and `proxy` do. Built as a file of its own, so that the other commands need not load it.
import { Mock, type MockSettings } from '../../lib/mock/mock.js';
import { Store } from '../../lib/mock/state/store.js';
import { Failure } from '../../lib/text/failure.js';
import { count } from '../../lib/text/wording.js';
import { warn } from '../io/log.js';
import { expandPatterns } from '../io/patterns.js';
import { type LoadFlags, openSources } from '../io/sources.js';
import type { Outcome } from '../report/exit-code.js';
import type { ReportFlags } from '../report/formats.js';
import { Reporter } from '../report/reporter.js';
import { CallbackSender } from './callback-sender.js';
import { type Handler, listen } from './listener.js';
import { type Loaded, load, loadLifelike } from './loading.js';
import { type MockHandling, mockHandler, type Serving } from './mock-handler.js';
import { proxyHandler } from './proxy-handler.js';
import { watch } from './reloading.js';
import { type Level, RequestLog } from './request-log.js';
import { report } from './summary.js';
import { Tally } from './tally.js';
import { Upstream } from './upstream.js';

// Lines are dropped while this much waits for a reader that is slow.
const MAX_UNWRITTEN = 2 ** 22;

interface ServerFlags extends LoadFlags, Omit<MockSettings, 'store' | 'loadLifelike'> {
  host: string;
  port: number;
  cors?: boolean;
  watch?: boolean;
  maxBody: number;
  verboseLevel: Level;
}

export type MockFlags = ServerFlags & Pick<MockHandling, 'delay'> & { stateful?: boolean; callbacks?: boolean };

export type ProxyFlags = ServerFlags &
  Omit<ReportFlags, 'failSeverity'> &
  Partial<ReportFlags> & { upstreamProxy?: string };

export const mock = (files: string[], flags: MockFlags): Promise<Outcome> =>
  withFailures(async () => {
    let sender: CallbackSender | undefined;
    const store = flags.stateful ? new Store() : undefined;
    await serve(files, flags, { store, output: process.stdout }, serving => {
      sender = flags.callbacks ? new CallbackSender(serving) : undefined;
      return mockHandler(serving, { delay: flags.delay, onAnswered: sender?.fire });
    });
    sender?.close();
    return {};
  });

export const proxy = (files: string[], address: string, flags: ProxyFlags): Promise<Outcome> =>
  withFailures(async () => {
    const reporter = new Reporter({ ...flags, failSeverity: flags.failSeverity ?? 'error' });
    const [upstream, tally] = [await Upstream.open(address, flags), new Tally()];
    const output = reporter.isForPrograms ? process.stderr : process.stdout;
    const { errors = false, timeout } = flags;
    const loaded = await serve(files, flags, { output, notesUndeclared: true }, serving =>
      proxyHandler(Object.assign(serving, { upstream, tally, errors, timeout })),
    );
    upstream.close();
    const hasFailed = await report(tally, loaded, reporter, flags.quiet === true);
    return { hasFailed: hasFailed && flags.failSeverity !== undefined };
  });

/** The command's own class of failures is another than this file's. */
async function withFailures(work: () => Promise<Outcome>): Promise<Outcome> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof Failure) return { failures: [error.message] };
    throw error;
  }
}

interface Setting {
  output: NodeJS.WriteStream;
  store?: Store | undefined;
  notesUndeclared?: boolean;
}

/** Serves until a signal comes, and returns what was served last. */
async function serve(
  patterns: string[],
  flags: ServerFlags,
  { output, store, notesUndeclared }: Setting,
  handlerOf: (serving: Serving) => Handler,
): Promise<Loaded> {
  const since = Date.now();
  const files = await expandPatterns(patterns);
  async function loadAll(): Promise<Loaded> {
    const sources = await openSources(flags);
    return load(await Promise.all(files.map(file => sources.named(file))), sources, notesUndeclared);
  }
  let loaded = await loadAll();
  if (flags.verboseLevel !== 'silent') for (const line of [...loaded.gaps, ...loaded.warnings]) warn(line);
  const log = new RequestLog(flags.verboseLevel, text => output.writableLength < MAX_UNWRITTEN && output.write(text));
  const mockOf = ({ catalog }: Loaded): Mock => new Mock(catalog, { ...flags, store, loadLifelike });
  const serving: Serving = { mock: mockOf(loaded), log, cors: flags.cors !== false, maxBody: flags.maxBody };
  const listener = await listen(handlerOf(serving), flags.host, flags.port);
  const stopped = nextSignal();
  const served = (): string => count(loaded.catalog.routes.length, 'operation');
  // Scripts that were written for Prism wait for the last of these words.
  log.say('info', `With ${served()}, a stand-in for Prism is listening on ${listener.url}`);
  log.flush();

  function onLoaded(next: Loaded): void {
    loaded = next;
    serving.mock = mockOf(next);
    log.say('info', `Reloaded, with ${served()}.`);
  }
  const isWatched = flags.watch !== false && !files.includes('-');
  const stopWatching = isWatched ? await watch(loaded, { since, load: loadAll, onLoaded, log }) : undefined;
  await stopped;
  await Promise.all([stopWatching?.(), listener.close()]);
  log.flush();
  return loaded;
}

/** The handlers stay, since a terminal and `npx` may each send the same signal. */
const nextSignal = (): Promise<unknown> => new Promise(resolve => process.on('SIGINT', resolve).on('SIGTERM', resolve));
