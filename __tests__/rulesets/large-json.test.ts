import preset from '../../rulesets/spectral-strict.js';
import { lint, spectralWith } from '../support/lint.js';

const response = '{ "description": "d", "content": { "text/plain": { "schema": {} } } }';
const described = prose => `{
  "openapi": "3.0.3",
  "info": { "title": "t", "version": "1", "description": "${prose}" },
  "paths": { "/a": { "get": { "responses": { "200": ${response} } } } },
  "components": {
    "schemas": {
      "Sizes": {
        "additionalProperties": { "type": "object" },
        "example": {
          "20": "written first",
          "10": "written second"
        }
      }
    }
  }
}`;

test('a JSON text that is large enough to be read again keeps its findings, lines and order of keys', async () => {
  const small = await lint(described('a *b & c'), spectralWith(preset));
  expect(small).toContainEqual(expect.objectContaining({ line: 10, message: expect.stringContaining('holds at /10') }));
  expect(await lint(described('a *b & c '.repeat(120_000)), spectralWith(preset))).toEqual(small);
});
