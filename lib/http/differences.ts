import { unique } from '../document/collections.js';
import type { Description } from '../document/description.js';
import { normalizeMediaType } from '../document/media-type.js';
import type { Node } from '../document/node.js';
import { schemaDifference } from '../schema/difference.js';
import { schemaAt } from '../schema/schema.js';
import { listOf, plain, quote } from '../text/wording.js';
import type { Body, Content, Operation, Parameter, Response, Security } from './node-model.js';
import { templateNames } from './routes.js';

/** What HTTP sees of a name: two things with the same identity cannot be told apart. */
export const identity = {
  parameter: ({ name }: { name: string }): string => name,
  header: ({ name }: { name: string }): string => name.toLowerCase(),
  content: ({ mediaType }: { mediaType: string }): string => normalizeMediaType(mediaType),
  response: ({ code }: { code: string }): string => code.toLowerCase(),
};

function pairUp<T>(here: T[], there: T[], hereKey: (item: T) => unknown, thereKey = hereKey): [T?, T?][] {
  const pairs = new Map<unknown, [T?, T?]>(here.map(item => [hereKey(item), [item]]));
  for (const item of there) pairs.set(thereKey(item), [pairs.get(thereKey(item))?.[0], item]);
  return [...pairs.values()];
}

const inBoth = <T>(here: T[], there: T[], key: (item: T) => string): [T, T][] =>
  pairUp(here, there, key).filter((pair): pair is [T, T] => pair[0] !== undefined && pair[1] !== undefined);

const only = (what: string, isHere: unknown): string => `${what} only ${isHere ? 'here' : 'there'}`;

const requirementDifference = (subject: string, here?: boolean, there?: boolean): string[] =>
  !here === !there ? [] : [only(`${subject} is required`, here)];

/** Says in what two definitions of the same thing disagree, one clause each. Descriptions and examples never do. */
export class Comparison {
  constructor(private readonly description: Description) {}

  operations(here: Operation, there: Operation): string[] {
    const [a, b] = [here.request, there.request];
    const positionIn =
      (path: string) =>
      (item: Parameter): number =>
        templateNames(path).indexOf(item.name);
    const inPath = pairUp(a.path, b.path, positionIn(here.path), positionIn(there.path));
    return [
      // An undeclared path parameter is another rule's finding; the URL has it either way.
      ...inPath.flatMap(([x, y]) => (x && y ? this.values(`path parameter ${quote(x.name)}`, x, y) : [])),
      ...this.pairs('query parameter', pairUp(a.query, b.query, identity.parameter)),
      ...this.pairs('query string', [[a.querystring, b.querystring]]),
      ...this.pairs('header', pairUp(a.headers, b.headers, identity.header)),
      ...this.pairs('cookie', pairUp(a.cookie, b.cookie, identity.parameter)),
      ...this.bodies(a.body, b.body),
      ...inBoth(here.responses, there.responses, identity.response).flatMap(([x, y]) => this.responses(x, y)),
      ...securityDifference(here, there),
    ];
  }

  parameters(subject: string, here?: Parameter, there?: Parameter): string[] {
    const requirement = requirementDifference(subject, here?.required, there?.required);
    return here && there ? [...requirement, ...this.values(subject, here, there)] : requirement;
  }

  responses(here: Response, there: Response): string[] {
    const subject = `response ${plain(here.code)}`;
    const shared = inBoth(here.contents, there.contents, identity.content);
    return [
      ...shared.flatMap(([a, b]) => this.contents(`${subject} ${plain(a.mediaType)}`, a, b)),
      ...this.pairs(`${subject} header`, pairUp(here.headers, there.headers, identity.header)),
    ];
  }

  contents(subject: string, here: Content, there: Content): string[] {
    return [
      ...this.schemas(subject, here.schemaSource, there.schemaSource),
      ...this.schemas(`each item of ${subject}`, here.itemSchemaSource, there.itemSchemaSource),
    ];
  }

  private pairs(noun: string, pairs: [Parameter?, Parameter?][]): string[] {
    return pairs.flatMap(([a, b]) => this.parameters(`${noun} ${quote((a ?? b)?.name)}`, a, b));
  }

  private values(subject: string, here: Parameter, there: Parameter): string[] {
    const schema = this.schemas(subject, here.schemaSource, there.schemaSource);
    const [a, b] = [here, there].map(parameter => this.serialization(parameter));
    return schema.length > 0 || a === b ? schema : [`${subject} is sent as ${a} here and as ${b} there`];
  }

  private bodies(here?: Body, there?: Body): string[] {
    if (!here || !there) return here || there ? [only('a request body is defined', here)] : [];
    const shared = inBoth(here.contents, there.contents, identity.content);
    const mediaTypesOf = ({ contents }: Body): string[] => contents.map(content => plain(content.mediaType));
    const [a, b] = [here, there].map(body => listOf(mediaTypesOf(body), 'or'));
    return [
      ...requirementDifference('the request body', here.required, there.required),
      ...(shared.length === 0 && a && b ? [`the request body is ${a} here and ${b} there`] : []),
      ...shared.flatMap(([x, y]) => this.contents(`the request body ${plain(x.mediaType)}`, x, y)),
    ];
  }

  /** A missing schema says nothing, so it contradicts nothing. */
  private schemas(subject: string, here?: Node, there?: Node): string[] {
    if (!here || !there) return [];
    const difference = schemaDifference(schemaAt(here, this.description), schemaAt(there, this.description));
    return difference === undefined ? [] : [`${subject} differs in its schema: ${difference}`];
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

function describeSecurity({ security }: Operation): string {
  const nameOf = ({ key, scopes = [] }: Security): string =>
    scopes.length > 0 ? `${key} (${scopes.toSorted().join(', ')})` : key;
  const alternatives = security.map(schemes => schemes.map(nameOf).sort().join(' with ') || 'none');
  return unique(alternatives).sort().join(' or ') || 'none';
}

function securityDifference(here: Operation, there: Operation): string[] {
  const [a, b] = [describeSecurity(here), describeSecurity(there)];
  return a === b ? [] : [`security is ${plain(a)} here and ${plain(b)} there`];
}
