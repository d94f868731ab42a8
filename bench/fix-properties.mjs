// Checks what `lint --fix` promises, on copies of real descriptions: LIST [SEED] [RULESET]
// Each line of LIST is the folder of a repository, a tab, and the path of a description in it. Build first.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { diffArrays } from 'diff';
import { Lexer, parseDocument } from 'yaml';
import { PROJECT } from './lab.mjs';

const [list, seed = '1', ruleset = 'spectral-strict'] = process.argv.slice(2);
const CHANGES_TRIED = 3;

function lint(folder, file, ...flags) {
  const args = [path.join(PROJECT, 'dist/cli.cjs'), 'lint', file, '-r', ruleset, '--no-remote', '-f', 'json', ...flags];
  const { stdout, stderr } = spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8', maxBuffer: 2 ** 30 });
  const number = pattern => Number(pattern.exec(stderr)?.[0] ?? 0);
  return {
    results: JSON.parse(stdout),
    fixed: number(/(?<=^Fixed )\d+/m),
    refused: number(/\d+(?= fix(es)? w\w+ not made)/),
    hasFixes: stderr.includes('can be fixed'),
  };
}

const errorsByRule = ({ results }) =>
  results.reduce(
    (counts, { code, severity }) => counts.set(code, (counts.get(code) ?? 0) + +(severity === 0)),
    new Map(),
  );
const commentsOf = text =>
  [...new Lexer().lex(text)].filter(token => token.startsWith('#')).map(token => token.trimEnd());

/** With the types and order of keys, by another parser than ours. */
function meaningOf(text) {
  try {
    const document = parseDocument(text, { merge: true });
    if (document.errors.some(({ code }) => code !== 'DUPLICATE_KEY')) return undefined;
    // Half of a move repeats a key.
    const data = [document.errors.length, document.toJS({ mapAsMap: true, maxAliasCount: -1 })];
    return JSON.stringify(data, (_, value) => (value instanceof Map ? [...value] : value));
  } catch {
    return undefined;
  }
}

/** Each run of changed lines must matter: with it alone undone, the text says something else. */
function hasIdleChange(before, after) {
  const parts = diffArrays(...[before, after].map(text => text.split(/(?<=\n)/)), { timeout: 5000 }) ?? [];
  const isChange = part => part?.added || part?.removed;
  const starts = [...parts.keys()].filter(index => isChange(parts[index]) && !isChange(parts[index - 1]));
  const tried = Array.from(
    { length: CHANGES_TRIED },
    (_, turn) => starts[(seed * 7919 + turn * 104729) % starts.length],
  );
  const meaning = meaningOf(after);
  return [...new Set(starts.length > 0 ? tried : [])].some(start => {
    const isUndone = index => index === start || (index === start + 1 && isChange(parts[index]));
    const kept = parts.filter((part, index) => (isUndone(index) ? !part.added : !part.removed));
    return meaningOf(kept.flatMap(({ value }) => value).join('')) === meaning;
  });
}

function* faultsOfText(name, before, after) {
  // That parser refuses some texts that ours and Spectral's read.
  const isReadable = meaningOf(before) !== undefined;
  if (isReadable && meaningOf(after) === undefined) yield `${name} no longer parses`;
  if (!isDeepStrictEqual(new Set(commentsOf(before)), new Set(commentsOf(after)))) yield `${name} has other comments`;
  if (/(?<!\r)\n/.test(before) !== /(?<!\r)\n/.test(after)) yield `${name} has other line ends`;
  if (isReadable && hasIdleChange(before, after)) yield `${name} has a change that changes nothing`;
}

function check(repository, file) {
  const copy = fs.mkdtempSync(path.join(os.tmpdir(), 'fix-'));
  fs.cpSync(repository, copy, { recursive: true, filter: name => path.basename(name) !== '.git' });
  const names = fs.readdirSync(copy, { recursive: true }).filter(name => fs.lstatSync(path.join(copy, name)).isFile());
  const stages = [lint(copy, file)];
  const faults = [];
  for (const flags of stages[0].hasFixes ? [['--fix'], ['--fix', '--unsafe-fixes']] : []) {
    const [before, after] = [stages.at(-1), lint(copy, file, ...flags)];
    const again = after.fixed > 0 ? lint(copy, file, ...flags) : after;
    if (again.fixed > 0 || !isDeepStrictEqual(again.results, after.results)) faults.push(`${flags} is not idempotent`);
    if (after.fixed > 0 && after.results.length >= before.results.length) faults.push(`${flags} left as many findings`);
    for (const [rule, errors] of errorsByRule(after))
      if (errors > (errorsByRule(before).get(rule) ?? 0)) faults.push(`${flags} added an error of ${rule}`);
    stages.push(after);
  }
  for (const name of stages.length > 1 ? names : []) {
    const [before, after] = [repository, copy].map(folder => fs.readFileSync(path.join(folder, name), 'utf8'));
    if (before !== after) faults.push(...faultsOfText(name, before, after));
  }
  fs.rmSync(copy, { recursive: true });
  return { faults, stages: [0, 1, 2].map(index => stages[index] ?? stages[0]) };
}

const entries = fs.readFileSync(list, 'utf8').trim().split('\n');
const totals = { before: 0, safe: 0, unsafe: 0, refused: 0, failed: 0 };
for (const entry of entries) {
  const { faults, stages } = check(...entry.split('\t'));
  const counts = stages.map(
    ({ results }) => `${results.filter(({ severity }) => severity === 0).length}/${results.length}`,
  );
  console.log([entry, counts.join(' > '), ...faults].join('\t'));
  for (const [index, key] of ['before', 'safe', 'unsafe'].entries()) totals[key] += stages[index].results.length;
  totals.refused += stages[2].refused;
  totals.failed += +(faults.length > 0);
}
const { before, safe, unsafe, refused, failed } = totals;
console.log(`Findings: ${before}, after --fix ${safe}, after --unsafe-fixes ${unsafe}. Fixes refused: ${refused}.`);
console.log(`The properties hold on ${entries.length - failed} of ${entries.length}.`);
process.exitCode = failed > 0 ? 1 : 0;
