import http from 'node:http';
import https from 'node:https';
import type { Call, Reply } from '../../lib/mock/call.js';
import { type Callback, callbacksOf } from '../../lib/mock/callbacks.js';
import { causeOf } from '../../lib/text/failure.js';
import { quote } from '../../lib/text/wording.js';
import { valuesOf } from '../../lib/traffic/checker/message.js';
import { responseFor } from '../../lib/traffic/checker/response.js';
import type { Serving } from './mock-handler.js';

const AGENT = 'spectral-strict-callback';
const MAX_AT_ONCE = 100;
const TIMEOUT_MS = 10_000;

/** Fires an operation's callbacks after a success. What comes of them is only logged. */
export class CallbackSender {
  private readonly open = new Set<http.ClientRequest>();

  constructor(private readonly serving: Serving) {}

  readonly fire = (call: Call, reply: Reply): void => {
    // A callback to the mock itself must not start another.
    if (
      !call.route.operation.callbacks ||
      reply.status >= 400 ||
      valuesOf(call.request.headers, 'user-agent').includes(AGENT)
    )
      return;
    try {
      for (const callback of callbacksOf(call, reply, this.serving.mock.recipeFor(call))) this.send(callback);
    } catch (error) {
      this.serving.log.say('error', `A callback could not be made: ${causeOf(error)}.`);
    }
  };

  close(): void {
    for (const request of this.open) request.destroy();
  }

  private send({ operation, name, url, headers, body }: Callback): void {
    const { log } = this.serving;
    // Its path and query may hold a credential.
    const subject = `Callback ${quote(name)}${url ? ` to ${url.origin}` : ''}`;
    if (!url) {
      log.say('warn', `${subject} was not sent: ${quote(operation.path)} gives no HTTP URL.`);
      return;
    }
    if (this.open.size >= MAX_AT_ONCE) {
      log.say('warn', `${subject} was not sent: ${MAX_AT_ONCE} are still open.`);
      return;
    }
    const request = (url.protocol === 'https:' ? https : http).request(url, {
      method: operation.method.toUpperCase(),
      headers: { ...Object.fromEntries(headers), 'user-agent': AGENT, 'content-length': Buffer.byteLength(body) },
      signal: AbortSignal.timeout(TIMEOUT_MS),
      agent: false,
    });
    this.open.add(request);
    request.on('close', () => this.open.delete(request));
    request.on('error', error => log.say('error', `${subject} failed: ${causeOf(error)}.`));
    request.on('response', response => {
      const { statusCode = 0 } = response;
      const isDocumented = responseFor(operation, statusCode) !== undefined;
      log.say(
        isDocumented ? 'info' : 'warn',
        `${subject} got ${statusCode}${isDocumented ? '' : ', which is not documented'}.`,
      );
      response.destroy();
    });
    request.end(body);
  }
}
