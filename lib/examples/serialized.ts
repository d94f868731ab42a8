import { reachable } from '../document/collections.js';
import { isJsonMediaType } from '../document/media-type.js';
import type { Node } from '../document/node.js';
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
  const aliases = reachable([schema], ({ uses }) => uses.filter(use => use.field === '$ref').map(use => use.holder));
  const holders = aliases.flatMap(({ uses }) => uses.filter(use => use.field === 'schema').map(use => use.holder));
  const isTextFor = ({ kind, node, uses }: Visit): boolean => {
    if (kind === 'MediaType') return uses.some(use => !isJsonMediaType(String(use.name)));
    // Swagger 2.0 names the media types of a body elsewhere, but markup is plain to see.
    const isBodyV2 = kind === 'Response' || node.get('in') === 'body';
    return isBodyV2 ? isMarkup : serializedAsParameter(text, node) !== undefined;
  };
  return holders.some(isTextFor) ? 'collection' : undefined;
}
