import { decompress } from '../../cli/io/codings.js';
import { Description } from '../../lib/document/description.js';
import { SourceFile } from '../../lib/document/node.js';
import { versionOf } from '../../lib/document/version.js';
import { serviceOf } from '../../lib/http/openapi/service.js';
import { checkRequest } from '../../lib/traffic/checker/request.js';
import { checkResponse } from '../../lib/traffic/checker/response.js';

export function descriptionOf(api) {
  const file = new SourceFile(null, api);
  return new Description(file, versionOf(file.root), { find: () => undefined });
}

const pairsOf = headers => (Array.isArray(headers) ? headers : Object.entries(headers));

/** The checker for one operation, given plain messages. */
export function checkerOf(operation, { root = { openapi: '3.2.0' } } = {}) {
  const description = descriptionOf({ ...root, paths: { '/{p}': { post: operation } } });
  const [model] = serviceOf(description).operations;
  const context = { description, decompress };
  return {
    request: ({ path = 'a', query = '', headers = {}, body } = {}) =>
      checkRequest(model, { pathValues: new Map([['p', path]]), query, headers: pairsOf(headers), body }, context),
    response: ({ status = 200, headers = {}, body } = {}) =>
      checkResponse(model, { status, headers: pairsOf(headers), body }, context),
  };
}

/** Each violation as `request.body.email format`. */
export const brief = violations => violations.map(({ place, keyword }) => `${place.join('.')} ${keyword}`);
