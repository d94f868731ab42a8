import { pathToFileURL } from 'node:url';
import { writeFiles } from '../support/lint.js';
import {
  ALL_FINDINGS,
  consumer,
  copyProject,
  FAULTY,
  INSTALL_TIMEOUT,
  SPECTRAL_CLI,
  sh,
  spectralLint,
} from '../support/package.js';

test(
  'installs from a git URL, which has no dist',
  async () => {
    const repository = copyProject();
    sh(repository, 'git', 'init');
    sh(repository, 'git', 'add', '.');
    sh(
      repository,
      'git',
      '-c',
      'user.name=test',
      '-c',
      'user.email=test@example.com',
      '-c',
      'commit.gpgsign=false',
      'commit',
      '-m',
      'Copy',
    );
    const folder = consumer([`git+${pathToFileURL(repository)}`, SPECTRAL_CLI]);
    writeFiles({ 'openapi.yaml': FAULTY, '.spectral.yaml': 'extends: [spectral-strict]' }, folder);
    expect(await spectralLint(folder, ['openapi.yaml'])).toEqual(ALL_FINDINGS);
  },
  INSTALL_TIMEOUT,
);
