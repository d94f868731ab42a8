import type { Description } from '../document/description.js';
import { type Finding, Node, SourceFile } from '../document/node.js';
import { decode, toPointer } from '../document/uri.js';
import { judge } from '../examples/judge.js';
import type { Content, Parameter, Security } from '../http/node-model.js';
import { operationName } from '../http/routes.js';
import type { Direction } from '../schema/direction.js';
import { type Schema, schemaAt } from '../schema/schema.js';
import { Validation } from '../schema/validation/validation.js';
import { listOf, plain, quote } from '../text/wording.js';
import { decodeForm, decodeParameter } from './decode.js';
import {
  type Exchange,
  essenceOf,
  type Field,
  isUnknown,
  type Payload,
  type Reply,
  valuesOf,
} from './recording/exchange.js';
import { jsonOf } from './recording/payload.js';
import type { RouteMatch } from './router.js';
import type { TrafficFinding, TrafficRule } from './rules.js';

const VALUES = new SourceFile(null, {}, { isTree: true });

const isValid = (value: unknown, schema: Schema): boolean =>
  new Validation(schema, new Node(value, VALUES)).outcome.valid;

/** Where a parameter or header travels, by what messages call it. */
const NOUNS = {
  path: 'Path parameter',
  query: 'Query parameter',
  header: 'Header',
  cookie: 'Cookie',
  responseHeader: 'Response header',
};
type Location = keyof typeof NOUNS;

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
    const fields = isHeader ? sent.map(field => ({ ...field, name: field.name.toLowerCase() })) : sent;
    for (const parameter of parameters.filter(({ ignored }) => !ignored)) {
      const subject = `${NOUNS[location]} ${quote(parameter.name)}`;
      const schema = parameter.schemaSource && schemaAt(parameter.schemaSource, this.description);
      const name = isHeader ? parameter.name.toLowerCase() : parameter.name;
      const style =
        (isHeader || isPath) && !/label|matrix|Delimited/.test(parameter.style) ? 'simple' : parameter.style;
      const decoded = decodeParameter({ ...parameter, name, style }, fields, schema, isPath ? decode : undefined);
      const [first] = decoded.fields;
      if (!first && parameter.required) this.report(rule, holder, `${subject} is required, but missing.`);
      if (!first || !schema || decoded.fields.some(({ value }) => isUnknown(value))) continue;
      if (first.value === '' && 'allowEmptyValue' in parameter && parameter.allowEmptyValue) continue;
      const best = decoded.readings.find(reading => isValid(reading, schema)) ?? decoded.readings[0];
      if (decoded.readings.length > 0) this.value(rule, subject, best, schema, first.source);
      else this.report(rule, first.source, `${subject} is not written as ${plain(parameter.mediaType ?? style)}.`);
    }
  }

  private value(
    rule: TrafficRule,
    noun: string,
    data: unknown,
    schema: Schema,
    source: Node,
    direction?: Direction,
  ): void {
    const value = new Node(data, VALUES);
    const { invalid, undeclared } = judge({
      type: 'media',
      noun,
      value,
      schema,
      direction,
      isDefault: false,
      serializes: () => undefined,
    });
    const add = (name: TrafficRule, { node, message }: Finding): void =>
      this.report(
        name,
        source,
        node.path.length > 1 ? `${message} (At ${plain(toPointer(node.path), 120)}.)` : message,
      );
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
    const [schema, json] = [schemaAt(content.schemaSource, this.description), jsonOf(payload)];
    const encodings = content.encodings.map(({ property, style, explode }) => ({ name: property, style, explode }));
    if (json && 'error' in json) this.report(rule, source, `${noun} is not JSON. ${plain(json.error)}.`);
    else if (json) this.value(rule, noun, json.data, schema, source, direction);
    else if (fields) this.value(rule, noun, decodeForm(fields, schema, encodings, isValid), schema, source, direction);
  }
}
