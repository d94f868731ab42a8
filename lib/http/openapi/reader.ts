import type { Node } from '../../document/node.js';
import type { Body, Content, Parameter, Server } from '../node-model.js';
import type { Entry } from './fields.js';

/** The parts in which Swagger 2.0 and OpenAPI 3 differ. The rest of the model is read by shared code. */
export interface VersionReader {
  /** The servers of the last of these objects that has any: the root, then path items, then an operation. */
  servers(scopes: Node[]): Server[];
  /** A parameter outside the body, or a header. */
  parameter(parameter: Entry, location: string): Parameter;
  body(operation: Node, parameters: Entry[]): Body | undefined;
  responseContents(response: Node, operation: Node): Content[];
}
