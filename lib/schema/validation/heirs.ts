import { conjunction, unwrap } from '../composition.js';
import { baseDiscriminators } from '../discriminator.js';
import type { Context } from './context.js';
import { Outcome } from './outcome.js';

/** Adds the child schema that a base schema's discriminator selects for the object. */
export function withHeirs(base: Outcome, context: Context): Outcome {
  const { schema, at } = base;
  const outcome = new Outcome(schema, at);
  outcome.include(base);
  const applied = conjunction(schema);
  for (const discriminator of baseDiscriminators(schema)) {
    const { heirs, owner, property, mapping } = discriminator;
    const heir = discriminator.select(at.get(property), [owner, ...heirs]);
    if (!heir) {
      // Without a usable tag, the object may be any heir of the schema that it is given as.
      outcome.lend(heirs.filter(candidate => conjunction(candidate).includes(unwrap(schema))));
      // A mapping to a file that no `$ref` loads.
      if (mapping.has(String(at.get(property)))) outcome.giveUp();
    } else if (heirs.some(sibling => applied.includes(sibling) && !conjunction(heir).includes(sibling))) {
      // Given as one child and tagged as another: the schema it is given as stands.
      if (!applied.includes(heir)) outcome.lend([heir]);
    } else if (!applied.includes(heir)) outcome.include(context.enter(heir, at));
  }
  return outcome;
}
