import { execFile, execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { tempFolder, writeFiles } from './lint.js';

export const PROJECT = path.resolve(__dirname, '../..');
/** CI also runs the package tests with `latest`. */
export const SPECTRAL_CLI = `@stoplight/spectral-cli@${process.env.SPECTRAL_VERSION ?? '6.16.3'}`;
export const INSTALL_TIMEOUT = 600_000;

// Output must read the same wherever the tests run.
const { FORCE_COLOR, NO_COLOR, ...inherited } = process.env;
const env = { ...inherited, SCARF_ANALYTICS: 'false' };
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
  // As in pre-commit before 4.6.1, the whole output must be the file's name.
  return path.join(folder, sh(folder, 'npm', 'pack').trim());
}

/** The URL of a repository with the sources, and so with no `dist`. */
export function gitUrl() {
  const folder = copyProject();
  const settings = ['user.name=test', 'user.email=test@example.com', 'commit.gpgsign=false'];
  sh(folder, 'git', 'init');
  sh(folder, 'git', 'add', '.');
  sh(folder, 'git', ...settings.flatMap(setting => ['-c', setting]), 'commit', '-m', 'Copy');
  return `git+${pathToFileURL(folder)}`;
}

/** The code blocks in one language of a page under docs/, from the section with this heading. */
export function blocksOf(page, heading, language) {
  const sections = fs.readFileSync(path.join(PROJECT, 'docs', page), 'utf8').split(/^#{2,3} /m);
  const section = sections.find(text => text.startsWith(`${heading}\n`));
  return [...section.matchAll(/^```(\w+)\n(.*?)^```/gms)].filter(match => match[1] === language).map(match => match[2]);
}

/** A user's project with these packages installed. */
export function consumer(packages, manifest = {}) {
  const folder = writeFiles({ 'package.json': { private: true, ...manifest } });
  sh(folder, 'npm', 'install', '--prefer-offline', ...packages);
  return folder;
}

/** Runs a program without blocking, so that a server in this process can answer it. */
export const execute = (cwd, command, args, options = {}) =>
  new Promise(resolve => {
    const child = execFile(command, args, { cwd, env: { ...env, ...options.env } }, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr }),
    );
    child.stdin.end(options.input);
  });

export const node = (cwd, args, options = {}) => execute(cwd, process.execPath, args, options);

/** Results of Spectral as `rule:line:severity`. */
export const inShort = results =>
  results.map(({ code, range, severity }) => `${code}:${range.start.line + 1}:${severity}`);

export const WITHOUT_REQUIRE_ESM = process.features.require_module ? ['--no-experimental-require-module'] : [];

/** The findings of the real Spectral CLI, as `rule:line:severity`. */
export async function spectralLint(cwd, args, nodeFlags = []) {
  const cli = 'node_modules/@stoplight/spectral-cli/dist/index.js';
  const { stdout, stderr } = await node(cwd, [...nodeFlags, cli, 'lint', '-q', '-f', 'json', ...args]);
  if (!stdout) throw new Error(stderr);
  return inShort(JSON.parse(stdout));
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
