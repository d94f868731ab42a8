// What browsers, proxies, caches and scripts add, and what says nothing about an API.
import type { Exchange, Field } from '../recording/exchange.js';
import { hostOf } from '../scope.js';

const either = (...lists: string[]): string => lists.join(' ').replaceAll('.', '\\.').split(' ').join('|');

const HEADER_FAMILIES = either(
  'accept content sec access-control if proxy cf x-forwarded x-amz-cf cross-origin x-cache cdn x-cdn akamai x-akamai',
  'fastly x-fastly x-varnish x-vercel x-azure x-msedge x-envoy x-kong x-b3 x-datadog x-aspnet x-aspnetmvc x-goog surrogate x-firefox',
);
const HEADERS = either(
  'age alt-svc authorization baggage cache-control cache-status connection cookie date dnt etag expect expect-ct expires feature-policy',
  'forwarded host keep-alive last-modified nel newrelic origin origin-agent-cluster p3p permissions-policy postman-token pragma priority',
  'purpose referer referrer-policy report-to reporting-endpoints sentry-trace server server-timing set-cookie status',
  'strict-transport-security te timing-allow-origin traceparent tracestate transfer-encoding upgrade upgrade-insecure-requests',
  'user-agent vary via x-amz-apigw-id x-amzn-trace-id x-client-data x-cloud-trace-context x-content-type-options',
  'x-dns-prefetch-control x-download-options x-frame-options x-permitted-cross-domain-policies x-powered-by x-proxy-cache x-real-ip',
  'x-requested-with x-robots-tag x-runtime x-served-by x-timer x-ua-compatible x-xss-protection',
);
const COOKIE_STARTS = either(
  '_ga _gid _gat _gcl __utm __gads __gpi __eoi _hj _fbp _fbc _uet _clck _clsk _pk_ _pin_ _scid _tt _rdt _mkto _vwo _vis_opt _dd_s',
  '_shopify_ _cb _chartbeat _parsely __qca __hs hubspotutk __stripe_ __cf cf_ _cfuvid _abck ak_bmsc bm_ ajs_ amp_ amplitude mp_ ph_ rl_',
  'optanon optimizely onetrust euconsent cookieconsent intercom- amcv_ amcvs_ s_cc s_sq s_vi s_fid ai_user ai_session awsalb arraffinity',
);
const TRACKERS = either(
  'google-analytics.com analytics.google.com googletagmanager.com googlesyndication.com googleadservices.com doubleclick.net',
  'hotjar.com hotjar.io clarity.ms bat.bing.com segment.io mixpanel.com amplitude.com nr-data.net ingest.sentry.io',
  'scorecardresearch.com quantserve.com chartbeat.net demdex.net omtrdc.net adnxs.com criteo.com cloudflareinsights.com',
);

const NOISE = {
  header: new RegExp(`^(${HEADER_FAMILIES})(-|$)|^(${HEADERS})$`, 'i'),
  cookie: new RegExp(`^(${COOKIE_STARTS})`, 'i'),
  query: /^(_|utm_\w+|gclid|fbclid)$/,
};
const TRACKER = new RegExp(`(^|\\.)(${TRACKERS})$`);
// A client sends these on purpose.
const MEANT = /^(if-(none-)?match|content-(range|disposition|md5|language)|accept-(language|version)|x-goog-api-key)$/i;

export type Location = keyof typeof NOISE;

/** `isWritten` is for a request that a person wrote. */
export const isNoise = ({ name }: Field, location: Location, isWritten: boolean): boolean =>
  NOISE[location].test(name) && !(location === 'header' && (isWritten || /key$/i.test(name)) && MEANT.test(name));

export const isTracker = ({ origin, doubts }: Exchange): boolean => !doubts && TRACKER.test(hostOf(origin));
