// The headers and body of a documented response, from its examples or its schemas.
import { isJsonMediaType } from '../document/media-type.js';
import type { Content, Header as DeclaredHeader, Example, Parameter, Response } from '../http/node-model.js';
import { type Schema, schemaAt } from '../schema/schema.js';
import { isString } from '../text/json.js';
import { plain } from '../text/wording.js';
import { checkBody } from '../traffic/checker/body.js';
import { type Context, schemaOf } from '../traffic/checker/context.js';
import type { Header, Violation } from '../traffic/checker/message.js';
import type { Reply, Route } from './call.js';
import type { Offer, Outcome } from './negotiation.js';
import { problem } from './problems.js';
import { asHeader, headerSafe, type Serialized, serialize, withCharset } from './serializing.js';
import { type Generated, generate } from './values/generator.js';
import type { Settings } from './values/task.js';

// These describe the bytes or the connection, and so are the server's to set.
const FRAMING =
  /^(content-(type|length|encoding)|transfer-encoding|connection|keep-alive|te|trailer|upgrade|sl-violations)$/i;
const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;
const MAX_HEADER_LENGTH = 4000;
const STREAM_LENGTH = 3;

export interface Recipe {
  settings: Settings;
  /** Whether an example beside a schema goes before what the schema gives. */
  prefersExamples: boolean;
  /** The one that was asked for. */
  example?: Example | undefined;
  /** What the body should say, in the shape of this schema. */
  given?: ((schema: Schema | undefined) => unknown) | undefined;
  /** Values for headers, by their names in lower case. */
  headers?: ReadonlyMap<string, string> | undefined;
}

type Body = Serialized & { violations: Violation[] };

const hasValue = (example: Example): example is Example & { value: unknown } =>
  'value' in example && example.value !== undefined;

/** A media type with none takes those of a range beside it. */
export function examplesOf(content: Content, siblings: Content[] = []): (Example & { value: unknown })[] {
  const own = content.examples.filter(hasValue);
  return own.length > 0
    ? own
    : (siblings.find(({ mediaType }) => mediaType === '*/*')?.examples.filter(hasValue) ?? []);
}

export function render(
  { operation, context }: Route,
  { response, status }: Outcome,
  offer: Offer | undefined,
  recipe: Recipe,
): Reply {
  const headers = headersOf(response, context, recipe);
  if (operation.deprecated) headers.push(['deprecation', 'true']);
  if (!offer || status === 204 || status === 304) return { status, headers, body: '', violations: [] };
  const body = bodyOf(offer, response.contents, context, recipe);
  if (!body)
    return problem(
      'NO_COMPLEX_OBJECT_TEXT',
      `The response is an object or a list, which ${plain(offer.mediaType)} cannot hold.`,
    );
  return {
    status,
    headers: [['content-type', body.contentType], ...headers],
    body: body.text,
    violations: body.violations,
  };
}

export function bodyOf(
  { content, mediaType }: Offer,
  siblings: Content[],
  context: Context,
  recipe: Recipe,
): Body | undefined {
  const { settings, prefersExamples, given } = recipe;
  const schema = schemaOf(content, context);
  const itemSchema = content.itemSchemaSource && schemaAt(content.itemSchemaSource, context.description);
  const mayUseExample = !given && (prefersExamples || !(schema || itemSchema));
  const example =
    (recipe.example as ReturnType<typeof examplesOf>[0]) ??
    (mayUseExample ? examplesOf(content, siblings)[0] : undefined);
  const checked = (body: Serialized | undefined, more: Violation[] = []): Body | undefined => {
    const message = { headers: [['content-type', body?.contentType ?? '']] as Header[], body: body?.text };
    return (
      body && {
        ...body,
        violations: [...more, ...(body.text ? checkBody(message, [content], 'response', context) : [])],
      }
    );
  };
  if (example) {
    const written = example.source.get('serializedValue');
    const isOwnText = isString(written) && example.value !== example.source.value;
    return checked(
      isOwnText ? { contentType: withCharset(mediaType), text: written } : serialize(example.value, mediaType, schema),
    );
  }

  let generated: Generated;
  if (schema) generated = generate(schema, settings, { given: given?.(schema) });
  else if (itemSchema) {
    const items = Array.from({ length: STREAM_LENGTH }, () => generate(itemSchema, settings));
    generated = { value: items.map(({ value }) => value), isValid: items.every(({ isValid }) => isValid) };
  } else generated = { value: given?.(undefined) ?? (isJsonMediaType(mediaType) ? {} : ''), isValid: true };
  const body = serialize(generated.value, mediaType, schema);
  return generated.isValid ? body && { ...body, violations: [] } : checked(body, [UNMET]);
}

const UNMET: Violation = {
  place: ['response', 'body'],
  keyword: 'unsatisfiable',
  message: 'No value was found that fits the schema of this response. Lint the description, or give an example.',
};

/** Those that HTTP can carry, and that have a value. */
export function headersOf(
  { headers }: { headers: (DeclaredHeader | Parameter)[] } | Response,
  context: Context,
  recipe: Recipe,
): Header[] {
  return headers.flatMap((header): Header[] => {
    const { name, explode, mediaType } = header;
    if (FRAMING.test(name) || !TOKEN.test(name)) return [];
    const schema = schemaOf(header, context);
    const example = recipe.prefersExamples || !schema ? header.examples.find(hasValue) : undefined;
    const value =
      recipe.headers?.get(name.toLowerCase()) ??
      example?.value ??
      (schema && generate(schema, recipe.settings, { name, depth: 1 }).value);
    if (value === undefined || value === null) return [];
    const text = mediaType && isJsonMediaType(mediaType) ? headerSafe(JSON.stringify(value)) : asHeader(value, explode);
    return [[name, text.slice(0, MAX_HEADER_LENGTH)]];
  });
}
