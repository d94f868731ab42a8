import type { Finding, Node } from '../../document/node.js';
import type { Violation } from '../checker/message.js';
import { formPairs } from '../checker/pairs.js';
import { formDecoded } from '../checker/text.js';

/** A parameter, header, cookie or form field, with its value decoded. */
export interface Field {
  name: string;
  value: string;
  source: Node;
  description?: string | undefined;
  /** The recording lists it, and does not send it. */
  isDisabled?: boolean;
  isFile?: boolean;
  /** Of a part of a multipart form. */
  contentType?: string | undefined;
  /** Set where the recording says so. Otherwise the name tells. */
  isCredential?: boolean;
}

export interface Payload {
  contentType: string;
  /** In lower case, without parameters. */
  mediaType: string;
  /** Without its content coding. Undefined where the recording has left it out. */
  content?: string | Uint8Array | undefined;
  /** Of a form that the recording lists field by field. */
  fields?: Field[];
  source: Node;
}

export interface Reply {
  /** A collection may have a response for any status. */
  status: number | undefined;
  name?: string | undefined;
  /** As in `Not Found`. */
  reason?: string | undefined;
  headers: Field[];
  body?: Payload | undefined;
  source: Node;
}

export interface Segment {
  /** Still percent-encoded. */
  text: string;
  /** As in `{job}:cancel`, where the recording says which parts vary. */
  template?: string;
  variables?: Pick<Field, 'name' | 'description'>[];
}

export interface Folder {
  name: string;
  description?: string | undefined;
}

/** What a collection knows of OAuth 2 beyond the token that is sent. */
export interface OAuth2 {
  flows: Record<string, { authorizationUrl?: string; tokenUrl?: string; scopes: Record<string, string> }>;
  source: Node;
}

/** What a recording that is written by hand leaves open. */
export interface Doubts {
  /** Whether a text stands for a value that is filled in later. */
  isUnknown(text: string): boolean;
  /** For such a text: a value of its type, if it tells that. */
  sampleFor(text: string): unknown;
  /** Whether the recording cannot tell that this is a fault. */
  excuses(violation: Violation): boolean;
}

/** One request, and its response if it got one. */
export interface Exchange {
  source: Node;
  /** The method and path as the recording writes them. */
  label: string;
  name?: string | undefined;
  description?: string | undefined;
  folders: Folder[];
  /** In lower case. */
  method: string;
  url: Node;
  /** Empty if it is not known. */
  origin: string;
  /** Of an origin that is known in part, as in `https://{tenant}.example.com`. */
  originTemplate?: string | undefined;
  /** The start of the path that the recording counts as the server's. */
  basePath: string;
  segments: Segment[];
  /** The query as it is sent, and its fields. */
  search: string;
  query: Field[];
  headers: Field[];
  body?: Payload | undefined;
  oauth2?: OAuth2 | undefined;
  reply?: Reply | undefined;
  /** Whether the request is only the copy that was saved with a response. */
  isCopy?: boolean;
  /** Those of such a copy, whose `segments` are its item's. */
  savedSegments?: Segment[];
  doubts?: Doubts;
}

export interface ReadingOptions {
  /** Told of each entry that cannot be read. */
  onMalformed?: ((finding: Finding) => void) | undefined;
  /** Leaves out the responses that a collection has saved. */
  skipsCopies?: boolean;
}

export interface Recording {
  root: Node;
  name: string;
  description?: string | undefined;
  version?: string | undefined;
  /** Reads the exchanges anew, so that a large recording need not be held. */
  read(options?: ReadingOptions): Iterable<Exchange>;
  /** Credentials that it holds outside its exchanges. */
  secrets(): string[];
  /** The variables that its URLs need, and that have no value. It fills as the exchanges are read. */
  unknownInUrls: ReadonlySet<string>;
}

export const fieldsNamed = (headers: Field[], name: string): Field[] =>
  headers.filter(
    header => !header.isDisabled && header.name.length === name.length && header.name.toLowerCase() === name,
  );

export const contentTypeIn = (headers: Field[]): string | undefined =>
  fieldsNamed(headers, 'content-type')[0]?.value || undefined;

export const isStatus = (code: number): boolean => Number.isInteger(code) && code >= 100 && code < 600;

export const pathOf = ({ segments }: Exchange): string => `/${segments.map(({ text }) => text).join('/')}`;

export const formFields = (text: string, source: Node): Field[] =>
  formPairs(text).map(([name, value]) => ({ name, value: formDecoded(value), source }));
