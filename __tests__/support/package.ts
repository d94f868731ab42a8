import { execFile, execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { tempFolder, writeFiles } from './lint.js';

export const PROJECT = path.resolve(__dirname, '../..');
/** CI also runs the package tests with `latest`. */
export const SPECTRAL_CLI = `@stoplight/spectral-cli@${process.env.SPECTRAL_VERSION ?? '6.16.3'}`;
export const INSTALL_TIMEOUT = 600_000;

const env = { ...process.env, SCARF_ANALYTICS: 'false' };
export const sh = (cwd, command, ...args) => execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

/** A copy of the sources, so that tests which build at the same time do not share a `dist`. */
export function copyProject() {
  const folder = tempFolder();
  const skipped = /^(\.git|\.cache|node_modules|dist)$/;
  fs.cpSync(PROJECT, folder, { recursive: true, filter: file => !skipped.test(path.relative(PROJECT, file)) });
  return folder;
}

export function pack() {
  const folder = copyProject();
  fs.symlinkSync(path.join(PROJECT, 'node_modules'), path.join(folder, 'node_modules'), 'junction');
  sh(folder, 'npm', 'pack');
  return path.join(
    folder,
    fs.readdirSync(folder).find(name => name.endsWith('.tgz')),
  );
}

/** A user's project with these packages installed. */
export function consumer(packages, manifest = {}) {
  const folder = writeFiles({ 'package.json': { private: true, ...manifest } });
  sh(folder, 'npm', 'install', '--prefer-offline', ...packages);
  return folder;
}

/** Runs Node without blocking, so that a server in this process can answer it. */
export const node = (cwd, args, options = {}) =>
  new Promise(resolve => {
    const child = execFile(process.execPath, args, { cwd, env: { ...env, ...options.env } }, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr }),
    );
    child.stdin.end(options.input);
  });

/** The findings of the real Spectral CLI, as `rule:line:severity`. */
export async function spectralLint(cwd, args, nodeFlags = []) {
  const cli = 'node_modules/@stoplight/spectral-cli/dist/index.js';
  const { stdout, stderr } = await node(cwd, [...nodeFlags, cli, 'lint', '-q', '-f', 'json', ...args]);
  if (!stdout) throw new Error(stderr);
  return JSON.parse(stdout).map(({ code, range, severity }) => `${code}:${range.start.line + 1}:${severity}`);
}

export const FAULTY = `openapi: 3.0.3
info: { title: Shop, version: '1', contact: {} }
servers: [{ url: /v1 }]
paths: {}
components:
  schemas:
    Pet:
      required: [id]
      properties: { name: { type: string } }
      example:
        id: 1
        name: 2
        nmae: Rex
`;
export const OUR_FINDINGS = [
  'required-fields-defined:8:1',
  'oas3-valid-schema-example:12:0',
  'oas3-valid-schema-example-strict:13:0',
];
export const ALL_FINDINGS = ['info-description:2:1', 'oas3-unused-component:7:1', ...OUR_FINDINGS];

export const STALE_OVERLAY = `overlay: 1.0.0
info: { title: Publish, version: '1' }
extends: openapi.yaml
actions:
  - { target: $.components.schemas.Pets, remove: true }
`;
