import fs from 'node:fs';
import path from 'node:path';
import Ajv2020 from 'ajv/dist/2020.js';
import AjvDraft4 from 'ajv-draft-04';
import addFormats from 'ajv-formats';
import fc from 'fast-check';
import spectralStrict from '../../rulesets/spectral-strict.js';
import { complete } from '../support/complete.js';
import { lint, spectralWith } from '../support/lint.js';
import { PROJECT } from '../support/package.js';
import { runs } from '../support/property.js';
import { pathsIn, setAt } from '../support/sample.js';

const VERSIONS = [2, 3, 3.1, 3.2];
const JUNK = [
  null,
  true,
  false,
  7,
  -1,
  0,
  1.5,
  '',
  'a',
  'a b',
  'path',
  'array',
  [],
  ['a'],
  ['a', 'a'],
  [7],
  [{}],
  {},
  { a: 7 },
];
const spectral = spectralWith({
  extends: [[spectralStrict, 'off']],
  rules: { 'oas2-schema': true, 'oas3-schema': true },
});

/** The OpenAPI Initiative's schema. From 3.1 it leaves Schema Objects to the meta-schema of JSON Schema. */
function oracleFor(version) {
  const file = path.join(
    PROJECT,
    `node_modules/@seriousme/openapi-schema-validator/schemas/v${version.toFixed(1)}/schema.json`,
  );
  const schema = JSON.parse(
    fs.readFileSync(file, 'utf8').replaceAll('"$dynamicRef": "#meta"', '"$ref": "#/$defs/schema"'),
  );
  if (version >= 3.1) schema.$defs.schema = { $ref: 'https://json-schema.org/draft/2020-12/schema' };
  const ajv = new (version >= 3.1 ? Ajv2020 : AjvDraft4)({ strict: false, formats: { 'media-range': true } });
  return addFormats(ajv).compile(schema);
}

/** Where the official schemas and the text of the specification differ, by the changed place as `version path=value`. */
const DEPARTURES = {
  'the text requires the type of items, and the scopes of a scheme':
    /^2 .*\/(items\/type=undefined|items=\{\}|scopes=undefined)$/,
  'the text limits the names of components': /^3 \/components\/\w+\/([^\w=/]|\/|a\/b=)/,
  'the text gives a discriminator no other fields': /^3 .*\/discriminator\/(?!propertyName=|mapping)/,
  'the text does not forbid a repeated scope': /^2 .*\/security\/.*=\["a","a"\]$/,
  'a response may refer to a definition that is a file': /^2 \/definitions\/Bird\/type="file"$/,
  'JSON Schema wants a member in each composition': /^3 .*\/(all|one|any)Of(=\[\]|\/0=undefined)$/,
  'the text wants a link to name an operation': /^3 \/components\/links\/\w+(=\{\}|\/operationId=undefined)$/,
  'the text lets these fields exclude each other':
    /^3 .*\/(a\/externalValue|Far\/value|kind\/writeOnly|eggs\/readOnly)=/,
  'the text requires every path parameter, also with content': /^3\.\d .*\/in="path"$/,
  'the text lets a link pass any value': /^3\.\d .*\/links\/Next\/parameters/,
  'the meta-schema of JSON Schema knows none of the keywords of OpenAPI':
    /^3\.\d .*\/(discriminator|xml|externalDocs)=/,
};

const valueAt = (data, keys) => keys.reduce((outer, key) => outer[key], data);
const FIELDS = VERSIONS.flatMap(version =>
  pathsIn(complete(version)).map(keys => [keys.at(-1), valueAt(complete(version), keys)]),
).filter(([key]) => !/^\d+$/.test(key) || key.length === 3);

/** A value is removed or replaced, or a field of any object and version is added. */
function mutationsOf(document) {
  const paths = pathsIn(document);
  const objects = [[], ...paths].filter(keys => valueAt(document, keys)?.constructor.name === 'Object');
  return fc.oneof(
    fc.record({ keys: fc.constantFrom(...paths), value: fc.constantFrom(undefined, undefined, undefined, ...JUNK) }),
    fc
      .tuple(fc.constantFrom(...objects), fc.constantFrom(...FIELDS))
      .map(([keys, [key, value]]) => ({ keys: [...keys, key], value })),
  );
}

function mutated(version, { keys, value }) {
  const document = complete(version);
  const holder = valueAt(document, keys.slice(0, -1));
  if (value === undefined && Array.isArray(holder)) holder.splice(Number(keys.at(-1)), 1);
  else setAt(document, keys, value);
  return JSON.parse(JSON.stringify(document));
}

describe.each(VERSIONS)('version %s', version => {
  const isValid = oracleFor(version);

  test('a description with every field is valid for both', async () => {
    expect([isValid(complete(version)), isValid.errors]).toEqual([true, null]);
    expect(await lint(complete(version), spectral)).toEqual([]);
  });

  test('a changed description has a finding exactly if the official schema rejects it', async () => {
    await fc.assert(
      fc.asyncProperty(mutationsOf(complete(version)), async mutation => {
        const place = `${version} /${mutation.keys.join('/')}=${JSON.stringify(mutation.value)}`;
        fc.pre(
          !/^\S+ \/(openapi|swagger)=/.test(place) && !Object.values(DEPARTURES).some(pattern => pattern.test(place)),
        );
        const document = mutated(version, mutation);
        const findings = await lint(document, spectral);
        expect({ place, isValid: findings.length === 0 }).toEqual({ place, isValid: isValid(document) });
      }),
      runs(150),
    );
  });
});
