import type { Description } from '../../document/description.js';
import type { Node } from '../../document/node.js';
import { type Schema, schemaAt } from '../../schema/schema.js';
import type { Decompress } from './text.js';

/** What a check needs beside the message. */
export interface Context {
  description: Description;
  /** Without it, a compressed body is not checked. */
  decompress?: Decompress | undefined;
  /** Tells a text that stands for a value which the caller does not know. It passes any schema. */
  isUnknown?: ((text: string) => boolean) | undefined;
}

export const schemaOf = ({ schemaSource }: { schemaSource?: Node }, { description }: Context): Schema | undefined =>
  schemaSource && schemaAt(schemaSource, description);
