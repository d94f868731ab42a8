// The one server that the proxy contacts.
import http from 'node:http';
import https from 'node:https';
import { Failure } from '../../lib/text/failure.js';
import { quote } from '../../lib/text/wording.js';
import { type Header, valuesOf } from '../../lib/traffic/checker/message.js';
import type { FetchOptions } from '../io/fetcher.js';
import { readTlsOptions } from '../io/tls-options.js';

// They are about one connection, and not about the message.
const HOP_BY_HOP = [
  'connection',
  'keep-alive',
  'proxy-connection',
  'proxy-authorization',
  'proxy-authenticate',
  'te',
  'upgrade',
];

export function endToEnd(headers: readonly Header[], ...more: string[]): Header[] {
  // A message that lost its length would run into the next.
  const named = valuesOf(headers, 'connection')
    .join()
    .toLowerCase()
    .match(/[^\s,]+/g)
    ?.filter(name => !/^(content-length|transfer-encoding)$/.test(name));
  const dropped = [...HOP_BY_HOP, ...(named ?? []), ...more];
  return headers.filter(([name]) => !dropped.includes(name.toLowerCase()));
}

function httpUrl(text: string, what: string): URL {
  if (!/^https?:\/\//i.test(text) || !URL.canParse(text))
    throw new Failure(`${what} must be a URL that starts with http:// or https://, but is ${quote(text)}.`);
  return new URL(text);
}

export class Upstream {
  private constructor(
    private readonly url: URL,
    private readonly agent: http.Agent,
    private readonly tls: https.RequestOptions,
  ) {}

  /** A proxy in the environment is not used, since it was not named. */
  static async open(address: string, options: FetchOptions & { upstreamProxy?: string }): Promise<Upstream> {
    const url = httpUrl(address, 'The upstream');
    const isSecure = url.protocol === 'https:';
    const tls = readTlsOptions(options);
    if (options.upstreamProxy === undefined)
      return new Upstream(url, new (isSecure ? https : http).Agent({ keepAlive: true }), tls);
    const proxy = httpUrl(options.upstreamProxy, '--upstream-proxy');
    const Agent = isSecure
      ? (await import('https-proxy-agent')).HttpsProxyAgent
      : (await import('http-proxy-agent')).HttpProxyAgent;
    return new Upstream(url, new Agent(proxy), tls);
  }

  get origin(): string {
    return this.url.origin;
  }

  /** The target is only ever a path below the upstream's own. */
  request(method: string, target: string, headers: readonly Header[]): http.ClientRequest {
    const { protocol, hostname, port, host, pathname, username, password } = this.url;
    const request = (protocol === 'https:' ? https : http).request({
      ...this.tls,
      agent: this.agent,
      hostname: hostname.replace(/^\[|\]$/g, ''),
      port,
      method,
      path: pathname.replace(/\/$/, '') + (target.startsWith('/') ? target : `/${target}`),
      setHost: false,
      headers: { Host: host },
    });
    for (const [name, value] of endToEnd(headers, 'host', 'expect')) request.appendHeader(name, value);
    if (username && !request.hasHeader('authorization'))
      request.setHeader(
        'Authorization',
        `Basic ${Buffer.from(decodeURIComponent(`${username}:${password}`)).toString('base64')}`,
      );
    return request;
  }

  close(): void {
    this.agent.destroy();
  }
}
