import { isFormMediaType } from '../../document/media-type.js';
import { memoize } from '../../document/memo.js';
import type { Encoding, Operation, Parameter } from '../../http/node-model.js';
import { OpenApi3Reader } from '../../http/openapi/v3.js';
import { Failure } from '../../text/failure.js';
import { checkBody, checkContent, hasBody } from './body.js';
import { type Context, schemaOf } from './context.js';
import { checkCredentials } from './credentials.js';
import { parseMediaType } from './media-types.js';
import type { RequestMessage, Violation } from './message.js';
import { cookiePairs, formPairs, type Pair } from './pairs.js';
import { checkParameters, headerPairs, type Location } from './parameters.js';
import { otherSplits } from './path-values.js';
import { percentDecoded } from './text.js';

const reservedNames = memoize(({ security }: Operation) => [
  'access_token',
  ...security.flat().flatMap(scheme => (scheme.type === 'apiKey' ? scheme.name : [])),
]);

/** What is wrong with a request for this operation. */
export function checkRequest(operation: Operation, message: RequestMessage, context: Context): Violation[] {
  const { request, security } = operation;
  const { headers, pathValues } = message;
  const query = formPairs(message.query);
  const reserved = reservedNames(operation);
  const check = (location: Location, parameters: Parameter[], pairs: () => readonly Pair[]): Violation[] =>
    parameters.length > 0
      ? checkParameters(parameters, { side: 'request', location, pairs: pairs(), reserved }, context)
      : [];
  // A parameter that its path lacks is a fault of the description.
  const templated = request.path.filter(({ name }) => pathValues.has(name));
  const checkPath = (values: RequestMessage['pathValues']): Violation[] => check('path', templated, () => [...values]);
  let inPath = checkPath(pathValues);
  if (inPath.length > 0 && [...otherSplits(operation.path, pathValues)].some(values => checkPath(values).length === 0))
    inPath = [];
  return [
    ...inPath,
    ...check('query', request.query, () => query),
    ...(request.querystring ? checkQueryString(request.querystring, message.query, context) : []),
    ...check('header', request.headers, () => headerPairs(headers)),
    ...check('cookie', request.cookie, () => cookiePairs(headers)),
    ...checkCredentials(security, { headers, query }, context),
    ...checkRequestBody(operation, message, context),
  ];
}

function checkRequestBody({ request: { body } }: Operation, message: RequestMessage, context: Context): Violation[] {
  if (hasBody(message)) return checkBody(message, body?.contents ?? [], 'request', context);
  const missing = 'The required request body is missing.';
  return body?.required ? [{ place: ['request', 'body'], keyword: 'required', message: missing }] : [];
}

/** The whole query as one value, from 3.2. */
function checkQueryString(parameter: Parameter, query: string, context: Context): Violation[] {
  const place: Violation['place'] = ['request', 'querystring'];
  const noun = 'Query';
  if (query === '')
    return parameter.required ? [{ place, keyword: 'required', message: 'The required query is missing.' }] : [];
  const [schema, type] = [schemaOf(parameter, context), parseMediaType(parameter.mediaType ?? '')];
  if (!schema || !type) return [];
  // A form is fit for a URL as it is. Any other text has been escaped for it.
  const text = isFormMediaType(type.essence) ? query : percentDecoded(query);
  try {
    return checkContent(text, type, encodingsOf(parameter, context), { place, noun, schema }, context);
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    return context.isUnknown?.(text) ? [] : [{ place, keyword: 'syntax', message: `${noun} ${error.message}.` }];
  }
}

const encodingsOf = ({ source }: Parameter, { description }: Context): Encoding[] =>
  new OpenApi3Reader(description).responseContents(source)[0]?.encodings ?? [];
