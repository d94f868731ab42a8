// Which documented response answers, and in which media type.
import Negotiator from 'negotiator';
import { isJsonMediaType } from '../document/media-type.js';
import { memoize } from '../document/memo.js';
import type { Content, Operation, Response } from '../http/node-model.js';
import { memoizeText } from '../text/memo.js';
import { closeness, type MediaType, parseMediaType, rangesIn } from '../traffic/checker/media-types.js';
import { responseFor } from '../traffic/checker/response.js';

const JSON_TYPE = 'application/json';
const ACCEPTS_KEPT = 20;

export interface Outcome {
  response: Response;
  status: number;
}

export interface Offer {
  content: Content;
  /** No range. */
  mediaType: string;
}

/** `2XX` and `default` are sent as 200. */
export function outcomeOf(response: Response): Outcome {
  const status = Number(response.code.replace(/x/gi, '0'));
  return { response, status: status >= 200 && status < 600 ? status : 200 };
}

/** The successes from the lowest on, then `default`, then the others as they are listed. */
export const outcomesOf = memoize(({ responses }: Operation): Outcome[] => {
  const rankOf = ({ code }: Response): number => {
    if (code.startsWith('2')) return Number(code) || 300;
    return code === 'default' ? 301 : 302;
  };
  return responses.toSorted((a, b) => rankOf(a) - rankOf(b)).map(outcomeOf);
});

/** The first of the statuses that has a response of its own, or else the first, by a range or `default`. */
export function outcomeAmong(operation: Operation, statuses: number[]): Outcome | undefined {
  const isListed = (status: number): boolean => operation.responses.some(({ code }) => code === String(status));
  const status = statuses.find(isListed) ?? (statuses[0] as number);
  const response = responseFor(operation, status);
  return response && { response, status };
}

/** Undefined if the client accepts none of the response's media types. */
export const offerFor = (response: Response, accept: string): Offer | undefined => negotiationOf(response)(accept);

const negotiationOf = memoize(({ contents }: Response) =>
  memoizeText(accept => offerAmong(contents, accept), ACCEPTS_KEPT),
);

export function offerAmong(contents: Content[], accept: string): Offer | undefined {
  const accepted = (header: string, types?: string[]): string[] =>
    new Negotiator({ headers: { accept: header } }).mediaTypes(types);
  // The likeliest of the types that a range stands for.
  const usual = [JSON_TYPE, 'text/plain', 'image/png', ...accepted(accept).filter(type => !type.includes('*'))];
  const isRange = ({ mediaType }: Content): boolean => mediaType.includes('*');
  const offers = contents
    .toSorted((a, b) => Number(isRange(a)) - Number(isRange(b)))
    .flatMap(content => typesOf(content, usual).map(mediaType => ({ content, mediaType })));
  if (accept.trim() === '') return offers.find(({ mediaType }) => isJsonMediaType(mediaType)) ?? offers[0];
  const types = offers.map(({ mediaType }) => mediaType);
  const ranked = [accept, accept.replace(/;\s*(?!\s|q=)[^;,]*/gi, '')].flatMap(header => accepted(header, types));
  const found = ranked.flatMap(type => offers.find(({ mediaType }) => mediaType === type) ?? []);
  // A browser prefers HTML, which data cannot be made into.
  const [best] = found;
  return best && isRange(best.content) && best.mediaType.includes('html')
    ? (found.find(one => one.mediaType === JSON_TYPE) ?? best)
    : best;
}

function typesOf({ mediaType }: Content, usual: string[]): string[] {
  const ranges = rangesIn(mediaType);
  if (ranges.length === 0) return [JSON_TYPE];
  return ranges.flatMap(range => {
    if (!range.essence.includes('*')) return ranges.length === 1 ? mediaType.trim() : range.essence;
    const fitting = usual.filter(
      type => parseMediaType(type) && closeness(range, parseMediaType(type) as MediaType) > 0,
    );
    return fitting.length > 0 ? fitting : range.essence.replace(/\*\+/, '').replaceAll('*', 'octet-stream');
  });
}
