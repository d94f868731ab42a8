// Compares the findings of `spectral-strict lint` with those of `spectral lint` on real descriptions: [SEED] [COUNT] [RULESET]
import { execFile } from 'node:child_process';
import path from 'node:path';
import { inThreeForms } from './descriptions.mjs';
import { bin, ENV, install, LAB, write } from './lab.mjs';

const [seed = '1', count = '210', only] = process.argv.slice(2);
const BATCH = 10;
const RULESETS = { default: 'spectral-strict', stock: 'spectral:oas', owasp: '@stoplight/spectral-owasp-ruleset' };

/** Undefined if the command could not run. */
const lint = (command, ruleset, files) =>
  new Promise(resolve => {
    const args = [bin(command), 'lint', '-q', '-f', 'json', '-r', ruleset, ...files];
    execFile(
      process.execPath,
      args,
      { cwd: LAB, env: ENV, maxBuffer: 2 ** 30, timeout: 15_000 + files.length * 2000 },
      (error, stdout) => resolve(error && error.code !== 1 ? undefined : JSON.parse(stdout).map(comparable)),
    );
  });

// The command has its own words for a broken `$ref`.
const comparable = finding => (finding.code === 'invalid-ref' ? { ...finding, message: '' } : finding);

/** Whether Spectral has put our finding on a map above it, as it does below a key that a URL escapes. */
function isMisplaced(theirs, ours) {
  const key = ours.path[theirs.path.length] ?? '';
  const isAbove = theirs.path.every((step, index) => step === ours.path[index]);
  const isSame = ['code', 'message', 'source'].every(field => theirs[field] === ours[field]);
  return isSame && isAbove && encodeURIComponent(key) !== key;
}

async function compare(ruleset, files, totals) {
  const [theirs, ours] = await Promise.all(
    ['spectral', 'spectral-strict'].map(command => lint(command, ruleset, files)),
  );
  if (!theirs || !ours) {
    if (files.length === 1)
      totals.failures.push(
        `${[!theirs && 'spectral', !ours && 'spectral-strict'].filter(Boolean).join(' and ')} failed on ${files[0]}`,
      );
    else for (const file of files) await compare(ruleset, [file], totals);
    return;
  }
  const [expected, actual] = [theirs, ours].map(results => new Set(results.map(result => JSON.stringify(result))));
  for (const text of new Set([...expected, ...actual])) {
    const result = JSON.parse(text);
    if (expected.has(text) && actual.has(text)) totals.equal++;
    else if (expected.has(text) && ours.some(own => isMisplaced(result, own))) totals.misplaced++;
    else if (expected.has(text)) totals.differences.push({ only: 'spectral', ...result });
    else if (!theirs.some(other => isMisplaced(other, result)))
      totals.differences.push({ only: 'spectral-strict', ...result });
  }
}

install(`${RULESETS.owasp}@2.0.1`);
const files = inThreeForms(seed, Number(count), 'differential');
for (const [name, extended] of Object.entries(RULESETS).filter(([candidate]) => !only || candidate === only)) {
  const ruleset = write(`differential/${name}.yaml`, `extends: ['${extended}']`);
  const totals = { equal: 0, misplaced: 0, differences: [], failures: [] };
  for (let start = 0; start < files.length; start += BATCH)
    await compare(ruleset, files.slice(start, start + BATCH), totals);
  const report = write(`differential/${name}-differences.json`, JSON.stringify(totals.differences, null, 1));
  const [lost, added] = ['spectral', 'spectral-strict'].map(
    side => totals.differences.filter(item => item.only === side).length,
  );
  console.log(
    `${extended}: ${totals.equal} findings equal, ${totals.misplaced} misplaced by spectral, ${lost} only from spectral, ${added} only from spectral-strict. See ${path.relative('.', report)}`,
  );
  for (const failure of totals.failures) console.log(`  ${failure}`);
}
