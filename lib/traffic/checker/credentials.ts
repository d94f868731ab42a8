import type { Security } from '../../http/node-model.js';
import { listOf, quote } from '../../text/wording.js';
import type { Context } from './context.js';
import { type Header, type Violation, valuesOf } from './message.js';
import { cookiePairs, type Pair } from './pairs.js';

interface Carriers {
  headers: readonly Header[];
  query: readonly Pair[];
}

/** A request must have all the credentials of one alternative. Whether they are good, only the server knows. */
export function checkCredentials(alternatives: readonly Security[][], sent: Carriers, context: Context): Violation[] {
  const isMet = (schemes: readonly Security[]): boolean => {
    // A request has only one `Authorization`, however many of the schemes ask for it.
    const isAuthorized = schemes.some(one => usesAuthorization(one) && isSent(one, sent, context));
    return schemes.every(one => (isAuthorized && usesAuthorization(one)) || isSent(one, sent, context));
  };
  if (alternatives.length === 0 || alternatives.some(isMet)) return [];
  const wanted = alternatives.map(schemes =>
    schemes.map(scheme => `${quote(scheme.key)} (${carrierOf(scheme)})`).join(' with '),
  );
  const message = `Credentials are missing: it needs ${listOf(wanted, 'or')}.`;
  return [{ place: ['request', 'security'], keyword: 'security', message }];
}

const usesAuthorization = (scheme: Security): boolean =>
  scheme.type === 'apiKey'
    ? scheme.in === 'header' && /^authorization$/i.test(scheme.name)
    : ['http', 'oauth2', 'openIdConnect'].includes(scheme.type);

function isSent(scheme: Security, { headers, query }: Carriers, { isUnknown }: Context): boolean {
  const has = (pairs: readonly Pair[], name: string): boolean =>
    pairs.some(([own, value]) => own === name && value !== '');
  const hasScheme = (name: string): boolean =>
    valuesOf(headers, 'authorization').some(value => {
      const [first = '', credential] = value.trim().split(/\s+/);
      return (first.toLowerCase() === name && credential !== undefined) || isUnknown?.(first);
    });
  if (scheme.type === 'http') return scheme.scheme === undefined || hasScheme(scheme.scheme);
  if (scheme.type === 'oauth2' || scheme.type === 'openIdConnect')
    return hasScheme('bearer') || hasScheme('dpop') || has(query, 'access_token');
  // A message does not show a client certificate.
  if (scheme.type !== 'apiKey' || scheme.name === undefined) return true;
  if (scheme.in === 'header') return valuesOf(headers, scheme.name).some(value => value.trim() !== '');
  return has(scheme.in === 'query' ? query : cookiePairs(headers), scheme.name);
}

function carrierOf(scheme: Security): string {
  if (scheme.type === 'apiKey')
    return `the ${scheme.in === 'query' ? 'query parameter' : scheme.in} ${quote(scheme.name)}`;
  if (scheme.type === 'http') return `Authorization with the scheme ${quote(scheme.scheme)}`;
  return scheme.type === 'oauth2' || scheme.type === 'openIdConnect' ? 'a bearer token' : 'a certificate';
}
