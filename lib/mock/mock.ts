// From a request to the documented answer.
import { cached, memoize } from '../document/memo.js';
import type { Example, Response } from '../http/node-model.js';
import { causeOf } from '../text/failure.js';
import { listOf, plain, quote } from '../text/wording.js';
import { valuesOf } from '../traffic/checker/message.js';
import { type Refusal, refusalFor, refusalProblem, routeProblem, serverProblem, violationsIn } from './admission.js';
import type { Call, Reply, Request } from './call.js';
import type { Catalog } from './catalog.js';
import { exampleNameOf } from './named-examples.js';
import { type Offer, type Outcome, offerAmong, offerFor, outcomeAmong, outcomesOf } from './negotiation.js';
import { preferencesOf } from './preferences.js';
import { isError, problem, statusOf, violationsHeader } from './problems.js';
import { seeded } from './random.js';
import { dynamicRecipe, staticRecipe } from './recipes.js';
import { examplesOf, type Recipe, render } from './rendering.js';
import { type Change, changeState } from './state/changes.js';
import type { Store } from './state/store.js';
import type { Lifelike } from './values/task.js';

const REPLIES_KEPT = 50;

export interface MockSettings {
  dynamic?: boolean | undefined;
  seed?: string | undefined;
  ignoreExamples?: boolean | undefined;
  /** Whether a response that breaks the description becomes a 500. */
  errors?: boolean | undefined;
  validateRequest?: boolean | undefined;
  /** With it, the mock is stateful. */
  store?: Store | undefined;
  loadLifelike(): Lifelike;
}

/** A static reply is made once. */
const repliesOf = memoize((_: Response) => new Map<string, Reply>());

export class Mock {
  constructor(
    readonly catalog: Catalog,
    private readonly settings: MockSettings,
  ) {}

  /** Undefined if no operation matches. */
  callOf(request: Request): Call | undefined {
    const match = this.catalog.find(request);
    return match && { request, route: match.target, pathValues: match.values, preferences: {}, violations: [] };
  }

  /** Notes in the call what is wrong with its request, and what its description lacks. */
  check(call: Call): void {
    if (this.settings.validateRequest !== false) call.violations = violationsIn(call);
    for (const message of call.route.gaps?.() ?? [])
      call.violations.push({ place: ['response', 'body'], keyword: 'incomplete', message });
  }

  answer(request: Request): { reply: Reply; call?: Call } {
    const call = this.callOf(request);
    if (!call) return { reply: routeProblem(request, this.catalog) };
    this.check(call);
    return { reply: this.replyTo(call), call };
  }

  replyTo(call: Call): Reply {
    try {
      call.preferences = preferencesOf(call.request);
    } catch (error) {
      return problem('UNPROCESSABLE_ENTITY', causeOf(error));
    }
    const reply = serverProblem(call) ?? this.documentedReply(call);
    if (reply.problem || call.violations.length + reply.violations.length === 0) return reply;
    const violations = [...call.violations, ...reply.violations];
    if (this.settings.errors && reply.violations.some(isError) && !call.violations.some(isError))
      return problem('VIOLATIONS', 'The response breaks the description.', violations);
    return { ...reply, headers: [...reply.headers, ...violationsHeader(violations)], violations };
  }

  recipeFor({ request, route, preferences }: Call): Recipe {
    const { dynamic, seed, ignoreExamples, loadLifelike } = this.settings;
    if (!(preferences.dynamic ?? dynamic)) return staticRecipe(!ignoreExamples);
    const chosen = preferences.seed ?? seed;
    const random = chosen === undefined ? Math.random : seeded(`${chosen} ${request.method} ${request.path}`);
    return dynamicRecipe(route.context.description, loadLifelike(), random, !ignoreExamples);
  }

  private documentedReply(call: Call): Reply {
    const { route, preferences, violations } = call;
    const { operation } = route;
    const { code, example: asked } = preferences;
    const matched = asked === undefined && !this.settings.ignoreExamples ? exampleNameOf(call) : undefined;
    const refusal = refusalFor(violations);
    if (refusal) return this.refuse(call, refusal, matched);
    if (code !== undefined) {
      const outcome = outcomeAmong(operation, [code]);
      if (outcome) return this.replyWith(call, outcome, asked, matched);
      const listed = listOf(operation.responses.map(response => plain(response.code))) || 'none';
      return problem('NOT_FOUND', `Status ${code} is not documented. The operation has ${listed}.`, violations);
    }
    const outcome = outcomesWith(asked ?? matched, call)[0] ?? outcomesOf(operation)[0];
    if (!outcome) return problem('NO_RESPONSE_RESPONSE_DEFINED', 'The operation documents no response.', violations);
    // A request that is the example of a failure changes nothing.
    const stored = asked === undefined && outcome.status < 300 ? this.statefulReply(call, outcome) : undefined;
    return stored ?? this.replyWith(call, outcome, asked, matched);
  }

  private refuse(call: Call, refusal: Refusal, matched: string | undefined): Reply {
    const { code, example: asked } = call.preferences;
    const named = refusal.type === 'UNAUTHORIZED' ? [] : outcomesWith(matched, call);
    const outcome = named.find(({ status }) => status >= 400) ?? outcomeAmong(call.route.operation, refusal.statuses);
    if (!outcome) return refusalProblem(refusal, call);
    // An example that was asked for with another status in mind need not be there.
    return this.replyWith(call, outcome, code === outcome.status ? asked : undefined, asked ?? matched);
  }

  /** Undefined unless the request is about stored items. */
  private statefulReply(call: Call, usual: Outcome): Reply | undefined {
    const { store } = this.settings;
    if (!store || notAcceptable(call, usual)) return undefined;
    const change = changeState(call, store, this.recipeFor(call).settings);
    return change && this.replyAfter(change, call, usual);
  }

  private replyAfter(change: Change, call: Call, usual: Outcome): Reply {
    const { route, violations } = call;
    if ('problem' in change) {
      const outcome = outcomeAmong(route.operation, [statusOf(change.problem)]);
      return outcome ? this.replyWith(call, outcome) : problem(change.problem, change.detail, violations);
    }
    const outcome = outcomesOf(route.operation).find(({ status }) => change.statuses.includes(status)) ?? usual;
    return render(route, outcome, offerTo(call, outcome), {
      ...this.recipeFor(call),
      given: change.given,
      headers: change.headers,
    });
  }

  /** The example `needed` must be there, and `wanted` is taken if it is. */
  private replyWith(call: Call, outcome: Outcome, needed?: string, wanted?: string): Reply {
    const { route, preferences, violations } = call;
    const { response, status } = outcome;
    const offer = offerTo(call, outcome, needed ?? wanted);
    const unacceptable = offer ? undefined : notAcceptable(call, outcome);
    if (unacceptable) return unacceptable;
    const name = needed ?? wanted;
    const examples: Example[] = offer && name !== undefined ? examplesOf(offer.content) : [];
    const example = examples.find(({ key }) => key === name);
    if (needed !== undefined && !example) {
      const known = listOf(examples.map(({ key }) => quote(key))) || 'none';
      return problem(
        'NOT_FOUND',
        `The response ${status} has no example ${quote(needed)}. It has ${known}.`,
        violations,
      );
    }
    const make = (): Reply => render(route, outcome, offer, { ...this.recipeFor(call), example });
    if (preferences.dynamic ?? this.settings.dynamic) return make();
    const replies = repliesOf(response);
    if (replies.size > REPLIES_KEPT) replies.clear();
    return cached(replies, `${status} ${offer?.mediaType} ${example?.key}`, make);
  }
}

function outcomesWith(example: string | undefined, { route }: Call): Outcome[] {
  if (example === undefined) return [];
  return outcomesOf(route.operation).filter(({ response }) =>
    response.contents.some(({ examples }) => examples.some(({ key }) => key === example)),
  );
}

/** A failure is better told in any media type than not at all. With a choice, the type that has the example is taken. */
function offerTo({ request }: Call, { response, status }: Outcome, example?: string): Offer | undefined {
  const accept = valuesOf(request.headers, 'accept').join();
  const offer = offerFor(response, accept) ?? (status >= 400 ? offerFor(response, '') : undefined);
  const hasIt = ({ examples }: Offer['content']): boolean => examples.some(({ key }) => key === example);
  if (!offer || example === undefined || hasIt(offer.content)) return offer;
  return offerAmong(response.contents.filter(hasIt), accept) ?? offer;
}

function notAcceptable(call: Call, outcome: Outcome): Reply | undefined {
  const {
    response: { contents },
    status,
  } = outcome;
  if (contents.length === 0 || status === 204 || offerTo(call, outcome)) return undefined;
  const types = listOf(contents.map(({ mediaType }) => plain(mediaType)));
  return problem(
    'NOT_ACCEPTABLE',
    `"Accept" allows none of the media types of the response: ${types}.`,
    call.violations,
  );
}
