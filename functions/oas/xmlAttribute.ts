import { walkOf } from '../../lib/document/walk.js';
import { defineCheck } from '../../lib/spectral/check.js';

/** Reports `attribute: true`, which 3.2 deprecates. Beside `nodeType` it is a structural fault. */
export default defineCheck({
  name: 'xmlAttribute',
  *check({ description }) {
    for (const { node } of walkOf(description).all('Xml')) {
      if (description.versionAt(node) === 3.2 && node.flag('attribute') && !node.has('nodeType'))
        yield node.child('attribute').finding('OpenAPI 3.2 deprecates "attribute". Write "nodeType: attribute".');
    }
  },
});
