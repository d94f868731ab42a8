import { isLocal, resolveUri } from '../../lib/document/uri.js';
import { walkOf } from '../../lib/document/walk.js';
import { defineCheck } from '../../lib/spectral/check.js';
import { quote } from '../../lib/text/wording.js';

/** Reports each `externalValue` that names a local file which is not there. */
export default defineCheck({
  name: 'externalValues',
  *check({ description, exists }) {
    for (const { node } of exists ? walkOf(description).all('Example') : []) {
      const written = node.text('externalValue');
      // An absolute path is for the server that publishes the description.
      if (!written || /^([/#]|[a-z][\w+.-]*:)/i.test(written)) continue;
      // A bundled description has it beside the root.
      const uris = [node.file, description.root.file].map(({ uri }) => resolveUri(written.replace(/\?.*/, ''), uri));
      if (uris.every(uri => uri !== undefined && isLocal(uri) && exists?.(uri) === false))
        yield node.child('externalValue').finding(`The file ${quote(written)} does not exist.`);
    }
  },
});
