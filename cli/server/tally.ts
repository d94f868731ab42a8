// What the proxy has seen, for its report.
import { unique } from '../../lib/document/collections.js';
import type { Operation } from '../../lib/http/node-model.js';
import { operationName } from '../../lib/http/routes.js';
import type { Call, Request, Route } from '../../lib/mock/call.js';
import { isError } from '../../lib/mock/problems.js';
import { count, plain } from '../../lib/text/wording.js';
import type { Violation } from '../../lib/traffic/checker/message.js';
import { isIdentifier } from '../../lib/traffic/identifiers.js';
import { faultOf, ruleOf } from '../../lib/traffic/recorded-check.js';
import type { TrafficRule } from '../../lib/traffic/rules.js';
import { safeMessage, safePath } from './request-log.js';

const MAX_FAULTS = 1000;

export interface Fault {
  rule: TrafficRule;
  isError: boolean;
  message: string;
  /** Of its operation. That holds across reloads. */
  key: string | undefined;
  times: number;
}

export const keyOf = ({ operation, context }: Route): string =>
  `${context.description.root.file.uri} ${operationName(operation)}`;

export class Tally {
  requests = 0;
  /** How often a fault occurred for which there was no more room. */
  unlisted = 0;
  readonly exercised = new Set<string>();
  private readonly byKind = new Map<string, Fault>();

  add(request: Request, call: Call | undefined, violations: readonly Violation[]): void {
    this.requests++;
    if (!call) {
      const path = safePath(request).replace(/[^/]+/g, segment => (isIdentifier(segment) ? '{id}' : segment));
      const message = `${request.method} ${path} matches no documented operation.`;
      this.note(message, () => ({ rule: 'traffic-route', isError: true, message, key: undefined, times: 0 }));
      return;
    }
    const key = keyOf(call.route);
    this.exercised.add(key);
    const kinds = violations.map(violation => faultOf(key, violation));
    for (const kind of unique(kinds))
      this.note(kind, () => faultIn(violations[kinds.indexOf(kind)] as Violation, call.route.operation, key));
  }

  get faults(): Fault[] {
    return [...this.byKind.values()].map(fault =>
      fault.times > 1
        ? { ...fault, message: `${fault.message} The same goes for ${count(fault.times - 1, 'later exchange')}.` }
        : fault,
    );
  }

  private note(kind: string, make: () => Fault): void {
    const fault = this.byKind.get(kind) ?? (this.byKind.size < MAX_FAULTS ? make() : undefined);
    if (!fault) this.unlisted++;
    else this.byKind.set(kind, Object.assign(fault, { times: fault.times + 1 }));
  }
}

const faultIn = (violation: Violation, operation: Operation, key: string): Fault => ({
  rule: ruleOf(violation),
  isError: isError(violation),
  message: `${plain(operationName(operation), 160)}: ${safeMessage(violation)}`,
  key,
  times: 0,
});
