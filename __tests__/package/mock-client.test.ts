// A generated client calls the mock of the packed package, as the manual shows it.
import fs from 'node:fs';
import path from 'node:path';
import { buildSync } from 'esbuild';
import { blocksOf, consumer, INSTALL_TIMEOUT, node, pack, sh } from '../support/package.js';

const CLIENT_TEST = `
import { createMockServer } from 'spectral-strict/mock';
import * as api from './client.mjs';

const mock = await createMockServer('openapi.yaml', { stateful: true, dynamic: true });
api.defaults.baseUrl = mock.url + new URL(api.defaults.baseUrl).pathname;
const { data: rex } = await api.addPet({ name: 'Rex' });
const answers = [await api.getPet(rex.id), await api.listPets(), await api.addPet({ name: 1 })];
console.log(JSON.stringify([rex, ...answers.map(({ status, data }) => (status < 400 ? data : status))]));
await mock.close();
`;

let folder = '';

beforeAll(() => {
  folder = consumer([pack(), 'oazapfts@7.5.0', '@oazapfts/runtime@1']);
  fs.writeFileSync(path.join(folder, 'openapi.yaml'), blocksOf('mock.md', 'Start a mock', 'yaml')[0]);
}, INSTALL_TIMEOUT);

test('a generated client creates, reads and lists, below the base path', async () => {
  sh(folder, 'npx', 'oazapfts', 'openapi.yaml', 'client.ts');
  buildSync({ absWorkingDir: folder, entryPoints: ['client.ts'], bundle: true, format: 'esm', outfile: 'client.mjs' });
  fs.writeFileSync(path.join(folder, 'use.mjs'), CLIENT_TEST);
  const { stdout, stderr } = await node(folder, ['use.mjs']);
  const rex = { id: 1, name: 'Rex' };
  expect([stderr, JSON.parse(stdout)]).toEqual(['', [rex, rex, [rex], 422]]);
});

test("the manual's test passes, and the entry can be required", async () => {
  fs.writeFileSync(path.join(folder, 'pets.test.mjs'), blocksOf('mock.md', 'In tests', 'js')[0]);
  expect((await node(folder, ['--test', 'pets.test.mjs'])).status).toBe(0);
  expect((await node(folder, ['-p', "typeof require('spectral-strict/mock').createMockServer"])).stdout).toBe(
    'function\n',
  );
});
