// Records a HAR file with Chromium, against a loopback server, and runs the built command on it.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import http from 'node:http';
import os from 'node:os';
import path from 'node:path';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';
import { findBrowser } from './browser.cjs';

const COMMAND = fileURLToPath(new URL('../dist/cli.cjs', import.meta.url));

function contentAt(url) {
  if (url === '/api/login') return ['application/json', JSON.stringify({ token: 'hush-token' })];
  if (url.startsWith('/api/')) return ['application/json', JSON.stringify({ id: 1, name: 'Zoé' })];
  return url === '/app.css' ? ['text/css', 'p {}'] : ['text/html', '<link rel="stylesheet" href="/app.css">'];
}

function answer({ url }, response) {
  if (url === '/api/broken') return response.destroy();
  const [type, body] = contentAt(url);
  response.writeHead(200, { 'content-type': type, 'set-cookie': 'sid=hush-cookie; Path=/' }).end(body);
}

async function useTheApi() {
  const call = (url, options) => fetch(url, options).then(response => response.json());
  const { token } = await call('/api/login', {
    method: 'POST',
    body: new URLSearchParams({ user: 'ann', password: 'hush-word' }),
  });
  const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/json' };
  await call('/api/pets/1?full=true', { headers });
  await call('/api/pets/2', { headers });
  await call('/api/pets', { method: 'POST', headers, body: '{"name":"Zoé"}' });
  const body = new FormData();
  body.append('photo', new Blob(['x']), 'a.png');
  await call('/api/pets/1/photos', { method: 'POST', body });
  await fetch('/api/broken').catch(() => undefined);
}

test('what Chromium records gives a description that lints, and that accepts it', async t => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'spectral-strict-'));
  const server = http.createServer(answer);
  await new Promise(resolve => server.listen(0, '127.0.0.1', resolve));
  t.after(() => {
    server.close();
    fs.rmSync(folder, { recursive: true });
  });
  const browser = await chromium.launch({
    executablePath: findBrowser(),
    args: ['--no-proxy-server', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
  });
  try {
    const context = await browser.newContext({ recordHar: { path: path.join(folder, 'in.har') } });
    const page = await context.newPage();
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    await page.evaluate(useTheApi);
    await context.close();
  } finally {
    await browser.close();
  }

  for (const line of ['traffic infer in.har -o api.json', 'lint api.json', 'traffic check api.json in.har -F warn']) {
    const { status, stdout, stderr } = spawnSync(process.execPath, [COMMAND, ...line.split(' ')], {
      cwd: folder,
      encoding: 'utf8',
    });
    assert.equal(status, 0, stdout + stderr);
  }
  const text = fs.readFileSync(path.join(folder, 'api.json'), 'utf8');
  assert.doesNotMatch(text, /hush/);
  assert.deepEqual(Object.keys(JSON.parse(text).paths), [
    '/api/broken',
    '/api/login',
    '/api/pets',
    '/api/pets/{petId}',
    '/api/pets/{petId}/photos',
  ]);
});
