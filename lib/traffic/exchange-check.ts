import type { Description } from '../document/description.js';
import type { Finding, Node } from '../document/node.js';
import { decode, toPointer } from '../document/uri.js';
import { judge } from '../examples/judge.js';
import type { JudgedValue } from '../examples/sites.js';
import type { Content, Parameter, Security } from '../http/node-model.js';
import { operationName } from '../http/routes.js';
import type { Direction } from '../schema/direction.js';
import { schemaAt } from '../schema/schema.js';
import { listOf, plain, quote } from '../text/wording.js';
import { bestReading, decodeForm, decodeParameter, valueNode } from './decode.js';
import type { Exchange, Field, Payload, Reply } from './recording/exchange.js';
import { essenceOf, isUnknown, valuesOf } from './recording/exchange.js';
import { jsonOf } from './recording/payload.js';
import type { RouteMatch } from './router.js';
import type { TrafficFinding, TrafficRule } from './rules.js';

/** Where a parameter or header travels, by what messages call it. */
const NOUNS = {
  path: 'Path parameter',
  query: 'Query parameter',
  header: 'Header',
  cookie: 'Cookie',
  responseHeader: 'Response header',
};
type Location = keyof typeof NOUNS;

/** A recorded value is judged as an example of a media type is. */
const AS_MEDIA = { type: 'media', isDefault: false, serializes: () => undefined } as const;
type Subject = Pick<JudgedValue, 'noun' | 'schema' | 'direction'>;

/** Validates one exchange against its operation. */
export const checkExchange = (description: Description, exchange: Exchange, match: RouteMatch): TrafficFinding[] =>
  new ExchangeCheck(description, exchange, match).run();

class ExchangeCheck {
  private readonly findings: TrafficFinding[] = [];

  constructor(
    private readonly description: Description,
    private readonly exchange: Exchange,
    private readonly match: RouteMatch,
  ) {}

  run(): TrafficFinding[] {
    const { operation, values } = this.match;
    const { request } = operation;
    const { url, source, query, headers, cookies, body, reply } = this.exchange;
    const inTemplate = request.path.filter(({ name }) => values.has(name));
    const path = [...values].map(([name, value]) => ({ name, value, source: url }));
    this.parameters('path', inTemplate, path, url);
    this.parameters('query', request.query, query, url);
    this.parameters('header', request.headers, headers, source);
    this.parameters('cookie', request.cookie, cookies, source);
    this.credentials();
    if (body) this.body(body, request.body?.contents ?? [], 'request');
    else if (request.body?.required)
      this.report('traffic-request-body', source, 'The required request body is missing.');
    if (reply) this.reply(reply);
    return this.findings;
  }

  private report(rule: TrafficRule, node: Node, message: string): void {
    this.findings.push({ rule, node, message: `${plain(operationName(this.match.operation), 160)}: ${message}` });
  }

  private parameters(location: Location, parameters: Parameter[], sent: Field[], holder: Node): void {
    const rule = location === 'responseHeader' ? 'traffic-response-header' : 'traffic-parameter';
    const isHeader = location === 'header' || location === 'responseHeader';
    const isPath = location === 'path';
    const unquote = isPath ? decode : undefined;
    const all = isHeader ? sent.map(field => ({ ...field, name: field.name.toLowerCase() })) : sent;
    for (const parameter of parameters.filter(({ ignored }) => !ignored)) {
      const noun = `${NOUNS[location]} ${quote(parameter.name)}`;
      const schema = parameter.schemaSource && schemaAt(parameter.schemaSource, this.description);
      const name = isHeader ? parameter.name.toLowerCase() : parameter.name;
      const style =
        (isHeader || isPath) && !/label|matrix|Delimited/.test(parameter.style) ? 'simple' : parameter.style;
      const { fields, readings } = decodeParameter({ ...parameter, name, style }, all, schema, unquote);
      const [first] = fields;
      if (!first && parameter.required) this.report(rule, holder, `${noun} is required, but missing.`);
      if (!first || !schema || fields.some(({ value }) => isUnknown(value))) continue;
      if (first.value === '' && 'allowEmptyValue' in parameter && parameter.allowEmptyValue) continue;
      if (readings.length > 0) this.value(rule, first.source, bestReading(readings, schema), { noun, schema });
      else this.report(rule, first.source, `${noun} is not written as ${plain(parameter.mediaType ?? style)}.`);
    }
  }

  private value(rule: TrafficRule, source: Node, data: unknown, subject: Subject): void {
    const { invalid, undeclared } = judge({ ...AS_MEDIA, ...subject, value: valueNode(data) });
    const add = (name: TrafficRule, { node, message }: Finding): void => {
      const place = node.path.length > 1 ? ` (At ${plain(toPointer(node.path), 120)}.)` : '';
      this.report(name, source, message + place);
    };
    for (const finding of invalid) if (!isUnknown(finding.node.value)) add(rule, finding);
    for (const finding of undeclared) add('traffic-undeclared', finding);
  }

  private credentials(): void {
    const { security } = this.match.operation;
    const { headers, query, cookies, source } = this.exchange;
    const hasScheme = (name: string): boolean =>
      valuesOf(headers, 'authorization').some(
        ({ value }) => value.toLowerCase().startsWith(`${name} `) || value.startsWith('{{'),
      );
    function isSent(scheme: Security): boolean {
      if (scheme.type === 'http') return hasScheme(scheme.scheme);
      if (scheme.type === 'oauth2' || scheme.type === 'openIdConnect')
        return hasScheme('bearer') || query.some(({ name }) => name === 'access_token');
      // A recording does not show a client certificate.
      if (scheme.type !== 'apiKey') return true;
      if (scheme.in === 'header') return valuesOf(headers, scheme.name).length > 0;
      return (scheme.in === 'query' ? query : cookies).some(({ name }) => name === scheme.name);
    }
    if (security.length === 0 || security.some(schemes => schemes.every(isSent))) return;
    const wanted = security.map(schemes => schemes.map(({ key }) => quote(key)).join(' with '));
    this.report('traffic-credentials', source, `Credentials are missing: it needs ${listOf(wanted, 'or')}.`);
  }

  private reply({ status, headers, body, source }: Reply): void {
    const { responses, method } = this.match.operation;
    const codes = [String(status), `${String(status).charAt(0)}xx`, 'default'];
    const [response] = codes.flatMap(code => responses.filter(candidate => candidate.code.toLowerCase() === code));
    if (!response) {
      const known = responses.length > 0 ? ` It lists ${listOf(responses.map(({ code }) => plain(code)))}.` : '';
      this.report('traffic-status', source, `Status ${status} is not documented.${known}`);
      return;
    }
    const declared = response.headers.filter(({ name }) => name.toLowerCase() !== 'content-type');
    this.parameters('responseHeader', declared, headers, source);
    if (body && method !== 'head') this.body(body, response.contents, 'response');
  }

  private body(payload: Payload, contents: Content[], direction: Direction): void {
    const { mediaType, fields, source } = payload;
    const rule = `traffic-${direction}-body` as const;
    const noun = direction === 'request' ? 'Request body' : 'Response body';
    const [content] = [mediaType, mediaType.replace(/\/.*/, '/*'), '*/*'].flatMap(range =>
      contents.filter(candidate => essenceOf(candidate.mediaType) === range),
    );
    if (!content) {
      const known =
        contents.length > 0 ? `only ${listOf(contents.map(candidate => plain(candidate.mediaType)))} is` : 'no body is';
      this.report('traffic-media-type', source, `${noun} is ${plain(mediaType)}, but ${known} documented.`);
      return;
    }
    if (!content.schemaSource) return;
    const schema = schemaAt(content.schemaSource, this.description);
    const { data, error } = jsonOf(payload);
    const sent = fields ? decodeForm(fields, schema, content.encodings) : data;
    if (error) this.report(rule, source, `${noun} is not JSON. ${plain(error)}.`);
    else if (sent !== undefined) this.value(rule, source, sent, { noun, schema, direction });
  }
}
