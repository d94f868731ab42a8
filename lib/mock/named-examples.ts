// Which named example a request is.
import { groupBy } from '../document/collections.js';
import { memoize } from '../document/memo.js';
import type { Example, Operation } from '../http/node-model.js';
import { isSameData } from '../text/json.js';
import { cookiePairs, formPairs, type Pair } from '../traffic/checker/pairs.js';
import { headerPairs, type Location } from '../traffic/checker/parameters.js';
import { formDecoded, parseJson, percentDecoded } from '../traffic/checker/text.js';
import { type Call, sentData } from './call.js';
import { outcomesOf } from './negotiation.js';

/** What a request has in one place, if it is that example. */
interface Trait {
  key: string;
  location: Location | 'body';
  name: string;
  value: unknown;
}

/** For each name that a response has too. Those that say most come first. */
const traitsOf = memoize((operation: Operation): Trait[][] => {
  const { request, responses } = operation;
  const answered = new Set(
    responses.flatMap(({ contents }) => contents.flatMap(({ examples }) => examples.map(({ key }) => key))),
  );
  const usual = outcomesOf(operation)[0]?.response.contents ?? [];
  // With one name that is served anyway, there is nothing to choose.
  if (answered.size === 1 && usual.some(({ examples }) => examples.length > 0)) return [];
  const traitsIn = (location: Trait['location'], holders: { name?: string; examples: Example[] }[]): Trait[] =>
    holders.flatMap(({ name = '', examples }) =>
      examples.flatMap(example => {
        const isNamed = example.source.parent?.key === 'examples' || example.via !== undefined;
        return isNamed && answered.has(example.key) && 'value' in example
          ? { key: example.key, location, name, value: example.value }
          : [];
      }),
    );
  const traits = [
    ...traitsIn('path', request.path),
    ...traitsIn('query', request.query),
    ...traitsIn('header', request.headers),
    ...traitsIn('cookie', request.cookie),
    ...traitsIn('body', request.body?.contents ?? []),
  ];
  return [...groupBy(traits, ({ key }) => key).values()].sort((a, b) => b.length - a.length);
});

/** The name under which the description has all that was sent in the places where it has that name. */
export function exampleNameOf(call: Call): string | undefined {
  const candidates = traitsOf(call.route.operation);
  if (candidates.length === 0) return undefined;
  const { request, pathValues } = call;
  const decoded = (pairs: Iterable<Pair>, decode: (text: string) => string): Pair[] =>
    [...pairs].map(([name, value]) => [name, decode(value)]);
  const sent = {
    path: decoded(pathValues, percentDecoded),
    query: decoded(formPairs(request.query), formDecoded),
    header: headerPairs(request.headers),
    cookie: decoded(cookiePairs(request.headers), percentDecoded),
  };
  const data = sentData(call);
  const isSent = ({ location, name, value }: Trait): boolean => {
    if (location === 'body')
      return (
        isSameData(value, data) ||
        (typeof value === 'string' && data !== undefined && isSameData(parseJson(value).data, data))
      );
    const texts = sent[location].filter(([own]) => own === (location === 'header' ? name.toLowerCase() : name));
    return texts.length > 0 && texts.map(([, text]) => text).join() === String(value);
  };
  return candidates.find(traits => {
    // The body is sent in one of its media types.
    const bodies = traits.filter(({ location }) => location === 'body');
    return (
      (bodies.length === 0 || bodies.some(isSent)) && traits.every(trait => trait.location === 'body' || isSent(trait))
    );
  })?.[0]?.key;
}
