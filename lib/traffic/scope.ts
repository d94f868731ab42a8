// Which exchanges of a recording are calls of an API.
import { contentTypeIn, type Exchange, fieldsNamed, pathOf } from './recording/exchange.js';

const ASSET_NAME =
  /\.(m?js|css|map|png|jpe?g|gif|svg|ico|webp|avif|woff2?|ttf|otf|eot|mp[34]|m3u8|webm|wasm|swf|html?|webmanifest)$/i;
const ASSET_TYPE =
  /^(image|font|video|audio)\/|^text\/(css|html)\b|(java|ecma)script\b|^application\/(x-)?(font|woff|wasm|shockwave|ocsp|xhtml|manifest|vnd\.ms-fontobject)/i;
// Where frameworks put what they build, some of it as JSON.
const ASSET_FOLDER = /^\/(_next\/static|_nuxt)\//;
const ORIGIN = /^(?:[a-z][a-z\d+.-]*:)?\/\/([^/]*)/i;

/** A browser loads these for a page. What a collection asks for is meant. */
export function isAsset(exchange: Exchange): boolean {
  const { method, segments, reply, headers, doubts } = exchange;
  if (method !== 'get' || doubts) return false;
  if (ASSET_NAME.test(segments.at(-1)?.text ?? '') || ASSET_FOLDER.test(pathOf(exchange))) return true;
  const destination = fieldsNamed(headers, 'sec-fetch-dest')[0]?.value ?? '';
  if (/^(script|style|image|font|video|audio|manifest)$/.test(destination)) return true;
  return reply !== undefined && (reply.status ?? 0) < 400 && ASSET_TYPE.test(replyTypeOf({ reply }));
}

/** Also where the recorder has kept no body. */
export function replyTypeOf({ reply }: Pick<Exchange, 'reply'>): string {
  const recorded = reply?.source.parent?.child('content').text('mimeType');
  return (reply && (reply.body?.contentType ?? contentTypeIn(reply.headers) ?? recorded)) || '';
}

/** The browser sends it of its own accord. */
export const isPreflight = ({ method, headers }: Exchange): boolean =>
  method === 'options' && fieldsNamed(headers, 'access-control-request-method').length > 0;

/** With its port, if that is not the default. Empty for a relative or unknown URL. */
export const hostOf = (url: string): string => ORIGIN.exec(url)?.[1]?.toLowerCase() ?? '';

export const basePathOf = (url: string): string =>
  url
    .replace(ORIGIN, '')
    .replace(/^\.?\/?(?=.)/, '/')
    .replace(/\/$/, '');

/** A host without a port stands for all its ports. */
export function isOnHost({ origin }: Pick<Exchange, 'origin'>, hosts: readonly string[]): boolean {
  const own = hostOf(origin);
  const names = [own, own.replace(/:\d+$/, '')];
  return hosts.some(host => names.includes(hostOf(host) || host.toLowerCase()));
}
