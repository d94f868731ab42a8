// `traffic infer` and `traffic check` on large recordings. See docs/performance.md.
import fs from 'node:fs';
import path from 'node:path';
import { bin, LAB, write } from './lab.mjs';
import { inTurns } from './measure.mjs';

const SIZE = 100e6;
const RESOURCES = 50;
const ROUTED_EXCHANGES = 100_000;

const hex = (n, length) =>
  (Math.imul(n + 1, 2654435761) >>> 0).toString(16).padStart(8, '0').repeat(2).slice(0, length);
const uuid = n => `${hex(n, 8)}-${hex(n, 4)}-4${hex(n, 3)}-8${hex(n + 1, 3)}-${hex(n + 2, 12)}`;
const resourceName = n => `${[...String(n)].map(digit => 'bcdfghklmn'[digit]).join('a')}ings`;

const thing = n => ({
  id: uuid(n),
  name: `Thing ${n}`,
  price: n / 4,
  createdAt: new Date(n * 1e6).toISOString(),
  tags: ['new', `tag ${n % 13}`],
  owner: { id: n % 997, email: `owner${n % 997}@example.com`, link: `https://api.example.com/owners/${n % 997}` },
  note: n % 3 ? null : 'On offer',
});

/** A third read one thing, a third a page of them, and a third add one. */
function exchange(n, pageSize) {
  const base = `https://api.example.com/v1/${resourceName(n % RESOURCES)}`;
  const page = () => ({ items: Array.from({ length: pageSize }, (_, index) => thing(n + index)) });
  return [
    () => ({ method: 'GET', url: `${base}/${uuid(n)}`, status: 200, reply: thing(n) }),
    () => ({ method: 'GET', url: `${base}?page=${n}&sort=name`, status: 200, reply: page() }),
    () => ({ method: 'POST', url: base, body: thing(n), status: 201, reply: thing(n) }),
  ][n % 3]();
}

const headersOf = n => ({
  Accept: 'application/json',
  Authorization: `Bearer ${hex(n, 16)}${hex(n + 1, 16)}`,
  Cookie: `_ga=GA1.${n}; theme=dark`,
  'Content-Type': 'application/json',
  'X-Request-Id': uuid(n + 7),
});
const listed = (headers, key) => Object.entries(headers).map(([name, value]) => ({ [key]: name, value }));

function harEntry(n, pageSize) {
  const { method, url, body, status, reply } = exchange(n, pageSize);
  const json = data => ({ mimeType: 'application/json', text: JSON.stringify(data) });
  return {
    request: { method, url, headers: listed(headersOf(n), 'name'), postData: body && json(body) },
    response: { status, headers: listed({ ETag: hex(n, 16), 'X-Rate-Limit': '60' }, 'name'), content: json(reply) },
  };
}

function postmanItem(n, pageSize) {
  const { method, url, body, status, reply } = exchange(n, pageSize);
  const raw = body && { mode: 'raw', raw: JSON.stringify(body, null, 4) };
  const request = { method, url, header: listed(headersOf(n), 'key'), body: raw };
  const header = listed({ 'Content-Type': 'application/json' }, 'key');
  const saved = { name: 'Saved', originalRequest: request, code: status, header, body: JSON.stringify(reply, null, 4) };
  return { name: `Request ${n}`, request, response: [saved] };
}

/** Writes items between the two texts, for as long as `isEnough` is false. */
function writeList(name, [start, end], itemOf, isEnough = size => size >= SIZE) {
  const file = path.join(LAB, name);
  const descriptor = fs.openSync(file, 'w');
  let size = fs.writeSync(descriptor, start);
  for (let n = 0; !isEnough(size, n); n++)
    size += fs.writeSync(descriptor, `${n > 0 ? ',' : ''}\n${JSON.stringify(itemOf(n))}`);
  fs.writeSync(descriptor, end);
  fs.closeSync(descriptor);
  return file;
}

const HAR = ['{"log":{"version":"1.2","entries":[', ']}}'];
const COLLECTION = ['{"info":{"name":"Things"},"item":[', ']}'];
const RECORDINGS = {
  'HAR, small bodies': () => writeList('small.har', HAR, n => harEntry(n, 2)),
  'HAR, large bodies': () => writeList('large.har', HAR, n => harEntry(n, 200)),
  Collection: () => writeList('collection.json', COLLECTION, n => postmanItem(n, 10)),
};

const traffic = (...args) => [bin('spectral-strict'), 'traffic', ...args];

function printRouting(count) {
  const entry = n => ({ request: { method: 'GET', url: `https://api.example.com/${resourceName(n % 10)}/${n}` } });
  const recording = writeList('routes.har', HAR, entry, (_, n) => n >= ROUTED_EXCHANGES);
  const commands = [10, 1000].map(length => {
    const paths = Array.from({ length }, (_, n) => [`/${resourceName(length - 1 - n)}/{id}`, { get: {} }]);
    const text = JSON.stringify({ openapi: '3.1.0', paths: Object.fromEntries(paths) });
    return traffic('check', write(`routes-${length}.json`, text), recording);
  });
  console.log(`\n${ROUTED_EXCHANGES} requests, 10 and 1,000 paths: ${inTurns(count, commands, 'cpu').join('; ')}`);
}

export function printTrafficTable(count) {
  console.log('\n| 100 MB, processor time | infer | check |\n| --- | --- | --- |');
  for (const [title, make] of Object.entries(RECORDINGS)) {
    const recording = make();
    const description = `${recording}.yaml`;
    const commands = [traffic('infer', recording, '-o', description), traffic('check', description, recording)];
    console.log(`| ${title} | ${inTurns(count, commands, 'cpu').join(' | ')} |`);
  }
  printRouting(count);
}
