import type { Node } from '../document/node.js';
import type * as Model from './model.js';

type Derived = 'id' | 'schema' | 'itemSchema';

/**
 * The model as readers build it and rules read it. Each location is the node itself, so a rule can report on it or
 * read its schema. Ids and converted schemas, which no rule needs, are added by `publish`.
 */
type Live<T> = T extends Model.SourceLocation
  ? Node
  : T extends (infer Item)[]
    ? Live<Item>[]
    : T extends Model.Located | Model.HttpRequest
      ? { [Key in keyof T as Exclude<Key, Derived>]: Live<T[Key]> }
      : T;

export type Located = Live<Model.Located>;
export type Body = Live<Model.HttpBody>;
export type Content = Live<Model.HttpContent>;
export type Encoding = Live<Model.HttpEncoding>;
export type Example = Live<Model.HttpExample>;
export type Header = Live<Model.HttpHeader>;
export type Operation = Live<Model.HttpOperation>;
export type Parameter = Live<Model.HttpParameter>;
export type Request = Live<Model.HttpRequest>;
export type Response = Live<Model.HttpResponse>;
export type Security = Live<Model.HttpSecurity>;
export type Server = Live<Model.HttpServer>;
export type Service = Live<Model.HttpService>;
export type Tag = Live<Model.HttpTag>;

export const locate = (source: Node, entry: Node = source): Located =>
  entry === source ? { source } : { source, via: entry };

/** Where a part of the model is put to use: its `$ref` if it has one, else its definition. */
export const entryOf = ({ source, via }: Located): Node => via ?? source;
