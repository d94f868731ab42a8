import { reachable } from '../document/collections.js';
import { isJsonMediaType } from '../document/media-type.js';
import type { Node } from '../document/node.js';
import { decode } from '../document/uri.js';
import type { Visit } from '../document/walk.js';
import { isString } from '../text/json.js';

/** What a string in an example may be the serialized form of: a value of any type, an array or object, or nothing. */
export type Serializable = 'anything' | 'collection' | undefined;

const DELIMITERS: ReadonlyMap<unknown, RegExp> = new Map([
  ['spaceDelimited', / |%20/],
  ['ssv', / |%20/],
  ['pipeDelimited', /\||%7C/i],
  ['pipes', /\||%7C/i],
  ['tsv', /\t|%09/],
  ['label', /^\./],
  ['matrix', /^;/],
]);

export const serializedAsMedia = (mediaTypes: string[]): Serializable =>
  mediaTypes.some(isJsonMediaType) ? undefined : 'anything';

/**
 * OpenAPI lets a parameter's example be written in its style. `a,b` looks so; a lone `a` is more likely a
 * forgotten list, and `[1,2]` is JSON, which no style produces.
 */
export function serializedAsParameter(text: unknown, parameter: Node): Serializable {
  if (parameter.has('content')) return 'anything';
  if (!isString(text) || /^\s*[[{]/.test(text)) return undefined;
  const delimiter = DELIMITERS.get(parameter.get('style') ?? parameter.get('collectionFormat')) ?? /[,=]/;
  return delimiter.test(text) || text.startsWith(`${parameter.text('name')}=`) ? 'collection' : undefined;
}

/** A schema's own example may be text in a media type or a parameter style that the schema is used for. */
export function serializedInSchema(text: unknown, schema: Visit): Serializable {
  if (!isString(text)) return undefined;
  if (schema.kind !== 'Schema') return serializedAsParameter(text, schema.node);
  const isMarkup = text.trimStart().startsWith('<');
  if (isMarkup && schema.node.has('xml')) return 'collection';
  const isTextFor = ({ kind, node, uses }: Visit): boolean => {
    if (kind === 'MediaType') return uses.some(use => !isJsonMediaType(String(use.name)));
    // Swagger 2.0 names the media types of a body elsewhere, but markup is plain to see.
    const isBodyV2 = kind === 'Response' || node.get('in') === 'body';
    return isBodyV2 ? isMarkup : serializedAsParameter(text, node) !== undefined;
  };
  return holdersOf(schema).some(isTextFor) ? 'collection' : undefined;
}

/** The media types, parameters and headers whose schema this is. */
function holdersOf(schema: Visit): Visit[] {
  const aliases = reachable([schema], ({ uses }) => uses.filter(use => use.field === '$ref').map(use => use.holder));
  return aliases.flatMap(({ uses }) => uses.filter(use => use.field === 'schema').map(use => use.holder));
}

/** The text of one value without what a parameter's style adds to it: `2` for `size=2`. A bare `2` shows no style. */
export function unstyled(text: unknown, holder: Visit): string[] {
  if (!isString(text)) return [];
  const parameters = (holder.kind === 'Schema' ? holdersOf(holder) : [holder]).filter(
    ({ kind }) => kind === 'Parameter',
  );
  return parameters.flatMap(({ node }) => {
    if (node.get('in') === 'header' || node.get('in') === 'body') return [];
    const decoded = decode(text);
    const prefix = prefixesOf(node).find(candidate => decoded.startsWith(candidate));
    if (prefix !== undefined) return [decoded.slice(prefix.length)];
    return decoded === text ? [] : [decoded];
  });
}

function prefixesOf(parameter: Node): string[] {
  const name = parameter.text('name');
  const style = parameter.get('style');
  if (style === 'label') return ['.'];
  if (style === 'matrix') return [`;${name}=`];
  // Some editions of the specification write the query's `?` too.
  return parameter.get('in') === 'path' ? [] : [`${name}=`, `?${name}=`];
}

/** The values that text in a URL or a plain body may stand for. */
export function scalarsIn(text: string): unknown[] {
  if (text === 'true' || text === 'false') return [text, text === 'true'];
  return /^-?\d+(?:\.\d+)?(?:e[+-]?\d+)?$/i.test(text) ? [text, Number(text)] : [text];
}
