// Packs the package, and checks the tarball with publint and Are The Types Wrong.
import { execSync } from 'node:child_process';
import fs from 'node:fs';

const FOLDER = '.cache/check-package';
const { name, version, exports } = JSON.parse(fs.readFileSync('package.json', 'utf8'));
const tarball = `${FOLDER}/${name}-${version}.tgz`;
// The entries under these folders are files for Spectral's loader and for editors, and have no types.
const entries = Object.keys(exports).filter(entry => !/^\.\/(dist|schemas)\//.test(entry));

const run = command => execSync(command, { stdio: 'inherit' });

fs.mkdirSync(FOLDER, { recursive: true });
run(`npm pack --loglevel=error --pack-destination ${FOLDER}`);
run(`publint run ${tarball} --strict`);
run(`attw ${tarball} --no-definitely-typed --format ascii --entrypoints ${entries.join(' ')}`);
