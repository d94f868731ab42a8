import { isJsonMediaType } from '../../document/media-type.js';
import type { Node } from '../../document/node.js';
import { isString } from '../../text/json.js';
import { contentTypeIn, type Field, type Payload } from './exchange.js';
import { formPayload, MULTIPART, payloadOf, URLENCODED } from './payload.js';
import { entriesOf, type Fill } from './postman-fields.js';
import { ANY_VALUE, isEnabled, isUnknown } from './postman-variables.js';

const LANGUAGES = new Map([
  ['json', 'application/json'],
  ['xml', 'application/xml'],
  ['html', 'text/html'],
  ['javascript', 'application/javascript'],
]);
// What Postman's converter writes where it gives up.
const GIVEN_UP =
  /\{\s*"value"\s*:\s*"<(?:Error: Too many|Circular reference)[^"]*>"\s*\}|"schema type not provided"|\{\s*"value"\s*:\s*"reference [^"]* not found in the [^"]*"\s*\}/g;
// A string, a comment, or a value with a variable in it outside both.
const TEMPLATE_TOKEN = /"(?:[^"\\\n]|\\.)*"|\/\/.*|\/\*[\s\S]*?\*\/|-?[\d.]{0,30}(?:\{\{[^{}"]+\}\}[\d.]*)+/g;

// A quick test for any of those, which the slashes of a URL do not pass.
const MAY_BE_TEMPLATE = /\{\{|(?<!:)\/\/|\/\*|"value"|not provided|"\s*:\/\//;

/** A body, and whether its media type is only our guess. */
export type Written = Payload & { isGuessed?: boolean };

function asJson(template: string): string {
  if (!MAY_BE_TEMPLATE.test(template)) return template;
  return template.replace(GIVEN_UP, `"${ANY_VALUE}"`).replace(TEMPLATE_TOKEN, token => {
    if (token.startsWith('/')) return '';
    return token.startsWith('"') ? token : `"${ANY_VALUE}"`;
  });
}

/** The header, unless it leaves the type open. */
function declaredType(headers: Field[]): string | undefined {
  const type = contentTypeIn(headers);
  return type === undefined || isUnknown(type) || type.includes('*') ? undefined : type;
}

export function textBody(
  text: string,
  language: string | undefined,
  headers: Field[],
  source: Node,
): Written | undefined {
  const declared = declaredType(headers);
  const guess = LANGUAGES.get(language ?? '') ?? (/^\s*(\[|\{(?!\{))/.test(text) ? 'application/json' : 'text/plain');
  const payload: Written = payloadOf(declared ?? guess, text, source);
  payload.isGuessed = declared === undefined;
  if (text.trim() === '') return undefined;
  if (/^(\{\{[^{}]+\}\}|<\w+>)$/.test(text.trim())) return { ...payload, content: undefined };
  if (payload.mediaType === MULTIPART) return { ...payload, content: undefined };
  return isJsonMediaType(payload.mediaType) ? { ...payload, content: asJson(text).trim() } : payload;
}

export function requestBody(body: Node, headers: Field[], fill: Fill): Written | undefined {
  if (isString(body.value)) return textBody(fill(body.value), undefined, headers, body);
  const mode = body.text('mode') ?? '';
  const source = body.child(mode);
  if (!isEnabled(body) || !source.value) return undefined;
  if (mode === 'urlencoded' || mode === 'formdata') {
    const fields = entriesOf(source, fill).map(field => ({
      ...field,
      isFile: field.source.get('type') === 'file',
      contentType: field.source.text('contentType') || undefined,
    }));
    return fields.length > 0 ? formPayload(mode === 'formdata' ? MULTIPART : URLENCODED, fields, source) : undefined;
  }
  if (mode === 'graphql') {
    const variables = asJson(fill(source.text('variables')?.trim() || '{}'));
    return payloadOf(
      'application/json',
      `{"query":${JSON.stringify(source.text('query') ?? '')},"variables":${variables}}`,
      source,
    );
  }
  if (isString(source.value))
    return textBody(fill(source.value), body.at(['options', 'raw']).text('language'), headers, source);
  const declared = declaredType(headers);
  return { ...payloadOf(declared ?? 'application/octet-stream', undefined, source), isGuessed: declared === undefined };
}
