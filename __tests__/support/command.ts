import path from 'node:path';
import { writeFiles } from './lint.js';
import { node, PROJECT } from './package.js';

const NO_PROXY = Object.fromEntries(
  ['http_proxy', 'https_proxy', 'all_proxy', 'no_proxy', 'proxy'].flatMap(name => [
    [name, ''],
    [name.toUpperCase(), ''],
  ]),
);

export const COMMAND = path.join(PROJECT, 'dist/cli.cjs');

/** Runs the built command in a folder, or in a new one with these files. */
export async function run(files, args, { env, input, command = 'lint' } = {}) {
  const folder = typeof files === 'string' ? files : writeFiles(files);
  return { folder, ...(await node(folder, [COMMAND, command, ...args], { env: { ...NO_PROXY, ...env }, input })) };
}

/** As `run` with our own rules, adding the findings as `file:line rule`, and their messages. */
export async function runCore(files, args, options = {}) {
  const result = await run(files, ['-f', 'json', '-r', 'spectral-strict/core', ...args], options);
  const results = JSON.parse(result.stdout || '[]');
  const name = source => (path.isAbsolute(source) ? path.relative(result.folder, source) : source);
  return {
    ...result,
    found: results.map(({ source, range, code }) => `${name(source)}:${range.start.line + 1} ${code}`),
    messages: results.map(({ message }) => message),
  };
}

export const withSchema = schema => `openapi: 3.1.0\ncomponents:\n  schemas:\n    A: ${schema}\n`;
export const BAD_SCHEMA = 'type: integer\nexample: x\n';
export const BAD = withSchema('{ type: integer, example: x }');
export const GOOD = withSchema('{ type: integer }');
export const RULE = 'oas3-valid-schema-example';

/** Starts a server on loopback for the length of one test. */
export async function withServer(server, use) {
  await new Promise(resolve => server.listen(0, '127.0.0.1', resolve));
  try {
    await use(`127.0.0.1:${server.address().port}`);
  } finally {
    server.closeAllConnections();
    server.close();
  }
}
