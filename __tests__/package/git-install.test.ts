import { writeFiles } from '../support/lint.js';
import {
  ALL_FINDINGS,
  consumer,
  execute,
  FAULTY,
  gitUrl,
  INSTALL_TIMEOUT,
  inShort,
  SPECTRAL_CLI,
  spectralLint,
} from '../support/package.js';

test(
  'installs from a git URL, which has no dist',
  async () => {
    const folder = consumer(['--allow-git=root', gitUrl(), SPECTRAL_CLI]);
    writeFiles({ 'openapi.yaml': FAULTY, '.spectral.yaml': 'extends: [spectral-strict]' }, folder);
    expect(await spectralLint(folder, ['openapi.yaml'])).toEqual(ALL_FINDINGS);
    const { stdout } = await execute(folder, 'npx', [
      '--no',
      '--',
      'spectral-strict',
      'lint',
      '-f',
      'json',
      'openapi.yaml',
    ]);
    expect(inShort(JSON.parse(stdout))).toEqual(ALL_FINDINGS);
  },
  INSTALL_TIMEOUT,
);
