import { defineCheck } from '../lib/spectral/check.js';
import { quote } from '../lib/text/wording.js';
import {
  ALL_DOMINANT,
  CASING_OPTIONS,
  type CasingOptions,
  checkCasingOptions,
  namesIn,
  renamersFor,
} from '../lib/transform/style/names.js';

/** Reports names that `format` would rename: to the given styles, or with none to those that dominate. */
export default defineCheck<CasingOptions>({
  name: 'nameCasing',
  options: Object.fromEntries(
    CASING_OPTIONS.map(name => [name, { type: name.endsWith('KeepChars') ? 'array' : 'string' }]),
  ) as Record<keyof CasingOptions, object>,
  *check({ description }, options) {
    const names = namesIn(description);
    const styles = Object.keys(options).length > 0 ? checkCasingOptions(options, 'nameCasing') : ALL_DOMINANT;
    const renamers = renamersFor(names, styles);
    for (const { category, node, text } of names) {
      const renamer = renamers.get(category);
      if (!renamer || renamer.rename(text) === text) continue;
      const reason = renamer.isDominant ? ', as most such names here are' : '';
      yield node.finding(`${quote(text)} is not ${renamer.style.name}${reason}. Write ${quote(renamer.rename(text))}.`);
    }
  },
});
