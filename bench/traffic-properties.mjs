// Checks what `traffic infer` promises, on real recordings: LIST [FOLDER]. Build first.
// LIST has the path of one recording on each line. The inferred descriptions are left in FOLDER.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { PROJECT } from './lab.mjs';

const [list, folder = fs.mkdtempSync(path.join(os.tmpdir(), 'inferred-'))] = process.argv.slice(2);
// Infer has warned of these, and no description could accept them.
const NOT_WHAT_IT_CLAIMS = / is not (JSON|multipart)|names no boundary|was skipped: /;

const run = (...args) =>
  spawnSync(process.execPath, [path.join(PROJECT, 'dist/cli.cjs'), ...args], { encoding: 'utf8', maxBuffer: 2 ** 30 });

function findingsOf(...args) {
  const { stdout, stderr } = run(...args, '-f', 'json', '-q', '--no-remote');
  return stdout.startsWith('[') ? JSON.parse(stdout) : [{ severity: 0, code: 'failure', message: stderr }];
}

function check(recording, output) {
  const { status, stderr } = run('traffic', 'infer', recording, '-o', output);
  if (stderr.includes('hold no API request')) return { isEmpty: true, faults: [] };
  if (status !== 0) return { faults: [stderr.trim()] };
  const unclaimed = ({ message }) => !NOT_WHAT_IT_CLAIMS.test(message);
  const findings = [
    ...findingsOf('traffic', 'check', output, recording).filter(unclaimed),
    ...findingsOf('lint', output, '-r', 'spectral-strict').filter(({ severity }) => severity === 0),
  ];
  return { faults: findings.map(({ code, message }) => `${code}: ${message}`) };
}

fs.mkdirSync(folder, { recursive: true });
const recordings = fs.readFileSync(list, 'utf8').trim().split('\n');
let [failed, empty] = [0, 0];
for (const [index, recording] of recordings.entries()) {
  const { isEmpty, faults } = check(
    recording,
    path.join(folder, `${index}-${path.basename(recording).replace(/\W+/g, '-')}.json`),
  );
  if (isEmpty) empty++;
  if (faults.length > 0)
    console.log(`${++failed}. #${index} ${recording} (${faults.length})\n  ${faults.slice(0, 3).join('\n  ')}`);
}
console.log(
  `The properties hold on ${recordings.length - failed} of ${recordings.length}. Of those, ${empty} hold no API request.`,
);
process.exitCode = failed > 0 ? 1 : 0;
