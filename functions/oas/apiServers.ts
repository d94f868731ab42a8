import { serviceOf } from '../../lib/http/openapi/service.js';
import { defineCheck } from '../../lib/spectral/check.js';
import { isMisspelt } from '../../lib/structure/slips.js';
import { isLibrary } from '../../lib/structure/unreferenced.js';

/** Reports a description that does not say where its API is. Each path or operation may say so for itself. */
export default defineCheck({
  name: 'apiServers',
  *check({ description, isOn }) {
    const { root } = description;
    const servers = description.field(root, 'servers');
    const isGiven = Array.isArray(servers.value) ? servers.value.length > 0 : Boolean(servers.value);
    if (isGiven || (isOn('oas3-schema') && isMisspelt(servers, { node: root, kind: 'Root' }, description))) return;
    const { operations } = serviceOf(description);
    const isNeeded =
      operations.length === 0 ? !isLibrary(description) : operations.some(operation => operation.servers.length === 0);
    if (isNeeded) yield servers.finding('');
  },
});
