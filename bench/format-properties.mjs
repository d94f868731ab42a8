// Checks what `format` promises, on real descriptions: [SEED] [COUNT]
import { isDeepStrictEqual } from 'node:util';
import { Document, Spectral } from '@stoplight/spectral-core';
import parsers from '@stoplight/spectral-parsers';
import { parse, stringify } from 'yaml';
import core from '../dist/core.mjs';
import style from '../dist/style.mjs';
import { formatDescription } from '../dist/transform.mjs';
import { readJson, realSample } from './descriptions.mjs';

const [seed = '1', count = '200'] = process.argv.slice(2);
const STYLES = ['snake_case', 'camelCase', 'PascalCase', 'kebab-case'];
const KINDS =
  'operationId properties parametersQuery parametersPath parametersHeader componentsSchemas componentsResponses componentsExamples componentsRequestBodies componentsSecuritySchemes componentsParametersQuery'.split(
    ' ',
  );
const UNUSED = 'schemas responses parameters examples requestBodies headers securitySchemes'.split(' ');

const read = text => (text.startsWith('{') ? JSON.parse(text) : parse(text));
const spectral = new Spectral({
  resolver: { uriCache: {}, resolve: async result => ({ result, errors: [], graph: { nodes: {} } }) },
});

async function countsByRule(ruleset, text) {
  spectral.setRuleset(ruleset);
  const counts = {};
  for (const { code } of await spectral.run(new Document(text, parsers.Yaml))) counts[code] = (counts[code] ?? 0) + 1;
  return counts;
}

const isExampleData = path =>
  path.at(-2) !== 'properties' &&
  (path.at(-1) === 'example' || (path.at(-1) === 'value' && path.at(-3) === 'examples'));

function danglingReferences(document, value = document, path = []) {
  if (typeof value !== 'object' || value === null || isExampleData(path)) return 0;
  const step = (holder, key) => holder?.[decodeURIComponent(key).replaceAll('~1', '/').replaceAll('~0', '~')];
  const { $ref } = value;
  const isLocal = typeof $ref === 'string' && $ref.startsWith('#/');
  let dangling = isLocal && $ref.split('/').slice(1).reduce(step, document) === undefined ? 1 : 0;
  for (const [key, inner] of Object.entries(value)) dangling += danglingReferences(document, inner, [...path, key]);
  return dangling;
}

/** Flags every seventh property and every eleventh named schema. */
function flagged(document) {
  const copy = structuredClone(document);
  let seen = 0;
  for (const [index, schema] of Object.values(copy.components?.schemas ?? {}).entries()) {
    if (index % 11 === 10) schema['x-hide'] = true;
    for (const property of Object.values(schema.properties ?? {}))
      if (++seen % 7 === 0 && typeof property === 'object') property['x-hide'] = true;
  }
  return copy;
}

async function faultsOf(document, index) {
  const write = data => (index % 2 ? stringify(data) : JSON.stringify(data, null, 2));
  const faults = [];
  const sorted = formatDescription(write(document));
  if (!isDeepStrictEqual(read(sorted), read(write(document)))) faults.push('sorting changed the data');
  if (formatDescription(sorted) !== sorted) faults.push('sorting is not idempotent');
  if ((await countsByRule(style, sorted))['key-order']) faults.push('key-order findings remain');
  const source = flagged(document);
  const before = await countsByRule(core, write(source));
  const runs = {
    casing: { casing: Object.fromEntries(KINDS.map((kind, offset) => [kind, STYLES[(index + offset) % 4]])) },
    filter: { filter: { methods: [index % 3 ? 'post' : 'get'], flags: ['x-hide'], unusedComponents: UNUSED } },
  };
  for (const [name, options] of Object.entries(runs)) {
    try {
      const text = formatDescription(write(source), options);
      if (formatDescription(text, options) !== text) faults.push(`${name} is not idempotent`);
      if (danglingReferences(read(text)) > danglingReferences(source)) faults.push(`${name} left a dangling $ref`);
      for (const [rule, after] of Object.entries(await countsByRule(core, text)))
        if (after > (before[rule] ?? 0)) faults.push(`${name} added ${rule}`);
    } catch (error) {
      faults.push(/would both become/.test(error.message) ? 'collision' : `${name} failed: ${error.message}`);
    }
  }
  return faults;
}

const files = realSample(seed, Number(count));
let [failed, stopped] = [0, 0];
for (const [index, file] of files.entries()) {
  const all = await faultsOf(readJson(file), index);
  const faults = all.filter(fault => fault !== 'collision');
  if (faults.length < all.length) stopped++;
  if (faults.length > 0) console.log(`${++failed}. #${index} ${file}: ${faults.join('; ')}`);
}
console.log(
  `The properties hold on ${files.length - failed} of ${files.length}. Casing stopped at a collision in ${stopped}.`,
);
process.exitCode = failed > 0 ? 1 : 0;
