import type {
  HttpSecurityScheme,
  IHttpContent,
  IHttpEncoding,
  IHttpOperation,
  IHttpOperationRequest,
  IHttpOperationRequestBody,
  IHttpOperationResponse,
  IHttpService,
  IMediaTypeContent,
  INodeExample,
  INodeExternalExample,
  INodeTag,
  IServer,
} from '@stoplight/types';

/** Where something is written. `file` is null for a description that was given without a name. */
export interface SourceLocation {
  file: string | null;
  path: (string | number)[];
}

export interface Located {
  id: string;
  /** Where the definition is written. */
  source: SourceLocation;
  /** The `$ref` that brings the definition here, if one does. */
  via?: SourceLocation;
}

export type JsonSchema = NonNullable<IHttpContent['schema']>;
export type HttpServer = IServer & Located;
export type HttpTag = INodeTag & Located;
export type HttpExample = (INodeExample | INodeExternalExample) & Located;
/** In a security requirement, `scopes` lists those that it asks for. */
export type HttpSecurity = HttpSecurityScheme & Located & { scopes?: string[] };

/** What parameters and media types have in common. */
export interface HttpValue extends Located {
  schema?: JsonSchema;
  /** Where the schema is written. A `$ref` inside the schema is relative to this file. */
  schemaSource?: SourceLocation;
  examples: HttpExample[];
}

type Parameter<Location extends keyof IHttpOperationRequest> = Omit<
  Extract<IHttpOperationRequest[Location], unknown[]>[number],
  keyof HttpValue
> &
  HttpValue & {
    /** Set when the parameter is serialized as a media type rather than in a style. */
    mediaType?: string;
    /** Set on the header parameters that OpenAPI 3 says to ignore: `Accept`, `Content-Type` and `Authorization`. */
    ignored?: boolean;
  };

export type HttpHeader = Parameter<'headers'>;
export type HttpParameter = Parameter<'path' | 'query' | 'headers' | 'cookie'>;

export interface HttpEncoding extends IHttpEncoding, Located {
  headers: HttpHeader[];
}

export interface HttpContent extends Omit<IMediaTypeContent, keyof HttpValue>, HttpValue {
  /** The schema of each item of a stream. */
  itemSchema?: JsonSchema;
  itemSchemaSource?: SourceLocation;
  encodings: HttpEncoding[];
}

export interface HttpBody extends IHttpOperationRequestBody, Located {
  contents: HttpContent[];
}

export interface HttpRequest extends IHttpOperationRequest {
  path: Parameter<'path'>[];
  query: Parameter<'query'>[];
  headers: HttpHeader[];
  cookie: Parameter<'cookie'>[];
  /** The whole query string as one value. */
  querystring?: Parameter<'query'>;
  body?: HttpBody;
}

export interface HttpResponse extends IHttpOperationResponse, Located {
  headers: HttpHeader[];
  contents: HttpContent[];
}

export interface HttpOperation extends IHttpOperation, Located {
  /** The key under `paths`; for a webhook its name, and for a callback its expression. */
  path: string;
  /** Where that key is written. */
  pathSource: SourceLocation;
  tags: HttpTag[];
  servers: HttpServer[];
  security: HttpSecurity[][];
  request: HttpRequest;
  responses: HttpResponse[];
  callbacks?: (HttpOperation & { key: string })[];
}

export interface HttpService extends IHttpService, Located {
  tags: HttpTag[];
  servers: HttpServer[];
  security: HttpSecurity[][];
  securitySchemes: HttpSecurity[];
  operations: HttpOperation[];
  webhooks: (HttpOperation & { name: string })[];
}
