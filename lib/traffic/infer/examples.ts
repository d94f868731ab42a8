import { mapValues } from '../../document/collections.js';
import { Description } from '../../document/description.js';
import { Node, SourceFile } from '../../document/node.js';
import type { HttpValue } from '../../http/model.js';
import { schemaAt } from '../../schema/schema.js';
import { Validation } from '../../schema/validation/validation.js';
import { isObject, isString, type JsonObject } from '../../text/json.js';
import { ANY_VALUE } from '../recording/postman-variables.js';
import type { Redactor } from './redactor.js';
import { formatOf, isMapKey } from './shape.js';

const MAX_ITEMS = 3;
const MAX_TEXT = 500;
// Spectral takes the first for a reference, and cannot load the others.
const UNFIT = new RegExp(`"(\\$ref|__proto__|hasOwnProperty)":|"${ANY_VALUE.replace(/[{}]/g, '\\$&')}"`);

const FILE = new SourceFile(null, {}, { isTree: true });
const NOWHERE = new Description(FILE, 3.1, { find: () => undefined });

/** The examples of a body or parameter that can be shown: short, without secrets, and still valid. */
export function examplesFor({ schema, examples }: HttpValue, redactor: Redactor): [name: string, value: unknown][] {
  const rules = schemaAt(new Node(schema ?? {}, FILE), NOWHERE);
  return examples
    .flatMap((example): [string, unknown][] =>
      'value' in example ? [[example.key, cut(redactor.redact(shortened(example.value)))]] : [],
    )
    .filter(
      ([, value]) => !UNFIT.test(JSON.stringify(value)) && new Validation(rules, new Node(value, FILE)).outcome.valid,
    );
}

function shortened(data: unknown): unknown {
  if (Array.isArray(data)) return data.slice(0, MAX_ITEMS).map(shortened);
  if (!isObject(data)) return data;
  const dropped = new Set(Object.keys(data).filter(isMapKey).slice(MAX_ITEMS));
  return mapValues(
    Object.fromEntries(Object.entries(data).filter(([key]) => !dropped.has(key))) as JsonObject,
    shortened,
  );
}

/** Only after redacting, since half of a secret would no longer be known. */
function cut(data: unknown): unknown {
  if (Array.isArray(data)) return data.map(cut);
  if (isObject(data)) return mapValues(data, cut);
  return isString(data) && data.length > MAX_TEXT && !formatOf(data)
    ? `${[...data.slice(0, MAX_TEXT)].slice(0, -1).join('')}…`
    : data;
}
