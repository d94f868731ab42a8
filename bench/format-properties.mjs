// Checks what `format` promises, on real descriptions: [SEED] [COUNT]
import { isDeepStrictEqual } from 'node:util';
import { Document, Spectral } from '@stoplight/spectral-core';
import parsers from '@stoplight/spectral-parsers';
import { parse, stringify } from 'yaml';
import preset from '../dist/spectral-strict.mjs';
import style from '../dist/style.mjs';
import { formatDescription } from '../dist/transform.mjs';
import { readJson, realSample } from './descriptions.mjs';

const [seed = '1', count = '200'] = process.argv.slice(2);
const STYLES = ['snake_case', 'camelCase', 'PascalCase', 'kebab-case'];
const KINDS =
  'operationId properties parametersQuery parametersPath parametersHeader componentsSchemas componentsResponses componentsExamples componentsRequestBodies componentsSecuritySchemes componentsParametersQuery'.split(
    ' ',
  );
// These report several faults as one, so their count may rise while the faults stay the same.
const JOINS_FAULTS = /-example/;
const UNUSED = 'schemas responses parameters examples requestBodies headers securitySchemes'.split(' ');

const read = text => (text.startsWith('{') ? JSON.parse(text) : parse(text));
const spectral = new Spectral({
  resolver: { uriCache: {}, resolve: async result => ({ result, errors: [], graph: { nodes: {} } }) },
});

/** Of the preset, only errors count. */
async function countsByRule(ruleset, text) {
  spectral.setRuleset(ruleset);
  const counts = {};
  for (const { code, severity } of await spectral.run(new Document(text, parsers.Yaml)))
    if (ruleset !== preset || severity === 0) counts[code] = (counts[code] ?? 0) + 1;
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

/** Flags every seventh property, parameter, response and tag, and every eleventh named schema. */
function flagged(document) {
  const copy = structuredClone(document);
  let seen = 0;
  for (const [index, schema] of Object.values(copy.components?.schemas ?? {}).entries()) {
    if (index % 11 === 10) schema['x-hide'] = true;
    for (const property of Object.values(schema.properties ?? {}))
      if (++seen % 7 === 0 && typeof property === 'object') property['x-hide'] = true;
  }
  const operations = Object.values(copy.paths ?? {}).flatMap(item => Object.values(item).filter(one => one?.responses));
  const parts = operations.flatMap(({ parameters = [], responses }) => [...parameters, ...Object.values(responses)]);
  for (const part of [...parts, ...(copy.tags ?? [])]) if (++seen % 7 === 0) part['x-hide'] = true;
  return copy;
}

/** The names of properties and schemas that are flagged wherever they are declared. */
function hiddenNames(value, names = new Map()) {
  for (const [key, inner] of typeof value === 'object' && value ? Object.entries(value) : []) {
    const declared = ['properties', 'schemas', 'headers'].includes(key) ? Object.entries(inner ?? {}) : [];
    for (const [name, schema] of declared) names.set(name, (names.get(name) ?? true) && schema?.['x-hide'] === true);
    if (typeof inner?.name === 'string' && inner.in) names.set(inner.name, false);
    hiddenNames(inner, names);
  }
  return names;
}

/** The path of a place that still names one: a key of data, a required name, or a reference. */
function traceOf(value, isHidden, path = []) {
  if (typeof value === 'string') {
    const isName = path.at(-2) === 'required' || path.at(-1) === 'propertyName' || path.at(-1) === '$ref';
    return isName && isHidden(value.replace('#/components/schemas/', '')) ? path : undefined;
  }
  const isData = path.some((_, index) => isExampleData(path.slice(0, index + 1))) || path.at(-1) === 'encoding';
  for (const [key, inner] of typeof value === 'object' && value ? Object.entries(value) : []) {
    const found =
      isData && !Array.isArray(value) && isHidden(key) ? [...path, key] : traceOf(inner, isHidden, [...path, key]);
    if (found) return found;
  }
  return undefined;
}

async function faultsOf(document, index) {
  const write = data => (index % 2 ? stringify(data) : JSON.stringify(data, null, 2));
  const faults = [];
  const sorted = formatDescription(write(document));
  if (!isDeepStrictEqual(read(sorted), read(write(document)))) faults.push('sorting changed the data');
  if (formatDescription(sorted) !== sorted) faults.push('sorting is not idempotent');
  if ((await countsByRule(style, sorted))['key-order']) faults.push('key-order findings remain');
  const source = flagged(document);
  const before = await countsByRule(preset, write(source));
  const names = hiddenNames(source);
  const runs = {
    casing: { casing: Object.fromEntries(KINDS.map((kind, offset) => [kind, STYLES[(index + offset) % 4]])) },
    filter: { filter: { methods: [index % 3 ? 'post' : 'get'], flags: ['x-hide'], unusedComponents: UNUSED } },
  };
  for (const [name, options] of Object.entries(runs)) {
    try {
      const text = formatDescription(write(source), options);
      if (formatDescription(text, options) !== text) faults.push(`${name} is not idempotent`);
      if (danglingReferences(read(text)) > danglingReferences(source)) faults.push(`${name} left a dangling $ref`);
      const trace = name === 'filter' && traceOf(read(text), key => names.get(key));
      if (trace) faults.push(`a hidden name is left at ${trace.join(' ')}`);
      for (const [rule, after] of Object.entries(await countsByRule(preset, text)))
        if (after > (before[rule] ?? 0) && !(before[rule] && JOINS_FAULTS.test(rule)))
          faults.push(`${name} added ${rule}`);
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
