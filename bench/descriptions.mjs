// The descriptions that the benchmark lints. Each function writes or fetches one, and returns its path.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { stringify } from 'yaml';
import { apiDirectory, githubApi, LAB, write } from './lab.mjs';

export const readJson = file => JSON.parse(fs.readFileSync(file, 'utf8'));

const MAX_SAMPLE_BYTES = 200_000;

/** The paths of small real descriptions, one from each publisher. */
export function realSample(seed, count) {
  const rank = file => createHash('sha1').update(`${seed}:${file}`).digest('hex');
  const files = fs
    .readdirSync(apiDirectory(), { recursive: true })
    .filter(file => /^[^_].*\.json$/.test(file) && fs.statSync(path.join(apiDirectory(), file)).size < MAX_SAMPLE_BYTES)
    .sort((a, b) => rank(a).localeCompare(rank(b)));
  return [...new Map(files.map(file => [file.split(path.sep)[0], file])).values()]
    .slice(0, count)
    .map(file => path.join(apiDirectory(), file));
}

/** Writes each component to a file of its own. */
export function split(document, folder, extension = 'json') {
  const fileOf = (type, name) =>
    `${type}/${name.replace(/[^\w-]/g, character => `_${character.charCodeAt(0)}`)}.${extension}`;
  const asJson = (data, prefix) =>
    JSON.stringify(
      data,
      (key, value) => {
        if (key !== '$ref' || typeof value !== 'string' || !value.startsWith('#/')) return value;
        const [, type, name, rest] = /^#\/components\/(\w+)\/([^/]+)(.*)$/.exec(value) ?? [];
        if (name === undefined) return prefix ? `${prefix}openapi.${extension}${value}` : value;
        return `${prefix}${fileOf(type, decodeURIComponent(name))}${rest && `#${rest}`}`;
      },
      2,
    );
  const rebased = (data, prefix) =>
    extension === 'json' ? asJson(data, prefix) : stringify(JSON.parse(asJson(data, prefix)));
  const components = structuredClone(document.components ?? {});
  for (const [type, members] of Object.entries(components).filter(([name]) => !name.startsWith('x-'))) {
    for (const [name, member] of Object.entries(members)) {
      write(`${folder}/${fileOf(type, name)}`, rebased(member, '../'));
      members[name] = { $ref: fileOf(type, name) };
    }
  }
  return write(`${folder}/openapi.${extension}`, rebased({ ...document, components }, ''));
}

/** The paths of a sample that is written to a folder: in turn as JSON, as YAML and split into files. */
export function inThreeForms(seed, count, folder) {
  const forms = [
    (document, name) => write(`${name}/openapi.json`, JSON.stringify(document, null, 2)),
    (document, name) => write(`${name}/openapi.yaml`, stringify(document, { aliasDuplicateObjects: false })),
    split,
  ];
  fs.rmSync(path.join(LAB, folder), { recursive: true, force: true });
  return realSample(seed, count).map((file, index) => forms[index % 3](readJson(file), `${folder}/${index}`));
}

/** Resources that each have a path, composed schemas and examples, with a fault in every tenth. */
function generated(count) {
  const [paths, schemas] = [
    {},
    { Base: { type: 'object', required: ['id'], properties: { id: { type: 'integer', readOnly: true } } } },
  ];
  for (let n = 0; n < count; n++) {
    const schema = { $ref: `#/components/schemas/Item${n}` };
    const properties = {
      name: { type: 'string', pattern: '^[a-z]+$', example: 'name' },
      tags: { type: 'array', items: { type: 'string', enum: ['new', 'used'] } },
      price: { oneOf: [{ type: 'number', minimum: 0 }, { type: 'string' }] },
    };
    schemas[`Item${n}`] = {
      allOf: [{ $ref: '#/components/schemas/Base' }, { type: 'object', required: ['name'], properties }],
    };
    const example = { name: 'name', tags: ['new'], [n % 10 === 0 ? 'prise' : 'price']: 1 };
    paths[`/items${n}/{id}`] = {
      parameters: [{ name: 'id', in: 'path', required: true, schema: { type: 'integer' }, example: 1 }],
      put: {
        requestBody: { content: { 'application/json': { schema, example } } },
        responses: {
          200: { description: 'Stored.', content: { 'application/json': { schema, example: { id: 1, ...example } } } },
        },
      },
    };
  }
  const document = { openapi: '3.0.3', info: { title: 'Generated', version: '1' }, paths, components: { schemas } };
  return write(`generated-${count}.json`, JSON.stringify(document, null, 2));
}

export const DESCRIPTIONS = {
  small: () => write('small.yaml', stringify(readJson(path.join(apiDirectory(), 'canada-holidays.ca.json')))),
  github: githubApi,
  stripe: () => write('stripe.yaml', stringify(readJson(path.join(apiDirectory(), 'stripe.com.json')))),
  split: () => split(readJson(githubApi()), 'split'),
  'generated-1x': () => generated(500),
  'generated-10x': () => generated(5000),
};
