import type { RulesetDefinition } from '@stoplight/spectral-core';
import keyOrder from '../functions/keyOrder.js';
import nameCasing from '../functions/nameCasing.js';
import { documented } from './documentation.js';
import { rule } from './rule.js';

const style: RulesetDefinition = {
  rules: documented({
    'key-order': rule('warn', 'Fields must be in the order in which the specification lists them.', keyOrder),
    'name-casing': rule('warn', 'Names of one kind must share one style.', nameCasing),
  }),
};

export default style;
