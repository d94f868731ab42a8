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
  /** Spares the search for keys that are valid, but that no schema declares. */
  skipsUndeclared?: boolean;
  /** For one value. */
  maxViolations?: number;
}

export const schemaOf = ({ schemaSource }: { schemaSource?: Node }, { description }: Context): Schema | undefined =>
  schemaSource && schemaAt(schemaSource, description);

/** In 2.0, a parameter or a form field may say so. Later versions give the word another meaning. */
export const refusesEmpty = (parameter: Node, { description }: Context): boolean =>
  description.version === 2 && parameter.flag('allowEmptyValue') === false;
