import type { MessagePort } from 'node:worker_threads';
import { cached } from '../../lib/document/memo.js';
import { Failure } from '../../lib/text/failure.js';
import type { Fetch, Fetched } from '../io/fetcher.js';
import { absolute, Sources } from '../io/sources.js';
import { Linter } from './linter.js';
import { type FromWorker, type ToWorker, takeTurns, type WorkerSetup } from './pool.js';
import { loadRuleset } from './rulesets.js';

/** The life of a worker thread. */
export async function work(setup: WorkerSetup, port: MessagePort): Promise<void> {
  const send = (message: FromWorker): void => port.postMessage(message);
  const waiting = new Map<string, (answer: ToWorker) => void>();
  port.on('message', (answer: ToWorker) => waiting.get(answer.url)?.(answer));
  const responses = new Map<string, Promise<Fetched>>();
  const ask: Fetch = url =>
    new Promise((resolve, reject) => {
      waiting.set(url, ({ fetched, failure }) => (fetched ? resolve(fetched) : reject(new Failure(failure))));
      send({ url });
    });
  const fetch: Fetch = url => cached(responses, url, ask);

  const { options } = setup;
  const linter = new Linter(await loadRuleset(options.ruleset, fetch), options);
  const sources = new Sources(options, fetch, absolute);
  await takeTurns(linter, sources, setup, (index, report) => send({ index, report }));
  port.unref();
}
