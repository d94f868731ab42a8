// The fields that an object needs, lacks or narrows because of its other fields or its place.
import type { Node } from '../document/node.js';
import type { Version } from '../document/version.js';
import { words } from '../schema/keywords.js';
import type { Subject } from './fault.js';

export interface Variant {
  /** As in `a path parameter`. */
  label: string;
  needs?: string[];
  lacks?: string[];
  choices?: Record<string, string[]>;
}

export const VALUE_FIELDS_V2 = words(
  'type format items collectionFormat default maximum exclusiveMaximum minimum exclusiveMinimum ' +
    'maxLength minLength pattern maxItems minItems uniqueItems enum multipleOf',
);
const STYLES = new Map([
  ['path', words('simple label matrix')],
  ['query', words('form spaceDelimited pipeDelimited deepObject')],
  ['header', ['simple']],
  ['cookie', ['form']],
]);
const SCHEME_FIELDS = new Map([
  ['basic', []],
  ['mutualTLS', []],
  ['apiKey', ['name', 'in']],
  ['http', ['scheme']],
  ['oauth2', ['flows']],
  ['openIdConnect', ['openIdConnectUrl']],
]);
const FLOW_URLS = new Map<unknown, string[]>([
  ['implicit', ['authorizationUrl']],
  ['password', ['tokenUrl']],
  ['application', ['tokenUrl']],
  ['clientCredentials', ['tokenUrl']],
  ['accessCode', ['authorizationUrl', 'tokenUrl']],
  ['authorizationCode', ['authorizationUrl', 'tokenUrl']],
  ['deviceAuthorization', ['deviceAuthorizationUrl', 'tokenUrl']],
]);
const ALL_FLOW_URLS = words('authorizationUrl deviceAuthorizationUrl tokenUrl');
const ALL_SCHEME_FIELDS = words(
  'name in scheme bearerFormat flow flows scopes authorizationUrl tokenUrl openIdConnectUrl oauth2MetadataUrl',
);

const without = (all: string[], kept: string[]): string[] => all.filter(name => !kept.includes(name));

/** Undefined also when the field that decides is wrong: what would follow from it is then unknown. */
export function variantOf({ node, kind, version }: Subject, usedAs: string | undefined): Variant | undefined {
  switch (kind) {
    case 'Parameter':
      return version === 2 ? parameterV2(node.text('in') ?? '') : parameterV3(node, version);
    case 'Header':
      if (version === 2) return undefined;
      return { label: 'a header', lacks: version >= 3.1 ? ['allowReserved'] : [], choices: { style: ['simple'] } };
    case 'SecurityScheme':
      return securityScheme(node, version);
    case 'OAuthFlow': {
      const needs = FLOW_URLS.get(usedAs);
      return needs && { label: `the ${usedAs} flow`, needs, lacks: without(ALL_FLOW_URLS, needs) };
    }
    default:
      return undefined;
  }
}

function parameterV2(location: string): Variant | undefined {
  const label = `a ${location} parameter`;
  if (location === 'body') return { label, needs: ['schema'], lacks: [...VALUE_FIELDS_V2, 'allowEmptyValue'] };
  const isInForm = location === 'query' || location === 'formData';
  if (!isInForm && location !== 'path' && location !== 'header') return undefined;
  return {
    label,
    needs: ['type'],
    lacks: isInForm ? ['schema'] : ['schema', 'allowEmptyValue'],
    choices: {
      type: words(`string number integer boolean array${location === 'formData' ? ' file' : ''}`),
      collectionFormat: words(`csv ssv tsv pipes${isInForm ? ' multi' : ''}`),
    },
  };
}

function parameterV3(node: Node, version: Version): Variant | undefined {
  const location = node.text('in') ?? '';
  const label = `a ${location} parameter`;
  if (location === 'querystring' && version === 3.2)
    return { label, needs: ['content'], lacks: ['schema', 'allowEmptyValue'] };
  const styles = STYLES.get(location);
  if (!styles) return undefined;
  const choices = { style: location === 'cookie' && version === 3.2 ? [...styles, 'cookie'] : styles };
  if (version === 3 || location === 'query') return { label, choices };
  const isEncoded = version === 3.2 && location !== 'header' && node.get('style') !== 'cookie';
  return { label, choices, lacks: isEncoded ? ['allowEmptyValue'] : ['allowEmptyValue', 'allowReserved'] };
}

function securityScheme(node: Node, version: Version): Variant | undefined {
  const type = node.text('type') ?? '';
  const label = `a security scheme of type "${type}"`;
  if (type === 'oauth2' && version === 2) {
    const urls = FLOW_URLS.get(node.get('flow'));
    const needs = ['flow', 'scopes', ...(urls ?? [])];
    const flow = urls ? `the ${node.text('flow')} flow` : label;
    return { label: flow, needs, lacks: without(ALL_SCHEME_FIELDS, urls ? needs : [...needs, ...ALL_FLOW_URLS]) };
  }
  const needs = SCHEME_FIELDS.get(type);
  if (!needs || (version === 2 ? !['basic', 'apiKey'].includes(type) : type === 'basic')) return undefined;
  const optional = type === 'oauth2' ? ['oauth2MetadataUrl'] : [];
  if (type === 'http' && (node.text('scheme') ?? 'bearer').toLowerCase() === 'bearer') optional.push('bearerFormat');
  const own = type === 'http' && optional.length === 0 ? 'an HTTP scheme other than "bearer"' : label;
  return { label: own, needs, lacks: without(ALL_SCHEME_FIELDS, [...needs, ...optional]) };
}
