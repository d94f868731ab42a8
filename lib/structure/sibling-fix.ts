import type { Description } from '../document/description.js';
import { unsafeFix } from '../document/fixes.js';
import type { Fix, Node } from '../document/node.js';
import { usesOf } from '../schema/holders.js';
import { nullBesideReference } from '../schema/null-fixes.js';
import { schemaAt } from '../schema/schema.js';
import { Validation } from '../schema/validation/validation.js';
import { repeatsTarget, siblingsOf } from './siblings.js';

/** Gives the keywords beside a schema's `$ref` their effect before 3.1. Undefined if one of them could not have any. */
export function siblingFix(reference: Node, description: Description): Fix | undefined {
  const keys = siblingsOf(reference);
  const repeats = (key: string): boolean => repeatsTarget(reference, key, description);
  if (keys.every(repeats)) return unsafeFix(...keys.map(key => reference.child(key).edit({ kind: 'remove' })));

  const schema = schemaAt(reference, description);
  const isKeyword = (key: string): boolean => description.grammar.fieldsOf('Schema').has(key);
  const hasOtherType = reference.has('type') && description.resolve(reference)?.has('type') && !repeats('type');
  // A discriminator chooses among references alone.
  const isChoice = usesOf(schema).some(({ holder, field }) => field.endsWith('Of') && holder.node.has('discriminator'));
  const isMisplaced = reference.flag('required') !== undefined;
  if (!keys.every(isKeyword) || reference.has('allOf') || hasOtherType || isChoice || isMisplaced) return undefined;

  const values = [reference.child('example'), reference.child('default')].filter(
    ({ exists, value }) => exists && value !== null,
  );
  if (values.some(value => !new Validation(schema, value).outcome.valid)) return undefined;

  const isNullable = reference.flag('nullable') === true;
  const fix = isNullable
    ? nullBesideReference(schema)
    : unsafeFix(reference.child('$ref').edit({ kind: 'wrap', key: 'allOf', others: [] }));
  // The target's type would now reject null, or ask for `items`.
  const isTypeInTheWay = isNullable || (reference.get('type') === 'array' && !reference.has('items'));
  if (!reference.has('type') || !isTypeInTheWay) return fix;
  return fix && repeats('type') ? unsafeFix(...fix.edits, reference.child('type').edit({ kind: 'remove' })) : undefined;
}
