import { api, testMarked } from '../support/lint.js';

const typed = (name, schema) => `{ get: { parameters: [{ name: ${name}, in: path, schema: ${schema} }] } }`;

testMarked(/ambiguous-paths/, {
  'crossing templates, on the later path': api(
    '3.0',
    `
    paths:
      /stock/{item}: { get: {}, put: {} }
      /staff/{name}: { get: {} }
      /{shop}/hours: { get: {}, put: {} } #! GET or PUT /stock/hours matches both "/{shop}/hours" and "/stock/{item}". The same template makes 1 more path ambiguous.`,
  ),
  'one template that crosses many paths is one finding': api(
    '3.0',
    `
    paths:
      /stock/{item}: { get: {} }
      /{shop}/hours: { get: {} } #! makes 2 more paths ambiguous. If "{shop}" in "/{shop}/hours" is never "stock"
      /{id}/owner: { get: {} }
      /staff/{name}: { get: {} }
      /v2/a/{kind}/all: { get: {} }
      /v2/a/files/{name}: { get: {} } #! If "{kind}" in "/v2/a/{kind}/all" is never "files"`,
  ),
  'what a router can order is legal': api(
    '3.0',
    `
    paths:
      /a/{x}/{y}: { get: {} }
      /a/{x}/c: { get: {} }
      /a/b/c: { get: {} }
      /a/{renamed}/c: { get: {} }
      /a/{x}/{y}.json: { get: {} }
      /a/b/{y}: { put: {} }
      /{w}/b/c/d: { get: {} }
      /{w}/b/z: { get: { servers: [{ url: /other }] } }`,
  ),
  'parameter types that cannot overlap settle it': api(
    '3.0',
    `
    paths:
      /stock/{item}: { get: {} }
      /{a}/one: ${typed('a', '{ type: integer }')}
      /{b}/two: ${typed('b', '{ type: string, format: uuid }')}
      /{c}/three: ${typed('c', '{ enum: [north, south] }')}
      /{d}/four: ${typed('d', "{ pattern: '^[a-z]+$' }")} #! /stock/four
      /v/{a}/one/x: ${typed('a', '{ type: integer }')}
      /v/7/{item}/x: { get: {} } #! /v/7/one/x`,
  ),
  'the URL fits the parameters that both have': api(
    '2.0',
    `
    paths:
      /{id}/a/{x}: { get: { parameters: [{ name: id, in: path, type: string, enum: [north] }] } }
      /{id}/{y}/b: { get: {} } #! GET /north/a/b
      /{id}/{y}/c: { get: { parameters: [{ name: id, in: path, type: integer }] } }`,
  ),
  'templates within a segment': api(
    '3.0',
    `
    paths:
      /files/{name}.json: { get: {} }
      /{kind}/all.xml: { get: {} }
      /{kind}/all.json: { get: {} } #! GET /files/all.json`,
  ),
});
