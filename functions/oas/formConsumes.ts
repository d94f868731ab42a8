import { serviceOf } from '../../lib/http/openapi/service.js';
import { listedParameters } from '../../lib/http/written-operations.js';
import { defineCheck } from '../../lib/spectral/check.js';
import { stringsIn } from '../../lib/text/json.js';

const FORM = /^\s*(application\/x-www-form-urlencoded|multipart\/form-data)/i;

/** Reports Swagger 2.0 operations that have form parameters and consume no form. */
export default defineCheck({
  name: 'formConsumes',
  *check({ description }) {
    for (const operation of serviceOf(description).operations) {
      const { source } = operation;
      if (!listedParameters(operation, description).some(({ location }) => location === 'formData')) continue;
      const { value = [] } = description.field(source.has('consumes') ? source : description.root, 'consumes');
      if (!Array.isArray(value) || stringsIn(value).some(type => FORM.test(type))) continue;
      const types = '"application/x-www-form-urlencoded" or "multipart/form-data"';
      yield source
        .child('consumes')
        .finding(`The operation has formData parameters, so its "consumes" needs ${types}.`);
    }
  },
});
