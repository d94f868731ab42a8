import { type Exchange, pathOf, valuesOf } from './recording/exchange.js';

const ASSET_NAME =
  /\.(m?js|css|map|png|jpe?g|gif|svg|ico|webp|avif|woff2?|ttf|otf|eot|mp[34]|webm|wasm|html?|webmanifest)$/i;
const ASSET_TYPE = /^(image|font|video|audio)\/|^text\/(css|html)$|(java|ecma)script$/;
const ORIGIN = /^(?:[a-z][a-z\d+.-]*:)?\/\/([^/]*)/i;

export const hasAssetName = (exchange: Exchange): boolean =>
  exchange.method === 'get' && ASSET_NAME.test(pathOf(exchange));

export function isAsset(exchange: Exchange): boolean {
  const { method, reply } = exchange;
  const hasAssetType = reply !== undefined && reply.status < 400 && ASSET_TYPE.test(reply.body?.mediaType ?? '');
  return hasAssetName(exchange) || (method === 'get' && hasAssetType);
}

/** The browser sends it of its own accord. */
export const isPreflight = ({ method, headers }: Exchange): boolean =>
  method === 'options' && valuesOf(headers, 'access-control-request-method').length > 0;

/** With its port, if that is not the default. Empty for a relative or unknown URL. */
export const hostOf = (url: string): string => ORIGIN.exec(url)?.[1]?.toLowerCase() ?? '';

export const basePathOf = (url: string): string =>
  url
    .replace(ORIGIN, '')
    .replace(/^\.?\/?(?=.)/, '/')
    .replace(/\/$/, '');

/** A host without a port stands for all its ports. */
export function isOnHost({ server }: Exchange, hosts: string[]): boolean {
  const own = hostOf(server);
  const names = [own, own.replace(/:\d+$/, '')];
  return hosts.some(host => names.includes(hostOf(host) || host.toLowerCase()));
}
