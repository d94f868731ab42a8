import { uniqueBy } from '../../document/collections.js';
import type { Finding, Node } from '../../document/node.js';
import { decode } from '../../document/uri.js';

/** A parameter, header, cookie or form field. */
export interface Field {
  name: string;
  value: string;
  source: Node;
  isFile?: boolean;
  /** Set where the recording says so. Otherwise the name tells. */
  isCredential?: boolean;
}

export interface Payload {
  /** In lower case, without parameters. */
  mediaType: string;
  /** Undefined where the recording has left it out. */
  text?: string;
  /** Of a form. */
  fields?: Field[];
  /** Whether it is written by hand, with variables and comments. */
  isTemplate?: boolean;
  source: Node;
}

export interface Reply {
  status: number;
  name?: string;
  headers: Field[];
  body?: Payload;
  source: Node;
}

/** One request, and its response if it got one. */
export interface Exchange {
  source: Node;
  /** The method and path as the recording writes them. */
  label: string;
  name?: string;
  folders: string[];
  /** In lower case. */
  method: string;
  url: Node;
  /** The origin, with any base path. Empty if it is not known. */
  server: string;
  /** The segments below the server, still percent-encoded. A name marks one that the recording declares as a variable. */
  segments: { text: string; name?: string }[];
  query: Field[];
  headers: Field[];
  cookies: Field[];
  body?: Payload;
  reply?: Reply;
}

export interface Recording {
  root: Node;
  name: string;
  exchanges: Exchange[];
  /** Entries that could not be read. */
  malformed: Finding[];
}

/** A value with a `{{variable}}` in it could be anything. */
export const isUnknown = (value: unknown): boolean => typeof value === 'string' && /\{\{[^{}]+\}\}/.test(value);

export const valuesOf = (headers: Field[], name: string): Field[] =>
  headers.filter(header => header.name.toLowerCase() === name.toLowerCase());

export const contentTypeIn = (headers: Field[]): string | undefined => valuesOf(headers, 'content-type')[0]?.value;

export const isStatus = (code: number): boolean => Number.isInteger(code) && code >= 100 && code < 600;

export const decoded = (field: Field): Field => ({ ...field, name: decode(field.name), value: decode(field.value) });

export const essenceOf = (mediaType: string): string => mediaType.replace(/;.*/s, '').trim().toLowerCase();

export const pathOf = ({ segments }: Exchange): string => `/${segments.map(({ text }) => text).join('/')}`;

export function splitPair(text: string): [string, string] {
  const at = text.indexOf('=');
  return at === -1 ? [text, ''] : [text.slice(0, at), text.slice(at + 1)];
}

export function formFields(text: string, source: Node): Field[] {
  const pairs = text.replaceAll('+', ' ').split('&').filter(Boolean).map(splitPair);
  return pairs.map(([name, value]) => decoded({ name, value, source }));
}

/** A browser repeats a name that is set for several paths, and servers take the first. */
export function cookiesIn(headers: Field[]): Field[] {
  const cookies = valuesOf(headers, 'cookie').flatMap(({ value: text, source }) => {
    const pairs = text.split(';').map(pair => splitPair(pair.trim()));
    return pairs.flatMap(([name, value]) => (name ? [{ name, value: decode(value), source }] : []));
  });
  return uniqueBy(cookies, ({ name }) => name);
}
