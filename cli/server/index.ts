import { Mock } from '../../lib/mock/mock.js';
import { Store } from '../../lib/mock/state/store.js';
import { Failure } from '../../lib/text/failure.js';
import { openSources } from '../io/sources.js';
import { CallbackSender } from './callback-sender.js';
import { listen } from './listener.js';
import { load, loadLifelike } from './loading.js';
import { MAX_BODY_MEGABYTES } from './messages.js';
import { mockHandler } from './mock-handler.js';
import { RequestLog } from './request-log.js';

const FETCH_SECONDS = 30;

/** As the flags of `spectral-strict mock`. */
export interface MockServerOptions {
  /** By default, any that is free. */
  port?: number;
  host?: string;
  dynamic?: boolean;
  seed?: string | number;
  ignoreExamples?: boolean;
  stateful?: boolean;
  errors?: boolean;
  validateRequest?: boolean;
  cors?: boolean;
  callbacks?: boolean;
  /** In milliseconds. */
  delay?: number;
  /** Whether references to URLs are fetched. */
  remote?: boolean;
  /** Gets the line of each request. By default, nothing is logged. */
  log?(line: string): void;
}

export interface MockServer {
  /** As in `http://127.0.0.1:4010`. */
  url: string;
  port: number;
  /** The parts of the descriptions that could not be loaded, and the like. */
  warnings: string[];
  /** Forgets what a stateful mock has stored. */
  reset(): void;
  close(): Promise<void>;
}

/** Starts a mock of descriptions or collections, each a path, a URL or parsed data. It rejects if one cannot be read. */
export async function createMockServer(
  descriptions: string | object | (string | object)[],
  options: MockServerOptions = {},
): Promise<MockServer> {
  const { port = 0, host = '127.0.0.1', cors = true, delay, remote, seed } = options;
  const sources = await openSources({ timeout: FETCH_SECONDS, remote });
  const inputs = [descriptions]
    .flat()
    .map((one, index) =>
      typeof one === 'string'
        ? sources.named(one)
        : sources.fromBytes(`description-${index + 1}.json`, Buffer.from(String(JSON.stringify(one)))),
    );
  if (inputs.length === 0) throw new Failure('A mock needs a description.');
  const { catalog, gaps, warnings } = await load(await Promise.all(inputs), sources);
  const store = options.stateful ? new Store() : undefined;
  const mock = new Mock(catalog, { ...options, seed: seed?.toString(), store, loadLifelike });
  const log = new RequestLog(options.log ? 'info' : 'silent', text => {
    for (const line of text.trimEnd().split('\n')) options.log?.(line);
  });
  const serving = { mock, log, cors, maxBody: MAX_BODY_MEGABYTES };
  const sender = options.callbacks ? new CallbackSender(serving) : undefined;
  const listener = await listen(
    mockHandler(serving, { delay: delay ? [delay, delay] : undefined, onAnswered: sender?.fire }),
    host,
    port,
  );
  return {
    url: listener.url,
    port: listener.port,
    warnings: [...gaps, ...warnings],
    reset: () => store?.clear(),
    async close() {
      sender?.close();
      await listener.close();
      log.flush();
    },
  };
}
