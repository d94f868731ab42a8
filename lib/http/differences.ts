import type { Description } from '../document/description.js';
import { normalizeMediaType } from '../document/media-type.js';
import type { Node } from '../document/node.js';
import { schemaDifference } from '../schema/difference.js';
import { schemaAt } from '../schema/schema.js';
import { isDefined } from '../text/json.js';
import { listOf, plain, quote } from '../text/wording.js';
import type { Body, Content, Operation, Parameter, Response } from './node-model.js';
import { templateNames } from './routes.js';

/** What HTTP sees of a name: two things with the same identity cannot be told apart. */
export const identity = {
  header: ({ name }: Parameter): string => name.toLowerCase(),
  content: ({ mediaType }: Content): string => normalizeMediaType(mediaType),
  response: ({ code }: Response): string => code.toLowerCase(),
};

function pairUp<T>(here: T[], there: T[], hereKey: (item: T) => string, thereKey = hereKey): [T?, T?][] {
  const pairs = new Map<string, [T?, T?]>(here.map(item => [hereKey(item), [item]]));
  for (const item of there) pairs.set(thereKey(item), [pairs.get(thereKey(item))?.[0], item]);
  return [...pairs.values()];
}

const inBoth = <T>(here: T[], there: T[], key: (item: T) => string): [T, T][] =>
  pairUp(here, there, key).filter((pair): pair is [T, T] => pair[0] !== undefined && pair[1] !== undefined);

const only = (what: string, isHere: unknown): string => `${what} only ${isHere ? 'here' : 'there'}`;

/** Says in what two definitions of the same thing disagree, one clause each. Descriptions and examples never do. */
export class Comparison {
  constructor(private readonly description: Description) {}

  operations(here: Operation, there: Operation): string[] {
    const [a, b] = [here.request, there.request];
    const byName = ({ name }: Parameter): string => name;
    const byPosition =
      ({ path }: Operation) =>
      ({ name }: Parameter): string =>
        String(templateNames(path).indexOf(name));
    const pathPairs = pairUp<Parameter>(a.path, b.path, byPosition(here), byPosition(there));
    const groups: [string, [Parameter?, Parameter?][]][] = [
      // An undeclared path parameter is another rule's finding; the URL has it either way.
      ['path parameter', pathPairs.filter(([x, y]) => x && y)],
      ['query parameter', pairUp<Parameter>(a.query, b.query, byName)],
      ['query string', [[a.querystring, b.querystring]]],
      ['header', pairUp<Parameter>(a.headers, b.headers, identity.header)],
      ['cookie', pairUp<Parameter>(a.cookie, b.cookie, byName)],
    ];
    return [
      ...groups.flatMap(([noun, pairs]) =>
        pairs.flatMap(([x, y]) => this.parameters(`${noun} ${quote((x ?? y)?.name)}`, x, y)),
      ),
      ...this.bodies(a.body, b.body),
      ...inBoth(here.responses, there.responses, identity.response).flatMap(([x, y]) => this.responses(x, y)),
      ...securityDifference(here, there),
    ];
  }

  parameters(subject: string, here?: Parameter, there?: Parameter): string[] {
    const isAlwaysSent = subject.startsWith('path');
    const requirement =
      isAlwaysSent || !here?.required === !there?.required ? [] : [only(`${subject} is required`, here?.required)];
    if (!here || !there) return requirement;
    const schema = this.schemas(subject, here.schemaSource, there.schemaSource);
    const [a, b] = [here, there].map(parameter => this.serialization(parameter));
    const style = schema.length === 0 && a !== b ? [`${subject} is sent as ${a} here and as ${b} there`] : [];
    return [...requirement, ...schema, ...style];
  }

  responses(here: Response, there: Response): string[] {
    const subject = `response ${plain(here.code)}`;
    return [
      ...inBoth(here.contents, there.contents, identity.content).flatMap(([a, b]) =>
        this.contents(`${subject} ${plain(a.mediaType)}`, a, b),
      ),
      ...pairUp<Parameter>(here.headers, there.headers, identity.header).flatMap(([a, b]) =>
        this.parameters(`${subject} header ${quote((a ?? b)?.name)}`, a, b),
      ),
    ];
  }

  contents(subject: string, here: Content, there: Content): string[] {
    return [
      ...this.schemas(subject, here.schemaSource, there.schemaSource),
      ...this.schemas(`each item of ${subject}`, here.itemSchemaSource, there.itemSchemaSource),
    ];
  }

  private bodies(here?: Body, there?: Body): string[] {
    if (!here || !there) return here || there ? [only('a request body is defined', here)] : [];
    const shared = inBoth(here.contents, there.contents, identity.content);
    const [a, b] = [here, there].map(body =>
      listOf(
        body.contents.map(content => plain(content.mediaType)),
        'or',
      ),
    );
    return [
      ...(!here.required === !there.required ? [] : [only('the request body is required', here.required)]),
      ...(shared.length === 0 && a && b ? [`the request body is ${a} here and ${b} there`] : []),
      ...shared.flatMap(([x, y]) => this.contents(`the request body ${plain(x.mediaType)}`, x, y)),
    ];
  }

  /** A missing schema says nothing, so it contradicts nothing. */
  private schemas(subject: string, here?: Node, there?: Node): string[] {
    if (!here || !there) return [];
    const difference = schemaDifference(schemaAt(here, this.description), schemaAt(there, this.description));
    return [difference].filter(isDefined).map(text => `${subject} differs in its schema: ${text}`);
  }

  private serialization({ mediaType, style, explode, schemaSource }: Parameter): string {
    if (mediaType !== undefined) return plain(normalizeMediaType(mediaType));
    const types = schemaSource ? schemaAt(schemaSource, this.description).types : undefined;
    const isCollection = types?.some(type => type === 'array' || type === 'object');
    const name: string = style;
    if (!isCollection) return name === 'matrix' || name === 'label' ? name : 'plain text';
    return `${(explode ?? (name === 'form' || name === 'cookie')) ? 'exploded ' : ''}${plain(name)}`;
  }
}

function securityDifference(here: Operation, there: Operation): string[] {
  const [a, b] = [here, there].map(({ security }) => {
    const alternatives = (security.length > 0 ? security : [[]]).map(schemes => {
      const names = schemes.map(({ key, scopes = [] }) =>
        scopes.length > 0 ? `${key} (${scopes.toSorted().join(', ')})` : key,
      );
      return names.sort().join(' with ') || 'none';
    });
    return [...new Set(alternatives)].sort().join(' or ');
  });
  return a === b ? [] : [`security is ${plain(a ?? '')} here and ${plain(b ?? '')} there`];
}
