// Sorts each difference between the preset and spectral:oas into the corrections that docs/stock-rules.md lists.
// node bench/against-stock.mjs [SEED] [COUNT] [LIST], after a build. LIST is a file of further descriptions, one path a line.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { parse } from 'yaml';
import { CORRECTIONS } from './corrections.mjs';
import { inThreeForms } from './descriptions.mjs';
import { PROJECT, write } from './lab.mjs';

const [seed = '1', count = '210', list] = process.argv.slice(2);
const core = (await import(path.join(PROJECT, 'dist/core.mjs'))).default;
const exampleRules = Object.keys(core.rules).filter(name => /valid-\w+-example$/.test(name));

// The example rules have a comparison of their own, in docs/examples.md.
const withAllRules = (name, extended) =>
  write(
    `stock-${name}.json`,
    JSON.stringify({
      extends: [[extended, 'all']],
      rules: Object.fromEntries(exampleRules.map(rule => [rule, 'off'])),
    }),
  );

const documents = new Map();

function dataOf(file) {
  const text = fs.readFileSync(file, 'utf8');
  try {
    return parse(text, { uniqueKeys: false, merge: true, maxAliasCount: -1, logLevel: 'silent' });
  } catch {
    return text;
  }
}

/** With the values along its path, the innermost last. */
function withValues(finding) {
  if (!documents.has(finding.source)) documents.set(finding.source, dataOf(finding.source));
  const values = [documents.get(finding.source)];
  for (const key of finding.path) values.push(values.at(-1)?.[key]);
  return {
    ...finding,
    values,
    value: values.at(-1),
    pointer: `/${finding.path.map(key => key.replaceAll('/', '~1')).join('/')}`,
  };
}

function lint(ruleset, root) {
  const args = [path.join(PROJECT, 'dist/cli.cjs'), 'lint', '-q', '-f', 'json', '--no-remote', '-r', ruleset, root];
  const { stdout, status } = spawnSync(process.execPath, args, {
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
    timeout: 120_000,
  });
  return status === 0 || status === 1 ? JSON.parse(stdout).map(withValues) : undefined;
}

const rulesets = [
  withAllRules('theirs', 'spectral:oas'),
  withAllRules('ours', path.join(PROJECT, 'dist/spectral-strict.mjs')),
];
const further = list ? fs.readFileSync(list, 'utf8').split('\n').filter(Boolean) : [];
const roots = [...inThreeForms(seed, Number(count), 'stock'), ...further];
const placeOf = ({ code, source, pointer }) => `${code} ${source} ${pointer}`;
const totals = new Map();
const add = (kind, amount = 1) => totals.set(kind, (totals.get(kind) ?? 0) + amount);

for (const root of roots) {
  documents.clear();
  const [theirs, ours] = rulesets.map(ruleset => lint(ruleset, root));
  add(theirs && ours ? 'Descriptions compared' : 'Descriptions left out');
  if (!theirs || !ours) continue;
  const [theirPlaces, ourPlaces] = [theirs, ours].map(findings => new Set(findings.map(placeOf)));
  add('Same rule and place', theirs.filter(finding => ourPlaces.has(placeOf(finding))).length);
  const differences = [
    ...theirs.filter(finding => !ourPlaces.has(placeOf(finding))).map(finding => ['gone', finding]),
    ...ours
      .filter(finding => !theirPlaces.has(placeOf(finding)) && !(finding.code in core.rules))
      .map(finding => ['added', finding]),
  ];
  const context = { root, theirs, ours, description: withValues({ source: root, path: [] }).value, documents };
  for (const [side, finding] of differences) {
    const [kind = 'Unexplained'] =
      Object.entries(CORRECTIONS).find(([, tests]) => tests[side]?.(finding, context)) ?? [];
    add(kind);
    if (kind === 'Unexplained') console.log(`${side}: ${placeOf(finding)} ${finding.message}`);
  }
}
for (const [kind, total] of totals) console.log(`${kind}: ${total}`);
process.exitCode = totals.has('Unexplained') ? 1 : 0;
