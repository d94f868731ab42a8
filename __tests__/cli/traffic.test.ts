import fs from 'node:fs';
import path from 'node:path';
import { run } from '../support/command.js';
import { writeFiles } from '../support/lint.js';
import { entry, har } from '../support/recordings.js';

const traffic = (folder, ...args) => run(folder, args, { command: 'traffic' });
const BAD = har(entry('GET /pets/2', { reply: { age: 'old' } }), entry('GET https://ads.test/x'));

async function inferred() {
  const good = har(
    entry('GET /pets/1', { reply: { age: 1 } }),
    entry('DELETE /pets/1'),
    entry('GET https://ads.test/x'),
    entry('GET /logo.png'),
    5,
  );
  const folder = writeFiles({ 'good.har': good, 'bad.har': BAD, 'cut.har': '{"log":' });
  return { folder, ...(await traffic(folder, 'infer', 'good.har', '--host', 'api.test', '-o', 'api.json')) };
}

test('infer narrows to a host, skips assets, and says where an entry is malformed', async () => {
  const { folder, status, stderr } = await inferred();
  expect([status, stderr]).toEqual([0, expect.stringMatching(/good\.har:\d+:\d+: This entry was skipped/)]);
  expect(Object.keys(JSON.parse(fs.readFileSync(path.join(folder, 'api.json'), 'utf8')).paths)).toEqual([
    '/pets/{petId}',
  ]);
});

test('check points into the recording, and lists what was never exercised', async () => {
  const { folder } = await inferred();
  const { status, stdout, stderr } = await traffic(folder, 'check', 'api.json', 'bad.har', '-f', 'json');
  const line = JSON.stringify(BAD, null, 1)
    .split('\n')
    .findIndex(text => text.includes('old'));
  expect(JSON.parse(stdout)).toMatchObject([
    {
      code: 'traffic-response-body',
      range: { start: { line } },
      message: 'GET /pets/{petId}: Response body property "age" must be an integer, but is the string "old".',
    },
  ]);
  expect([status, stderr]).toEqual([
    1,
    expect.stringContaining('1 operation never exercised:\n  DELETE /pets/{petId}'),
  ]);
  expect(
    JSON.parse((await traffic(folder, 'check', 'api.json', 'bad.har', '-f', 'sarif')).stdout).runs[0].results,
  ).toHaveLength(1);
});

test('an unreadable recording exits with 2, and the others are still checked', async () => {
  const { folder } = await inferred();
  expect(await traffic(folder, 'check', 'api.json', 'cut.har', 'bad.har')).toMatchObject({
    status: 2,
    stdout: expect.stringContaining('traffic-response-body'),
    stderr: expect.stringMatching(/Cannot read .*cut\.har/),
  });
  expect((await traffic(folder, 'infer', 'api.json')).stderr).toContain('neither a HAR file nor a Postman collection');
});
