import { spawn } from 'node:child_process';
import http from 'node:http';
import net from 'node:net';
import { createMockServer } from '../../dist/mock.cjs';
import { COMMAND } from './command.js';
import { writeFiles } from './lint.js';

const WAIT_MS = 20_000;
const opened = [];

afterEach(() => Promise.all(opened.splice(0).map(close => close())));

/** One request, as in `GET /pets`, with its target as it is given. A body that is data is sent as JSON. */
export function ask(port, line, { headers = {}, body } = {}) {
  const [method, path] = line.split(' ');
  const isData = body !== undefined && typeof body !== 'string' && !Buffer.isBuffer(body);
  const sent = isData ? JSON.stringify(body) : body;
  const own = {
    ...(isData && { 'content-type': 'application/json' }),
    ...(sent !== undefined && !headers['transfer-encoding'] && { 'content-length': Buffer.byteLength(sent) }),
  };
  return new Promise((resolve, reject) => {
    const options = { host: '127.0.0.1', port, method, path, headers: { ...own, ...headers }, agent: false };
    const read = async response => {
      const bytes = Buffer.concat(await response.toArray());
      const text = bytes.toString();
      const isJson =
        /^application\/(problem\+)?json/.test(response.headers['content-type']) &&
        !response.headers['content-encoding'];
      const { statusCode: status, rawHeaders } = response;
      return {
        status,
        headers: response.headers,
        rawHeaders,
        bytes,
        text,
        data: isJson && text ? JSON.parse(text) : undefined,
      };
    };
    http
      .request(options, response => read(response).then(resolve, reject))
      .on('error', reject)
      .end(sent);
  });
}

/** Sends bytes that need not be HTTP, and gives the first line of the answer. */
export function askRaw(port, text) {
  return new Promise((resolve, reject) => {
    const socket = net.connect(port, '127.0.0.1', () => socket.write(text));
    socket.on('error', reject).once('data', chunk => {
      resolve(String(chunk).split('\r\n')[0]);
      socket.destroy();
    });
  });
}

/** A mock in this process, until the test ends. */
export async function mockOf(description, options) {
  const server = await createMockServer(description, options);
  opened.push(server.close);
  return Object.assign((line, message) => ask(server.port, line, message), server);
}

export const mockOfPaths = (paths, options) => mockOf({ openapi: '3.2.0', paths }, options);

export const json = (schema, more) => ({ content: { 'application/json': { schema, ...more } } });

/** A server on loopback, until the test ends. */
export async function serverOf(handler) {
  const server = http.createServer(handler);
  await new Promise(resolve => server.listen(0, '127.0.0.1', resolve));
  opened.push(() => server.close().closeAllConnections());
  return { server, url: `http://127.0.0.1:${server.address().port}` };
}

export async function eventually(isSo) {
  for (const end = Date.now() + WAIT_MS; !(await isSo()); await new Promise(resolve => setTimeout(resolve, 20)))
    if (Date.now() > end) throw new Error(`It never came about that ${isSo}`);
}

/** The built command on a free port, until the test ends. */
export async function started(files, args) {
  const folder = writeFiles(files);
  const child = spawn(process.execPath, [COMMAND, ...args, '-p', '0'], { cwd: folder });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'])
    child[name].on('data', chunk => {
      output[name] += chunk;
    });
  const ended = new Promise(resolve => child.on('close', status => resolve({ status, ...output })));
  opened.push(() => child.kill('SIGKILL') && ended);
  const log = () => output.stdout + output.stderr;
  await eventually(() => log().includes('is listening on') || child.exitCode !== null);
  const port = Number(/Prism is listening on http:\/\/127\.0\.0\.1:(\d+)/.exec(log())?.[1]);
  if (!port) throw new Error(log());
  const stop = (signal = 'SIGINT') => child.kill(signal) && ended;
  return Object.assign((line, message) => ask(port, line, message), { port, folder, log, stop });
}
