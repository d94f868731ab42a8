// From a request to the documented answer.
import type { Description } from '../document/description.js';
import { cached, memoize } from '../document/memo.js';
import type { Example, Response } from '../http/node-model.js';
import { causeOf } from '../text/failure.js';
import { listOf, plain, quote } from '../text/wording.js';
import { valuesOf } from '../traffic/checker/message.js';
import { refusalFor, refusalProblem, routeProblem, serverProblem, violationsIn } from './admission.js';
import type { Call, Reply, Request } from './call.js';
import type { Catalog } from './catalog.js';
import { exampleNameOf } from './named-examples.js';
import { type Offer, type Outcome, offerAmong, offerFor, outcomeAmong, outcomesOf } from './negotiation.js';
import { preferencesOf } from './preferences.js';
import { isError, problem, statusOf, violationsHeader } from './problems.js';
import { seeded } from './random.js';
import { examplesOf, type Recipe, render } from './rendering.js';
import { type Change, changeState } from './state/changes.js';
import type { Store } from './state/store.js';
import type { Lifelike, Settings } from './values/task.js';

const REPLIES_KEPT = 50;
const EXAMPLE_KEYWORDS = ['example', 'x-example', 'examples'];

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
    const isDynamic = preferences.dynamic ?? dynamic ?? false;
    const chosenSeed = isDynamic ? (preferences.seed ?? seed) : '';
    const { usesDefaults, usesExamples, arrayLength } = fakerOptionsOf(route.context.description);
    const settings: Settings = {
      direction: 'response',
      random:
        chosenSeed === undefined
          ? Math.random
          : seeded(isDynamic ? `${chosenSeed} ${request.method} ${request.path}` : ''),
      lifelike: isDynamic ? loadLifelike() : undefined,
      readyMade: [
        ...(!ignoreExamples && (!isDynamic || usesExamples) ? EXAMPLE_KEYWORDS : []),
        ...(!isDynamic || usesDefaults ? ['default'] : []),
      ],
      arrayLength: isDynamic ? arrayLength : [1, 1],
    };
    return { settings, prefersExamples: !isDynamic && !ignoreExamples };
  }

  private documentedReply(call: Call): Reply {
    const { route, preferences, violations } = call;
    const { operation } = route;
    const { code, example: asked } = preferences;
    const refusal = refusalFor(violations);
    const matched = asked === undefined && !this.settings.ignoreExamples ? exampleNameOf(call) : undefined;
    const hasExample =
      (name: string | undefined) =>
      ({ response }: Outcome): boolean =>
        response.contents.some(({ examples }) => examples.some(({ key }) => key === name));
    const outcomes = outcomesOf(operation);
    if (refusal) {
      const named =
        refusal.type === 'UNAUTHORIZED'
          ? undefined
          : outcomes.find(one => one.status >= 400 && hasExample(matched)(one));
      const outcome = named ?? outcomeAmong(operation, refusal.statuses);
      if (!outcome) return refusalProblem(refusal, call);
      // An example that was asked for with another status in mind need not be there.
      return this.replyWith(call, outcome, code === outcome.status ? asked : undefined, asked ?? matched);
    }
    if (code !== undefined) {
      const outcome = outcomeAmong(operation, [code]);
      const listed = listOf(operation.responses.map(response => plain(response.code)));
      return outcome
        ? this.replyWith(call, outcome, asked, matched)
        : problem('NOT_FOUND', `Status ${code} is not documented. The operation has ${listed || 'none'}.`, violations);
    }
    const name = asked ?? matched;
    const outcome = (name === undefined ? undefined : outcomes.find(hasExample(name))) ?? outcomes[0];
    if (!outcome) return problem('NO_RESPONSE_RESPONSE_DEFINED', 'The operation documents no response.', violations);
    const { store } = this.settings;
    // A request that is the example of a failure changes nothing.
    const isStateful = store !== undefined && asked === undefined && outcome.status < 300;
    const unacceptable = isStateful ? notAcceptable(call, outcome) : undefined;
    const change = isStateful && !unacceptable ? changeState(call, store, this.recipeFor(call).settings) : undefined;
    return (
      unacceptable ?? (change ? this.replyAfter(change, call, outcome) : this.replyWith(call, outcome, asked, matched))
    );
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

/** Those of Prism's options that we have. */
const fakerOptionsOf = memoize(({ root }: Description) => {
  const options = root.child('x-json-schema-faker');
  const [least, most] = ['minItems', 'maxItems'].map(key =>
    Number.isInteger(options.get(key)) ? Number(options.get(key)) : undefined,
  );
  return {
    usesDefaults: options.flag('useDefaultValue'),
    usesExamples: options.flag('useExamplesValue'),
    arrayLength: [least ?? Math.min(1, most ?? 1), most ?? Math.max(3, least ?? 3)] as const,
  };
});
