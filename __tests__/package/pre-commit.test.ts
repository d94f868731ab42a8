import fs from 'node:fs';
import path from 'node:path';
import { parse } from 'yaml';
import { tempFolder, writeFiles } from '../support/lint.js';
import { blocksOf, execute, gitUrl, INSTALL_TIMEOUT, PROJECT, sh } from '../support/package.js';

const HOOKS = parse(fs.readFileSync(path.join(PROJECT, '.pre-commit-hooks.yaml'), 'utf8'));
const settingsIn = (heading: string) => parse(blocksOf('ci.md', heading, 'yaml')[0]).repos[0].hooks;
const [LINT, FORMAT] = settingsIn('Check before each commit');

const PET = 'example: x\ntype: integer\n';
const UNRELATED = {
  'compose.yaml': 'services: {}\n',
  'deploy/all.yaml': 'kind: Service\n---\nkind: Deployment\n',
  'openapitools.json': '{}\n',
};
const FILES = {
  ...UNRELATED,
  '.spectral.yaml': 'extends: [spectral-strict/core]\n',
  'api/openapi.yaml': 'components:\n  schemas:\n    Pet:\n      $ref: pet.yaml\nopenapi: 3.1.0\n',
  'api/pet.yaml': PET,
};

let prefix: string;
// The command with which pre-commit installs a hook since 4.6.2.
beforeAll(() => {
  prefix = tempFolder();
  sh(
    prefix,
    'npm',
    'install',
    '--allow-git=root',
    '--install-links',
    '-g',
    '--prefix',
    prefix,
    '--prefer-offline',
    gitUrl(),
  );
}, INSTALL_TIMEOUT);

/** Runs a hook as pre-commit does, with a user's settings over its own. Undefined if no changed file is for it. */
async function runHook(folder, settings, changed) {
  const hook = { args: [], pass_filenames: true, ...HOOKS.find(({ id }) => id === settings.id), ...settings };
  const names = changed.filter(name => new RegExp(hook.files).test(name));
  if (names.length === 0) return undefined;
  const [command, ...words] = hook.entry.split(' ');
  return execute(folder, path.join(prefix, 'bin', command), [
    ...words,
    ...hook.args,
    ...(hook.pass_filenames ? names : []),
  ]);
}

const read = (folder, name) => fs.readFileSync(path.join(folder, name), 'utf8');

describe('the lint hook', () => {
  test('lints the description when only a fragment has changed', async () => {
    expect(await runHook(writeFiles(FILES), LINT, ['api/pet.yaml'])).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/pet\.yaml\s+1:\d+\s+error\s+oas3-valid-schema-example/),
    });
  });

  test('passes a sound description, whatever else has changed', async () => {
    const folder = writeFiles({ ...FILES, 'api/pet.yaml': 'type: integer\n' });
    expect(await runHook(folder, LINT, Object.keys(FILES))).toMatchObject({ status: 0 });
  });
});

describe('the format hook', () => {
  test('sorts a description, and is given no unrelated file', async () => {
    const folder = writeFiles(FILES);
    expect(await runHook(folder, FORMAT, Object.keys(UNRELATED))).toBeUndefined();
    expect(await runHook(folder, FORMAT, Object.keys(FILES))).toMatchObject({ status: 0 });
    expect(read(folder, 'api/openapi.yaml')).toMatch(/^openapi: 3.1.0\ncomponents:/);
  });

  test('sorts a fragment that `files` names', async () => {
    const folder = writeFiles(FILES);
    const [settings] = settingsIn('Choose the files for the hooks').filter(({ id }) => id === FORMAT.id);
    expect(await runHook(folder, settings, ['api/pet.yaml', ...Object.keys(UNRELATED)])).toMatchObject({ status: 0 });
    expect(read(folder, 'api/pet.yaml')).toBe('type: integer\nexample: x\n');
  });
});
