import { uniqueBy } from '../../document/collections.js';
import type { Node } from '../../document/node.js';
import type { HttpSecurity } from '../../http/model.js';
import { located } from '../../http/plain-model.js';
import { type Field, fieldsNamed, type OAuth2 } from '../recording/exchange.js';
import { isCredential } from '../recording/secrets.js';
import type { Location } from './noise.js';

const HTTP_SCHEMES = ['basic', 'bearer', 'digest', 'oauth'];

export type Sent = Record<Location, Field[]>;

/** A scheme, and where its credential was seen. */
export type SeenScheme = { key: string; type: HttpSecurity['type']; source: Node } & Record<string, unknown>;

/** The schemes whose credentials a request carries. */
export function securityOf(sent: Sent, headers: Field[], oauth2: OAuth2 | undefined): SeenScheme[] {
  // Auth that a collection sets comes last, and replaces a header.
  const authorization = fieldsNamed(headers, 'authorization').findLast(({ value }) => value.trim() !== '');
  const schemes = authorization ? [authorizationOf(authorization, oauth2)] : [];
  for (const location of ['header', 'query', 'cookie'] as const) {
    for (const field of sent[location])
      if (!field.isDisabled && field.value.trim() !== '' && isCredential(field, location))
        schemes.push(apiKeyOf(field, location));
  }
  return uniqueBy(schemes, ({ key }) => key);
}

function apiKeyOf({ name, source }: Field, location: Location): SeenScheme {
  const key = `${(location === 'header' ? name.toLowerCase() : name).replace(/[^\w.-]/g, '_')}-${location}`;
  return { source, key, type: 'apiKey', in: location, name };
}

function authorizationOf(field: Field, oauth2: OAuth2 | undefined): SeenScheme {
  if (oauth2) return { source: oauth2.source, key: 'oauth2', type: 'oauth2', flows: oauth2.flows };
  const [first = '', credential] = field.value.trim().toLowerCase().split(/\s+/);
  if (!HTTP_SCHEMES.includes(first) || credential === undefined) return apiKeyOf(field, 'header');
  return { source: field.source, key: `${first}Auth`, type: 'http', scheme: first };
}

export const plainScheme = ({ source, ...scheme }: SeenScheme): HttpSecurity =>
  ({ ...located(source), ...scheme }) as HttpSecurity;

/** Each scheme once. OAuth 2 has the flows and scopes of all its uses. */
export function schemesAmong(used: HttpSecurity[]): HttpSecurity[] {
  const flows: OAuth2['flows'] = {};
  for (const scheme of used.filter(({ type }) => type === 'oauth2'))
    for (const [name, flow] of Object.entries((scheme as unknown as OAuth2).flows))
      flows[name] = { ...flow, ...flows[name], scopes: { ...flows[name]?.scopes, ...flow.scopes } };
  return uniqueBy(used, ({ key }) => key).map(scheme =>
    scheme.type === 'oauth2' ? ({ ...scheme, flows } as HttpSecurity) : scheme,
  );
}
