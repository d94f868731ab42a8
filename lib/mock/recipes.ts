// How static and dynamic values are made.
import type { Description } from '../document/description.js';
import { memoize } from '../document/memo.js';
import { type Random, seeded } from './random.js';
import type { Recipe } from './rendering.js';
import type { Lifelike } from './values/task.js';

const EXAMPLE_KEYWORDS = ['example', 'x-example', 'examples'];

export function staticRecipe(usesExamples: boolean): Recipe {
  const readyMade = [...(usesExamples ? EXAMPLE_KEYWORDS : []), 'default'];
  return {
    settings: { direction: 'response', random: seeded(''), readyMade, arrayLength: [1, 1] },
    prefersExamples: usesExamples,
  };
}

export function dynamicRecipe(
  description: Description,
  lifelike: Lifelike,
  random: Random,
  mayUseExamples: boolean,
): Recipe {
  const { usesDefaults, usesExamples, arrayLength } = fakerOptionsOf(description);
  const readyMade = [...(usesExamples && mayUseExamples ? EXAMPLE_KEYWORDS : []), ...(usesDefaults ? ['default'] : [])];
  return { settings: { direction: 'response', random, lifelike, readyMade, arrayLength }, prefersExamples: false };
}

/** Those of Prism's options that we have. */
const fakerOptionsOf = memoize(({ root }: Description) => {
  const options = root.child('x-json-schema-faker');
  const [least, most] = ['minItems', 'maxItems'].map(key =>
    Number.isInteger(options.get(key)) ? Number(options.get(key)) : undefined,
  );
  return {
    usesDefaults: options.flag('useDefaultValue'),
    usesExamples: options.flag('useExamplesValue'),
    arrayLength: [least ?? Math.min(1, most ?? 1), most ?? Math.max(3, least ?? 3)] as const,
  };
});
