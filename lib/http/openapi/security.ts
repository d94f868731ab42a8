import type { Description } from '../../document/description.js';
import type { Node } from '../../document/node.js';
import { isObject, isString, stringsIn } from '../../text/json.js';
import type { Security } from '../node-model.js';
import { type Entry, extensionsOf, readEntry, texts } from './fields.js';

const FLOWS_V2: ReadonlyMap<unknown, string> = new Map([
  ['implicit', 'implicit'],
  ['password', 'password'],
  ['application', 'clientCredentials'],
  ['accessCode', 'authorizationCode'],
]);

export function readSecuritySchemes(description: Description): Security[] {
  const schemes = description.components('securitySchemes').entries();
  return schemes.flatMap(([name, entry]) => readEntry(name, entry, 'SecurityScheme', description)).map(readScheme);
}

function readScheme({ name, source, via }: Entry): Security {
  const type = source.text('type');
  return {
    source,
    via,
    key: name,
    ...texts(source, 'type', 'description', 'name', 'in', 'bearerFormat', 'openIdConnectUrl'),
    ...(type === 'basic' && { type: 'http', scheme: 'basic' }),
    ...(type === 'http' && { scheme: source.text('scheme')?.toLowerCase() }),
    ...(type === 'oauth2' && { flows: readFlows(source) }),
    extensions: extensionsOf(source),
  } as Security;
}

function readFlows(scheme: Node): Record<string, unknown> {
  const single = FLOWS_V2.get(scheme.get('flow'));
  const flows: [string, Node][] = single ? [[single, scheme]] : scheme.child('flows').entries();
  const read = (flow: Node): unknown => {
    const scopes = flow.child('scopes').entries();
    return {
      ...texts(flow, 'authorizationUrl', 'deviceAuthorizationUrl', 'tokenUrl', 'refreshUrl'),
      scopes: Object.fromEntries(scopes.map(([scope, { value }]) => [scope, isString(value) ? value : ''])),
    };
  };
  return Object.fromEntries(flows.filter(([, flow]) => isObject(flow.value)).map(([name, flow]) => [name, read(flow)]));
}

/** Alternatives, each a list of schemes that are needed together. An empty one allows anonymous access. */
export function readRequirements(list: Node, schemes: readonly Security[]): Security[][] {
  const requirements = list.items().filter(requirement => isObject(requirement.value));
  return requirements.map(requirement =>
    requirement.entries().map(([key, entry]) => {
      // Leaving out a scheme that is not defined would make the requirement look anonymous.
      const scheme = schemes.find(candidate => candidate.key === key) ?? ({ source: entry, key } as Security);
      return { ...scheme, scopes: stringsIn(entry.value) };
    }),
  );
}
