import type { Description } from '../document/description.js';
import { memoize } from '../document/memo.js';
import { walkOf } from '../document/walk.js';
import { type Schema, schemaAt } from './schema.js';

/** Every Schema Object of the description, each once. */
export const allSchemas = memoize((description: Description): readonly Schema[] =>
  walkOf(description)
    .all('Schema')
    .map(({ node }) => schemaAt(node, description)),
);
