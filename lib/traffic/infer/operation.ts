import { cached } from '../../document/memo.js';
import type { HttpOperation, HttpParameter, HttpResponse, HttpSecurity } from '../../http/model.js';
import { located } from '../../http/plain-model.js';
import { templateNames } from '../../http/routes.js';
import { cookiePairs } from '../checker/pairs.js';
import { percentDecoded } from '../checker/text.js';
import { type Exchange, type Field, type Folder, fieldsNamed, type Reply } from '../recording/exchange.js';
import { isCredential } from '../recording/secrets.js';
import { type Body, Contents, examplesAt } from './contents.js';
import { Fields } from './fields.js';
import { isNoise, type Location } from './noise.js';
import { plainScheme, type Sent, securityOf } from './security.js';

const lowerCase = (name: string): string => name.toLowerCase();

export const cookiesIn = (headers: Field[]): Field[] =>
  fieldsNamed(headers, 'cookie').flatMap(({ name, value, source }) =>
    cookiePairs([[name, value]]).map(([own, text]) => ({ name: own, value: percentDecoded(text), source })),
  );

function parametersOf(fields: Fields, style: string, required?: boolean): HttpParameter[] {
  return fields.all.map(({ first: { name, source }, description, isRequired, schema, examples }) => ({
    ...located(source),
    name,
    style,
    ...(description && { description }),
    required: required ?? isRequired,
    schema,
    examples: examplesAt(examples.map(value => ({ value, source }))),
  })) as HttpParameter[];
}

interface SeenResponse {
  first: Reply;
  headers: Fields;
  contents: Contents;
}

/** All that was seen of one operation. It allows that, and requires what several exchanges all had. */
export class SeenOperation {
  private readonly path: Fields;
  private readonly query: Fields;
  private readonly headers: Fields;
  private readonly cookies: Fields;
  private readonly bodies: Contents;
  private readonly responses = new Map<string, SeenResponse>();
  private readonly security = new Map<string, HttpSecurity[]>();
  private readonly folders = new Map<string, Folder>();
  private description: string | undefined;
  private firstBody: Body | undefined;
  private hasBodyAlways = true;

  constructor(
    private readonly first: Exchange,
    private readonly template: string,
    private readonly maxExamples: number,
  ) {
    this.path = new Fields(false, maxExamples);
    this.query = new Fields(false, maxExamples);
    this.headers = new Fields(true, maxExamples);
    this.cookies = new Fields(true, maxExamples);
    this.bodies = new Contents(maxExamples);
  }

  addRequest(exchange: Exchange, pathValues: ReadonlyMap<string, string>, body: Body | undefined): void {
    const { doubts, isCopy, url, headers, name } = exchange;
    const counts = !isCopy;
    const variables = exchange.segments.flatMap(segment => segment.variables ?? []);
    const inPath = templateNames(this.template).map(own => ({
      name: own,
      value: percentDecoded(pathValues.get(own) ?? ''),
      source: url,
      description: variables.find(variable => variable.name === own)?.description,
    }));
    this.path.add(inPath, doubts, counts);

    const telling = (fields: Field[], location: Location): Field[] =>
      fields.filter(field => !isNoise(field, location, doubts !== undefined) && !doubts?.isUnknown(field.name));
    const sent: Sent = {
      query: telling(exchange.query, 'query'),
      header: telling(headers, 'header'),
      cookie: telling(cookiesIn(headers), 'cookie'),
    };
    const plain = (location: Location): Field[] => sent[location].filter(field => !isCredential(field, location));
    this.query.add(plain('query'), doubts, counts);
    this.headers.add(plain('header'), doubts, counts, lowerCase);
    this.cookies.add(plain('cookie'), doubts, counts);
    if (body) this.bodies.add(body, { doubts, counts, name: isCopy ? exchange.reply?.name : name });
    this.firstBody ??= body;
    if (!counts) return;

    this.hasBodyAlways &&= body !== undefined && body.payload.content !== '';
    const schemes = securityOf(sent, headers, exchange.oauth2);
    cached(this.security, String(schemes.map(({ key }) => key).sort()), () => schemes.map(plainScheme));
    this.description ??= exchange.description;
    const folder = exchange.folders.findLast(one => one.name !== '');
    if (folder) cached(this.folders, folder.name, () => folder);
  }

  addReply(reply: Reply, { doubts }: Exchange, body: Body | undefined): void {
    const { headers, contents } = cached(this.responses, String(reply.status ?? 'default'), () => ({
      first: reply,
      headers: new Fields(true, this.maxExamples),
      contents: new Contents(this.maxExamples),
    }));
    headers.add(
      reply.headers.filter(field => !isNoise(field, 'header', false) && /^[\w-]+$/.test(field.name)),
      doubts,
      true,
      lowerCase,
    );
    if (body) contents.add(body, { doubts, counts: true, name: reply.name });
  }

  toModel(servers: HttpOperation['servers']): HttpOperation {
    const { source, method, url, name } = this.first;
    const { description, firstBody } = this;
    const alternatives = [...this.security.values()];
    return {
      ...located(source),
      method,
      path: this.template,
      pathSource: located(url).source,
      ...(name && { summary: name }),
      ...(description && { description }),
      tags: [...this.folders.values()].map(folder => ({
        ...located(source),
        name: folder.name,
        ...(folder.description && { description: folder.description }),
      })),
      servers,
      security: alternatives.every(schemes => schemes.length === 0) ? [] : alternatives,
      request: {
        path: parametersOf(this.path, 'simple', true),
        query: parametersOf(this.query, 'form'),
        headers: parametersOf(this.headers, 'simple'),
        // A browser sends all that it has.
        cookie: parametersOf(this.cookies, 'form', false),
        ...(firstBody && {
          body: { ...located(firstBody.payload.source), required: this.hasBodyAlways, contents: this.bodies.model },
        }),
      },
      responses: [...this.responses].map(([code, response]) => responseOf(code, response)),
    } as HttpOperation;
  }
}

function responseOf(code: string, { first: { source, name, reason }, headers, contents }: SeenResponse): HttpResponse {
  const description = name || reason;
  return {
    ...located(source),
    code,
    ...(description && { description }),
    headers: parametersOf(headers, 'simple', false) as HttpResponse['headers'],
    contents: contents.model,
  };
}
