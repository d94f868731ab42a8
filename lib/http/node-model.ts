import type { Node } from '../document/node.js';
import type * as Model from './model.js';

type Derived = 'id' | 'schema' | 'itemSchema';

/**
 * The model as readers build it and rules read it. Each location is the node itself, so a rule can report on it or
 * read its schema. Ids and converted schemas, which no rule needs, are added by `toPlainModel`.
 */
type WithNodes<T> = T extends Model.SourceLocation
  ? Node
  : T extends (infer Item)[]
    ? WithNodes<Item>[]
    : T extends Model.Located | Model.HttpRequest
      ? { [Key in keyof T as Exclude<Key, Derived>]: WithNodes<T[Key]> }
      : T;

export type Located = WithNodes<Model.Located>;
export type Body = WithNodes<Model.HttpBody>;
export type Content = WithNodes<Model.HttpContent>;
export type Encoding = WithNodes<Model.HttpEncoding>;
export type Example = WithNodes<Model.HttpExample>;
export type Header = WithNodes<Model.HttpHeader>;
export type Operation = WithNodes<Model.HttpOperation>;
export type Parameter = WithNodes<Model.HttpParameter>;
export type Request = WithNodes<Model.HttpRequest>;
export type Response = WithNodes<Model.HttpResponse>;
export type Security = WithNodes<Model.HttpSecurity>;
export type Server = WithNodes<Model.HttpServer>;
export type Service = WithNodes<Model.HttpService>;
export type Tag = WithNodes<Model.HttpTag>;

/** Where a part of the model is put to use: its `$ref` if it has one, else its definition. */
export const entryOf = ({ source, via }: Located): Node => via ?? source;
