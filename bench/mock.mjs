// Our mock beside Prism's and a bare node:http server that sends the same bytes. See docs/performance.md. Linux only.
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import http from 'node:http';
import { createRequire } from 'node:module';
import net from 'node:net';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { bin, ENV, githubApi, LAB, write } from './lab.mjs';

const SECONDS = 3;
const START_SECONDS = 120;
const MILLION = 1_000_000;

const pet = { name: 'Rex', born: '2020-01-02', tags: ['good'] };
const schema = {
  type: 'object',
  required: ['name'],
  properties: {
    id: { type: 'integer' },
    name: { type: 'string', minLength: 1 },
    born: { type: 'string', format: 'date' },
    tags: { type: 'array', items: { type: 'string' } },
  },
};
const body = { description: 'A pet', content: { 'application/json': { schema, example: pet } } };
const id = { name: 'id', in: 'path', required: true, schema: { type: 'integer' } };
const SMALL = {
  openapi: '3.0.3',
  info: { title: 'Pets', version: '1' },
  paths: {
    '/pets': { post: { requestBody: body, responses: { 201: body } } },
    '/pets/{id}': { get: { parameters: [id], responses: { 200: body } } },
  },
};
const BARE = `
const answers = require(process.argv[2]);
require('node:http').createServer((request, response) => {
  const { status, headers, text } = answers[request.method];
  request.resume().on('end', () => response.writeHead(status, headers).end(text));
}).listen(Number(process.argv[4]), '127.0.0.1');`;

const get = target => ({ method: 'GET', path: target });
const post = (target, data) => ({
  method: 'POST',
  path: target,
  headers: { 'content-type': 'application/json' },
  body: JSON.stringify(data),
});
const small = () => write('mock-small.json', JSON.stringify(SMALL));
const LABELS = '/repos/octocat/hello/labels';
const SUBJECTS = {
  Small: () => [small(), get('/pets/7'), post('/pets', pet)],
  GitHub: () => [githubApi(), get(LABELS), post(LABELS, { name: 'bug', color: 'f29513' })],
};

const freePort = () =>
  new Promise(resolve => {
    const probe = net.createServer().listen(0, '127.0.0.1', () => {
      const { port } = probe.address();
      probe.close(() => resolve(port));
    });
  });

const ask = (port, { body: sent, ...options }) =>
  new Promise((resolve, reject) => {
    const read = async response => {
      const headers = Object.entries(response.headers).filter(([name]) => !/^(connection|date|keep-alive)$/.test(name));
      const text = Buffer.concat(await response.toArray()).toString();
      resolve({ status: response.statusCode, headers: Object.fromEntries(headers), text });
    };
    http
      .request({ ...options, host: '127.0.0.1', port, agent: false }, read)
      .on('error', reject)
      .end(sent);
  });

/** Runs a server until `use` ends. `seconds` is the time to its first answer. */
async function withServer(args, first, use) {
  const port = await freePort();
  const began = performance.now();
  const child = spawn(process.execPath, [...args, '-p', String(port)], {
    env: { ...ENV, NODE_ENV: '' },
    stdio: 'ignore',
  });
  const seconds = () => (performance.now() - began) / 1000;
  const status = field =>
    Number(new RegExp(`${field}:\\s*(\\d+)`).exec(fs.readFileSync(`/proc/${child.pid}/status`, 'utf8'))[1]);
  const ticks = () => fs.readFileSync(`/proc/${child.pid}/stat`, 'utf8').split(') ')[1].split(' ').slice(11, 13);
  try {
    while (!(await ask(port, first).catch(() => undefined))) {
      if (seconds() > START_SECONDS || child.exitCode !== null) throw new Error(`${args.join(' ')} did not start`);
      await sleep(20);
    }
    const cpu = () => ticks().reduce((sum, count) => sum + Number(count) / 100, 0);
    return await use({ port, seconds: seconds(), cpu, megabytes: field => Math.round(status(field) / 1024) });
  } finally {
    child.kill('SIGKILL');
  }
}

function load({ port }, requests, options) {
  const autocannon = createRequire(path.join(LAB, 'index.js'))('autocannon');
  return autocannon({ url: `http://127.0.0.1:${port}`, requests, connections: 10, ...options });
}

/** For each second of the server's processor time, since the client shares the machine. */
async function rateOf(server, request) {
  await load(server, [request], { duration: 1 });
  const before = server.cpu();
  const result = await load(server, [request], { duration: SECONDS });
  return result['2xx'] / (server.cpu() - before);
}

/** Starts the servers one by one, and then loads them in turns, so that a busy moment hits them alike. */
function compare([[name, args], ...others], requests, count, rows = []) {
  return withServer(args, requests[0], async server => {
    const all = [...rows, { name, server, megabytes: server.megabytes('VmHWM'), rates: requests.map(() => []) }];
    if (others.length > 0) return compare(others, requests, count, all);
    for (let turn = 0; turn < count; turn++)
      for (const [index, request] of requests.entries())
        for (const row of all) row.rates[index].push(await rateOf(row.server, request));
    return all.map(row => ({ ...row, rates: row.rates.map(rates => rates.sort((a, b) => a - b)[count >> 1]) }));
  });
}

async function printMemory(title, args, requests) {
  await withServer([bin('spectral-strict'), ...args], requests[0], async server => {
    const after = async amount => {
      await load(server, requests, { amount, pipelining: 4 });
      return server.megabytes('VmRSS');
    };
    console.log(`| ${title} | ${await after(MILLION / 5)} MB | ${await after((MILLION * 4) / 5)} MB |`);
  });
}

export async function printMockTable(count) {
  console.log('\n| Description | Server | First answer | GET/s | POST/s |\n| --- | --- | --- | --- | --- |');
  for (const [title, subject] of Object.entries(SUBJECTS)) {
    const [file, ...requests] = subject();
    const ours = [bin('spectral-strict'), 'mock', file];
    const answers = await withServer(ours, requests[0], async ({ port }) => ({
      GET: await ask(port, requests[0]),
      POST: await ask(port, requests[1]),
    }));
    const sameBytes = [write('bare.cjs', BARE), write(`mock-answers-${title}.json`, JSON.stringify(answers))];
    const rows = await compare(
      Object.entries({ ours, prism: [bin('prism'), 'mock', file], bare: sameBytes }),
      requests,
      count,
    );
    const bare = rows.at(-1);
    for (const {
      name,
      server: { seconds },
      megabytes,
      rates,
    } of rows) {
      const cells = rates.map(
        (rate, index) => `${Math.round(rate)} (${((100 * rate) / bare.rates[index]).toFixed(1)}%)`,
      );
      console.log(`| ${title} | ${name} | ${seconds.toFixed(2)} s, ${megabytes} MB | ${cells.join(' | ')} |`);
    }
  }

  // Each path and body is new, so that whatever is kept for one would show.
  let n = 0;
  const varied = make => ({ setupRequest: request => ({ ...request, ...make(n++) }) });
  const requests = [
    get('/pets/7'),
    varied(() => post('/pets', { ...pet, name: `Rex ${n}` })),
    varied(() => post('/pets', { [`key${n}`]: 1 })),
    varied(() => ({ ...get(`/pets/${n}?__dynamic=true&__code=200`), headers: { accept: `a/b${n}, */*` } })),
    varied(() => ({ ...get(`/lost/word${n}s`), body: '' })),
  ];
  console.log('\n| Memory after | 200,000 requests | 1,000,000 |\n| --- | --- | --- |');
  await printMemory('mock --stateful', ['mock', small(), '--stateful'], requests);
  await withServer([write('bare.cjs', BARE), path.join(LAB, 'mock-answers-Small.json')], requests[0], ({ port }) =>
    printMemory('proxy', ['proxy', small(), `http://127.0.0.1:${port}`], requests),
  );
}
