import type { Finding, Node } from '../document/node.js';
import type { Kind } from '../document/objects.js';
import type { Version } from '../document/version.js';

export interface Fault extends Finding {
  /** A sentence to follow the message, with a space before it. */
  advice?: string;
  /** A rule that says the same more exactly. While it is on, the fault is left to it. */
  leftTo?: string;
  /** Whether the node is a key that must go or move. */
  isStray?: boolean;
}

/** An object under inspection. */
export interface Subject {
  node: Node;
  kind: Kind;
  version: Version;
}

const NOUNS: Partial<Record<Kind, string>> = {
  Root: 'the top level',
  Info: '"info"',
  Components: '"components"',
  Paths: '"paths"',
  Responses: '"responses"',
  ExternalDocs: '"externalDocs"',
  Items: '"items"',
  OAuthFlows: '"flows"',
  OAuthFlow: 'the flow',
  Xml: '"xml"',
};

/** As in `the request body`. */
export const nounFor = (kind: Kind): string => NOUNS[kind] ?? `the ${kind.replace(/\B[A-Z]/g, ' $&').toLowerCase()}`;

/** A key such as `$include`, which a preprocessor replaces. */
export const isDirective = (key: string): boolean =>
  /^(\$(include|import|merge|extend|spread|refs|allOf)|\{\{|<%)/i.test(key);

export const FOR_DIRECTIVE = 'If a preprocessor replaces it, lint what that writes. OpenAPI includes files by "$ref".';

export const capitalized = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export const versionName = (version: Version): string =>
  `${version === 2 ? 'Swagger' : 'OpenAPI'} ${version.toFixed(1)}`;
