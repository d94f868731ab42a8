import http from 'node:http';
import https from 'node:https';
import { pipeline, type Readable } from 'node:stream';
import tls from 'node:tls';
import zlib from 'node:zlib';
import { HttpProxyAgent } from 'http-proxy-agent';
import { HttpsProxyAgent } from 'https-proxy-agent';
import { getProxyForUrl } from 'proxy-from-env';
import { cached } from '../../lib/document/memo.js';
import { causeOf, Failure } from '../../lib/text/failure.js';
import { MAX_BYTES, readStream, TOO_LARGE } from './read.js';
import { readTlsOptions } from './tls-options.js';

export interface FetchOptions {
  certFile?: string;
  keyFile?: string;
  caFile?: string;
  insecure?: boolean;
  /** In seconds, for one address with its redirects. */
  timeout: number;
}

export interface Fetched {
  bytes: Uint8Array;
  contentType: string | undefined;
  /** The address after any redirects. */
  url: string;
}

export type Fetch = (url: string) => Promise<Fetched>;

const REDIRECTS = new Set([301, 302, 303, 307, 308]);
const MAX_REDIRECTS = 5;
const MAX_AT_ONCE = 8;

/** Fetches each URL once, within the bounds on time, size and redirects. */
export class Fetcher {
  private readonly responses = new Map<string, Promise<Fetched>>();
  private readonly tls: https.RequestOptions;
  // Requests wait for a lane before their time starts, so that a thousand files do not time out in the queue.
  private readonly lanes: Promise<unknown>[] = [];

  constructor(private readonly options: FetchOptions) {
    this.tls = readTlsOptions(options);
  }

  readonly fetch: Fetch = url =>
    cached(this.responses, url, () => {
      const lane = this.responses.size % MAX_AT_ONCE;
      const response = Promise.resolve(this.lanes[lane]).then(() => this.follow(url));
      this.lanes[lane] = response.catch(() => undefined);
      return response;
    });

  private async follow(address: string): Promise<Fetched> {
    const signal = AbortSignal.timeout(this.options.timeout * 1000);
    try {
      let url = new URL(address);
      for (let hops = 0; hops <= MAX_REDIRECTS; hops++) {
        const response = await this.request(url, signal);
        const { statusCode = 0, statusMessage, headers } = response;
        if (statusCode >= 200 && statusCode < 300)
          return { bytes: await readBounded(response), contentType: headers['content-type'], url: url.href };
        response.destroy();
        if (!REDIRECTS.has(statusCode) || !headers.location)
          throw new Failure(`the server answered ${statusCode} ${statusMessage}`);
        url = new URL(headers.location, url);
      }
      throw new Failure(`it redirects more than ${MAX_REDIRECTS} times`);
    } catch (error) {
      throw new Failure(signal.aborted ? `no complete answer came within ${this.options.timeout} s` : causeOf(error));
    }
  }

  private request(url: URL, signal: AbortSignal): Promise<http.IncomingMessage> {
    const isSecure = url.protocol === 'https:';
    if (!isSecure && url.protocol !== 'http:') throw new Failure(`it leads to a ${url.protocol} URL`);
    // Spectral's own variable is `PROXY`.
    const proxy = getProxyForUrl(url.href) || process.env.PROXY;
    const Agent = isSecure ? HttpsProxyAgent : HttpProxyAgent;
    const agent = proxy ? new Agent(proxy, { signal }) : undefined;
    // Through a proxy, Node would check the certificate of an IP address against `localhost`.
    const checkServerIdentity = (_: string, certificate: tls.PeerCertificate): Error | undefined =>
      tls.checkServerIdentity(url.hostname.replace(/^\[|\]$/g, ''), certificate);
    const headers = { 'User-Agent': 'spectral-strict', 'Accept-Encoding': 'gzip, br' };
    const options = { ...this.tls, checkServerIdentity, agent, signal, headers };
    return new Promise((resolve, reject) => (isSecure ? https : http).get(url, options, resolve).on('error', reject));
  }
}

/** The bound is on what the body unpacks to. */
function readBounded(response: http.IncomingMessage): Promise<Buffer> {
  if (Number(response.headers['content-length']) > MAX_BYTES) {
    response.destroy();
    throw new Failure(TOO_LARGE);
  }
  let body: Readable = response;
  for (const coding of response.headers['content-encoding']
    ?.toLowerCase()
    .match(/gzip|deflate|\bbr\b/g)
    ?.reverse() ?? [])
    body = pipeline(body, coding === 'br' ? zlib.createBrotliDecompress() : zlib.createUnzip(), () => undefined);
  return readStream(body);
}
