import type { IRuleResult } from '@stoplight/spectral-core';
import { uniqueBy } from '../../lib/document/collections.js';
import { cached } from '../../lib/document/memo.js';

const identityOf = ({ code, path, range, source, message }: IRuleResult): string =>
  JSON.stringify([code, path.length > 0 ? path : range, source, message]);

// A collator takes 10 ms to make, and many reports need none.
const collators = new Map<boolean, Intl.Collator>();
const byText = (a: string, b: string, numeric = false): number =>
  a === b ? 0 : cached(collators, numeric, () => new Intl.Collator(undefined, { numeric })).compare(a, b);

const compare = (a: IRuleResult, b: IRuleResult): number =>
  byText(a.source ?? '', b.source ?? '') ||
  a.range.start.line - b.range.start.line ||
  a.range.start.character - b.range.start.character ||
  byText(String(a.code), String(b.code), true) ||
  byText(a.path.join(), b.path.join());

/** Without repeats, and in the order of Spectral's reports. */
export const inReportOrder = <T extends IRuleResult>(results: T[]): T[] => uniqueBy(results, identityOf).sort(compare);
