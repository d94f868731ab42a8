// Passes a request and its response on unchanged, and checks copies of both.
import type { ClientRequest, IncomingMessage, ServerResponse } from 'node:http';
import { isFormMediaType, isJsonMediaType } from '../../lib/document/media-type.js';
import { refusalFor, refusalProblem, routeProblem } from '../../lib/mock/admission.js';
import type { Call, Reply, Request } from '../../lib/mock/call.js';
import { corsHeaders, isCorsHeader, preflightReply } from '../../lib/mock/cors.js';
import { isError, problem, violationsHeader } from '../../lib/mock/problems.js';
import { causeOf } from '../../lib/text/failure.js';
import { type Message, UNREAD, type Violation } from '../../lib/traffic/checker/message.js';
import { checkResponse } from '../../lib/traffic/checker/response.js';
import type { Handler } from './listener.js';
import { hasBody, pairsOf, readBody, requestOf, targetOf } from './messages.js';
import { answerWith, failure, type Serving } from './mock-handler.js';
import type { Tally } from './tally.js';
import { endToEnd, type Upstream } from './upstream.js';

// A body is held back this long, so that its violations can go in a header. Then it streams.
const HOLDING_MS = 500;
// Of a body that we cannot read, only whether there is one matters.
const FIRST_BYTE_MS = 20;
const REPEATABLE = /^(GET|HEAD|OPTIONS)$/;

export interface Proxying extends Serving {
  upstream: Upstream;
  tally: Tally;
  /** Whether what breaks the description is refused. */
  errors: boolean;
  /** In seconds, for the upstream to start its answer. */
  timeout: number;
}

export const proxyHandler =
  (proxying: Proxying): Handler =>
  (incoming, outgoing) =>
    new Passage(incoming, outgoing, proxying).start();

/** One request on its way to the upstream and back. */
class Passage {
  private readonly request: Request;
  private call: Call | undefined;
  private forwarded: ClientRequest | undefined;
  private timer: NodeJS.Timeout | undefined;
  private isAnswered = false;

  constructor(
    private readonly incoming: IncomingMessage,
    private readonly outgoing: ServerResponse,
    private readonly proxying: Proxying,
  ) {
    this.request = requestOf(incoming);
  }

  start(): void {
    const { incoming, outgoing, request, proxying } = this;
    const { cors, errors, maxBody, mock } = proxying;
    outgoing.on('close', () => {
      clearTimeout(this.timer);
      if (!outgoing.writableFinished) this.forwarded?.destroy();
    });
    this.safely(() => {
      const preflight = cors && preflightReply(request);
      if (preflight) return this.answer(preflight);
      this.call = mock.callOf(request);
      if (!hasBody(incoming)) return this.admit();
      readBody(incoming, maxBody, (body, refusal) =>
        this.safely(() => {
          request.body = body;
          if (refusal) this.answer(refusal);
          else this.admit();
        }),
      );
      // With nothing to refuse, the body need not wait for its check.
      if (!errors && !this.isAnswered) incoming.pipe(this.forward());
    });
  }

  private admit(): void {
    const { call, request } = this;
    const { mock, errors } = this.proxying;
    if (call) mock.check(call);
    if (errors && !call) {
      this.answer(routeProblem(request, mock.catalog));
      return;
    }
    const refusal = errors && call && refusalFor(call.violations);
    if (refusal && call) {
      this.answer(refusalProblem(refusal, call));
      return;
    }
    if (!this.forwarded) this.forward().end(request.body);
    this.awaitUpstream();
  }

  private forward(): ClientRequest {
    const { incoming, request } = this;
    const forwarded = this.proxying.upstream.request(request.method, targetOf(incoming), request.headers);
    this.forwarded = forwarded;
    forwarded.on('response', response => this.safely(() => this.receive(response)));
    forwarded.on('error', (error: NodeJS.ErrnoException) => {
      // The upstream may close an idle connection just as we use it.
      const isStale =
        forwarded.reusedSocket && error.code === 'ECONNRESET' && !this.isAnswered && !this.outgoing.destroyed;
      if (isStale && REPEATABLE.test(request.method) && !hasBody(incoming)) this.forward().end();
      else this.fail(error);
    });
    this.awaitUpstream();
    forwarded.on('drain', () => this.timer?.refresh());
    return forwarded;
  }

  private awaitUpstream(): void {
    const { timeout, upstream } = this.proxying;
    clearTimeout(this.timer);
    if (this.isAnswered) return;
    this.timer = setTimeout(() => {
      const isSending = hasBody(this.incoming) && !this.incoming.complete && !this.incoming.isPaused();
      if (isSending) this.timer?.refresh();
      else
        this.answer(
          problem('GATEWAY_TIMEOUT', `${upstream.origin} gave no answer within ${timeout} s.`, this.call?.violations),
        );
    }, timeout * 1000);
  }

  private receive(response: IncomingMessage): void {
    const { call, outgoing } = this;
    const { mock, errors, maxBody } = this.proxying;
    response.on('error', error => this.fail(error));
    // By a 501, an upstream leaves an operation to the mock.
    if (response.statusCode === 501 && call) {
      this.answer(mock.replyTo(call));
      return;
    }
    const type = response.headers['content-type'] ?? '';
    const isReadable =
      call !== undefined && (isJsonMediaType(type) || isFormMediaType(type) || /^text\/plain\b/i.test(type));
    let copy: Buffer[] | undefined = [];
    let size = 0;
    const stream = (): void => {
      clearTimeout(holding);
      if (this.isAnswered || !this.release(response, this.violationsOf(response, size > 0 ? UNREAD : undefined)))
        return;
      outgoing.flushHeaders();
      for (const chunk of copy ?? []) outgoing.write(chunk);
      response.pipe(outgoing, { end: false });
    };
    const wait = isReadable ? HOLDING_MS : FIRST_BYTE_MS;
    const holding = isReadable && errors ? undefined : setTimeout(() => this.safely(stream), wait);
    response.on('data', (chunk: Buffer) => {
      size += chunk.length;
      copy?.push(chunk);
      if (!copy || (isReadable && size <= maxBody * 2 ** 20)) return;
      this.safely(stream);
      copy = undefined;
    });
    response.on('close', () => clearTimeout(holding));
    response.on('end', () =>
      this.safely(() => {
        const body = isReadable && copy ? Buffer.concat(copy) : undefined;
        const violations = this.violationsOf(response, body ?? (size > 0 ? UNREAD : undefined));
        const wasHeld = !this.isAnswered;
        if (wasHeld ? !this.release(response, violations) : outgoing.writableEnded) return;
        outgoing.addTrailers(pairsOf(response.rawTrailers) as [string, string][]);
        outgoing.end(wasHeld ? body : undefined);
        this.record({ status: response.statusCode ?? 0, violations });
      }),
    );
  }

  private violationsOf({ statusCode: status = 0, rawHeaders }: IncomingMessage, body: Message['body']): Violation[] {
    if (!this.call) return [];
    const { route, violations } = this.call;
    return [
      ...violations,
      ...checkResponse(route.operation, { status, headers: pairsOf(rawHeaders), body }, route.context),
    ];
  }

  /** Sends the head of the response, or else a problem in its place. */
  private release(response: IncomingMessage, violations: Violation[]): boolean {
    const { cors, errors } = this.proxying;
    if (errors && violations.some(isError)) {
      this.answer(problem('VIOLATIONS', 'The response breaks the description.', violations));
      return false;
    }
    // Node frames the body anew, as this client can take it.
    const own = endToEnd(pairsOf(response.rawHeaders), 'transfer-encoding');
    const headers = [...own, ...violationsHeader(violations)];
    if (cors && !own.some(isCorsHeader)) headers.push(...corsHeaders(this.request, headers));
    this.outgoing.sendDate = false;
    this.outgoing.writeHead(response.statusCode ?? 502, response.statusMessage, headers.flat());
    this.isAnswered = true;
    clearTimeout(this.timer);
    return true;
  }

  private record(outcome: Pick<Reply, 'status' | 'violations'>): void {
    const { request, call } = this;
    const { log, tally, mock } = this.proxying;
    const lost = call ? undefined : routeProblem(request, mock.catalog).problem;
    tally.add(request, call, outcome.violations);
    log.request(request, call, lost ? { ...outcome, problem: lost } : outcome);
  }

  /** In the upstream's place. */
  private answer(reply: Reply): void {
    const { request, call, outgoing, proxying } = this;
    if (this.isAnswered) {
      // The client must not take a part for the whole.
      if (!outgoing.writableEnded && !outgoing.destroyed) proxying.log.request(request, call, reply);
      if (!outgoing.writableEnded) outgoing.destroy();
      return;
    }
    this.isAnswered = true;
    clearTimeout(this.timer);
    this.incoming.unpipe().resume();
    this.forwarded?.destroy();
    if (reply.status !== 204 || call) proxying.tally.add(request, call, reply.violations);
    if (!outgoing.destroyed) answerWith(reply, outgoing, request, call, proxying);
  }

  private fail(error: Error): void {
    this.answer(
      problem('BAD_GATEWAY', `${this.proxying.upstream.origin} failed: ${causeOf(error)}.`, this.call?.violations),
    );
  }

  private safely(work: () => void): void {
    try {
      work();
    } catch (error) {
      this.answer(failure(error));
    }
  }
}
