import type { ServerResponse } from 'node:http';
import type { Call, Reply, Request } from '../../lib/mock/call.js';
import { preflightReply } from '../../lib/mock/cors.js';
import type { Mock } from '../../lib/mock/mock.js';
import { problem } from '../../lib/mock/problems.js';
import { between } from '../../lib/mock/random.js';
import { causeOf } from '../../lib/text/failure.js';
import { plain } from '../../lib/text/wording.js';
import type { Handler } from './listener.js';
import { hasBody, readBody, requestOf, send } from './messages.js';
import type { RequestLog } from './request-log.js';

/** What both servers are made of. */
export interface Serving {
  /** A reload replaces it. */
  mock: Mock;
  log: RequestLog;
  cors: boolean;
  maxBody: number;
}

export interface MockHandling {
  /** The least and the most, in milliseconds. */
  delay?: readonly [number, number] | undefined;
  onAnswered?: ((call: Call, reply: Reply) => void) | undefined;
}

/** A fault of ours fails one request, and never the server. */
export const failure = (error: unknown): Reply =>
  problem('INTERNAL_ERROR', `Unexpected error: ${plain(causeOf(error), 300)}`);

export function answerWith(
  reply: Reply,
  outgoing: ServerResponse,
  request: Request,
  call: Call | undefined,
  { log, cors }: Serving,
): void {
  try {
    send(outgoing, reply, request, cors);
    log.request(request, call, reply);
  } catch (error) {
    outgoing.destroy();
    log.request(request, call, failure(error));
  }
}

export function mockHandler(serving: Serving, { delay, onAnswered }: MockHandling): Handler {
  function answerTo(request: Request): ReturnType<Mock['answer']> {
    const preflight = serving.cors ? preflightReply(request) : undefined;
    try {
      return preflight ? { reply: preflight } : serving.mock.answer(request);
    } catch (error) {
      return { reply: failure(error) };
    }
  }
  function respond(request: Request, outgoing: ServerResponse): void {
    const { reply, call } = answerTo(request);
    const finish = (): void => {
      answerWith(reply, outgoing, request, call, serving);
      if (call) onAnswered?.(call, reply);
    };
    const wait = call ? (call.preferences.delay ?? (delay && between(delay[0], delay[1], Math.random))) : 0;
    if (!wait) {
      finish();
      return;
    }
    const timer = setTimeout(finish, wait);
    outgoing.on('close', () => clearTimeout(timer));
  }
  return (incoming, outgoing) => {
    const request = requestOf(incoming);
    if (!hasBody(incoming)) return respond(request, outgoing);
    readBody(incoming, serving.maxBody, (body, refusal) => {
      request.body = body;
      if (refusal) answerWith(refusal, outgoing, request, undefined, serving);
      else respond(request, outgoing);
    });
  };
}
