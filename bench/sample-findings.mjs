// Draws findings of the default preset for labelling: node bench/sample-findings.mjs LIST [COUNT] [SEED] [by-rule], after a build.
// LIST is a file with the path of one description on each line. The descriptions take turns, so that no large one fills
// the sample. With `by-rule` each rule of each description takes a turn, which favours the rare and difficult ones.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';

const [list, count = '200', seed = '1', mode] = process.argv.slice(2);
const COMMAND = path.resolve(import.meta.dirname, '../dist/cli.cjs');
const SEVERITIES = ['error', 'warning', 'info', 'hint'];

const rank = text => createHash('sha1').update(`${seed}:${text}`).digest('hex');

function findingsOf(root) {
  const args = [COMMAND, 'lint', '-q', '-f', 'json', '--no-remote', '-r', 'spectral-strict', root];
  const { stdout } = spawnSync(process.execPath, args, { encoding: 'utf8', maxBuffer: 2 ** 30 });
  // That a URL was not fetched is our own doing.
  return JSON.parse(stdout || '[]').filter(({ message }) => !message.includes('--no-remote'));
}

function withTurns(root) {
  const taken = new Map();
  return findingsOf(root)
    .map(finding => ({ ...finding, root, rank: rank(JSON.stringify([finding.code, finding.path, finding.message])) }))
    .sort((a, b) => a.rank.localeCompare(b.rank))
    .map(finding => {
      const group = mode === 'by-rule' ? finding.code : root;
      return { ...finding, turn: taken.set(group, (taken.get(group) ?? 0) + 1).get(group) };
    });
}

const roots = fs.readFileSync(list, 'utf8').split('\n').filter(Boolean);
const drawn = roots
  .flatMap(withTurns)
  .sort((a, b) => a.turn - b.turn || rank(a.root + a.code).localeCompare(rank(b.root + b.code)))
  .slice(0, Number(count))
  .sort((a, b) => a.root.localeCompare(b.root));
for (const [index, { root, source, range, severity, code, path: keys, message }] of drawn.entries()) {
  const place = `${source}:${range.start.line + 1}`;
  console.log(
    JSON.stringify({
      number: index + 1,
      root,
      place,
      severity: SEVERITIES[severity],
      rule: code,
      path: keys.join('/'),
      message,
    }),
  );
}
