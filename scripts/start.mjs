// Lints the files named on the command line with this checkout's ruleset, or else the sample.
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';

const inProject = file => fileURLToPath(new URL(`../${file}`, import.meta.url));
const spectral = createRequire(import.meta.url).resolve('@stoplight/spectral-cli');
const given = process.argv.slice(2);
const args = given.length > 0 ? given : [inProject('examples/petshop.yaml')];

// npm runs scripts in the project's root; the user's paths start from where they typed the command.
const { status } = spawnSync(process.execPath, [spectral, 'lint', '-r', inProject('spectral.yaml'), ...args], {
  cwd: process.env.INIT_CWD,
  stdio: 'inherit',
});
// The sample has its faults on purpose, so finding them is a success.
process.exitCode = given.length === 0 && status === 1 ? 0 : (status ?? 2);
