import { defineCheck } from '../../lib/spectral/check.js';

/** Reports a license that nobody can look up. From 3.1, an `identifier` stands in for the URL, and excludes it. */
export default defineCheck({
  name: 'licenseUrl',
  *check({ description, isOn }) {
    const license = description.field(description.field(description.root, 'info'), 'license');
    const isKnown =
      license.get('url') || license.has('$ref') || (description.version >= 3.1 && license.get('identifier'));
    if (isKnown || (!license.exists && isOn('info-license'))) return;
    yield license
      .child('url')
      .finding(license.exists ? 'The license has no "url".' : '"info" has no "license" with a "url".');
  },
});
