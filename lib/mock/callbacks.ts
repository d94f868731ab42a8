// The requests that an operation's callbacks make after an answer.
import type { Operation } from '../http/node-model.js';
import { isObject } from '../text/json.js';
import { type Header, valuesOf } from '../traffic/checker/message.js';
import { formPairs } from '../traffic/checker/pairs.js';
import { formDecoded, parseJson, percentDecoded } from '../traffic/checker/text.js';
import { type Call, type Reply, sentData } from './call.js';
import { offerAmong } from './negotiation.js';
import { bodyOf, headersOf, type Recipe } from './rendering.js';

export interface Callback {
  operation: Operation;
  name: string;
  /** Undefined if its expression gives no HTTP URL. */
  url: URL | undefined;
  headers: Header[];
  body: string;
}

export function callbacksOf(call: Call, reply: Reply, usual: Recipe): Callback[] {
  const { operation, context } = call.route;
  const recipe: Recipe = { ...usual, settings: { ...usual.settings, direction: 'request' } };
  return (operation.callbacks ?? []).map(callback => {
    const { path, request, key } = callback;
    const template = path.startsWith('$') ? `{${path}}` : path;
    const values = [...template.matchAll(/\{(\$[^}]*)\}/g)].map(([, expression = '']) =>
      evaluate(expression, call, reply),
    );
    const isKnown = values.every(value => value !== undefined && typeof value !== 'object');
    const address = template.replace(/\{\$[^}]*\}/g, () => String(values.shift()));
    const contents = request.body?.contents ?? [];
    const offer = offerAmong(contents, '');
    const body = offer && bodyOf(offer, contents, context, recipe);
    return {
      operation: callback,
      name: key,
      url: isKnown && /^https?:\/\//i.test(address) && URL.canParse(address) ? new URL(address) : undefined,
      headers: [...headersOf(request, context, recipe), ...(body ? [['content-type', body.contentType] as const] : [])],
      body: body?.text ?? '',
    };
  });
}

/** A runtime expression. */
function evaluate(expression: string, call: Call, reply: Reply): unknown {
  const { request, pathValues } = call;
  const [, side, part, name = ''] = /^\$(request|response)\.(header|query|path|body)[.#]?(.*)$/s.exec(expression) ?? [];
  if (part === 'header') return valuesOf((side === 'request' ? request : reply).headers, name)[0];
  if (part === 'body') return valueAt(side === 'request' ? sentData(call) : parseJson(reply.body).data, name);
  const inQuery = formPairs(request.query).find(([own]) => own === name)?.[1];
  if (part === 'query') return inQuery && formDecoded(inQuery);
  if (part === 'path') return pathValues.has(name) ? percentDecoded(pathValues.get(name) as string) : undefined;
  const url = `http://${valuesOf(request.headers, 'host')[0]}${request.path}${request.query && `?${request.query}`}`;
  return { $url: url, $method: request.method, $statusCode: reply.status }[expression];
}

function valueAt(data: unknown, pointer: string): unknown {
  let value = data;
  for (const part of pointer.split('/').slice(1)) {
    const key = part.replaceAll('~1', '/').replaceAll('~0', '~');
    value =
      (isObject(value) || Array.isArray(value)) && Object.hasOwn(value, key) ? Reflect.get(value, key) : undefined;
  }
  return value;
}
