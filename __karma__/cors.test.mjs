// A page in Chromium calls a mock on another origin. Both are on loopback.
import assert from 'node:assert/strict';
import http from 'node:http';
import { test } from 'node:test';
import { chromium } from 'playwright-core';
import { createMockServer } from '../dist/mock.mjs';
import { findBrowser } from './browser.cjs';

const content = { 'application/json': { schema: { required: ['name'], properties: { name: { const: 'Rex' } } } } };
const headers = { 'X-Left': { schema: { const: 9 } }, 'Access-Control-Allow-Origin': { schema: { type: 'string' } } };
const API = {
  openapi: '3.1.0',
  paths: { '/pets/7': { put: { requestBody: { content }, responses: { 200: { content, headers } } } } },
};

async function callFromPage(url) {
  const put = async body => {
    const sent = { 'content-type': 'application/json', authorization: 'Bearer a', prefer: 'code=200' };
    const response = await fetch(`${url}/pets/7`, { method: 'PUT', credentials: 'include', headers: sent, body });
    return [response.status, response.headers.get('x-left'), response.headers.has('sl-violations')];
  };
  return Promise.all([put('{"name":"Rex"}'), put('{}')]).catch(() => 'blocked');
}

test('a page can send credentials and read headers, unless CORS is off', async t => {
  const site = http.createServer((_, response) => response.writeHead(200, { 'content-type': 'text/html' }).end());
  await new Promise(resolve => site.listen(0, '127.0.0.1', resolve));
  const [open, closed] = await Promise.all([true, false].map(cors => createMockServer(API, { cors })));
  const browser = await chromium.launch({
    executablePath: findBrowser(),
    args: ['--no-proxy-server', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
  });
  t.after(async () => {
    await browser.close();
    await Promise.all([open.close(), closed.close(), site.close()]);
  });
  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${site.address().port}/`);
  assert.deepEqual(await page.evaluate(callFromPage, open.url), [
    [200, '9', false],
    [422, null, true],
  ]);
  assert.equal(await page.evaluate(callFromPage, closed.url), 'blocked');
});
