// Whole-process time and peak memory of each linter, run in turns. See docs/performance.md.
import { spawnSync } from 'node:child_process';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { DESCRIPTIONS } from './descriptions.mjs';
import { ENV, install, LAB, PROJECT, write } from './lab.mjs';

// One run of something this slow says enough.
const SLOW_SECONDS = 30;
const TIMEOUT_SECONDS = 600;

const bin = name => path.join(LAB, 'node_modules/.bin', name);
const spectral = (name, ruleset) => () => [
  bin('spectral'),
  'lint',
  '-q',
  '-f',
  'json',
  '-r',
  write(`${name}.yaml`, ruleset),
];
const command = ruleset => () => [bin('spectral-strict'), 'lint', '-q', '-f', 'json', '-r', ruleset];
const examples = { severity: 'error', allowAdditionalProperties: false };
const REDOCLY_RULES = {
  'no-invalid-media-type-examples': examples,
  'no-invalid-schema-examples': examples,
  'no-invalid-parameter-examples': examples,
  'no-required-schema-properties-undefined': 'error',
  'no-identical-paths': 'error',
};

const LINTERS = {
  'no-rules': spectral('no-rules', 'rules: { noop: { given: $, then: { field: info, function: truthy } } }'),
  core: spectral('core', 'extends: [spectral-strict/core]'),
  'spectral-strict': spectral('ours', 'extends: [spectral-strict]'),
  'spectral:oas': spectral('stock', 'extends: [spectral:oas]'),
  'command-core': command('spectral-strict/core'),
  command: command('spectral-strict'),
  redocly: () => [
    bin('redocly'),
    'lint',
    '--format',
    'checkstyle',
    '--max-problems',
    '1000000',
    '--config',
    write('redocly.yaml', JSON.stringify({ rules: REDOCLY_RULES })),
  ],
};

function measure(command) {
  const start = performance.now();
  const { status, output } = spawnSync(
    process.execPath,
    ['--require', path.join(PROJECT, 'bench/report-memory.cjs'), ...command],
    {
      cwd: LAB,
      env: ENV,
      stdio: ['ignore', 'ignore', 'ignore', 'pipe'],
      timeout: TIMEOUT_SECONDS * 1000,
    },
  );
  return {
    seconds: (performance.now() - start) / 1000,
    megabytes: Number(output[3]) / 1024,
    failed: status !== 0 && status !== 1,
  };
}

function summarize(runs) {
  if (runs.some(run => run.failed)) return 'failed';
  const median = key => runs.map(run => run[key]).sort((a, b) => a - b)[runs.length >> 1];
  return `${median('seconds').toFixed(1)} s, ${median('megabytes').toFixed(0)} MB`;
}

function chosen(all, names) {
  const unknown = names?.split(',').find(name => !Object.hasOwn(all, name));
  if (unknown) throw new Error(`Unknown name "${unknown}". Choose from: ${Object.keys(all).join(', ')}`);
  return names?.split(',') ?? Object.keys(all);
}

const { values } = parseArgs({
  options: { runs: { type: 'string', default: '3' }, linters: { type: 'string' }, descriptions: { type: 'string' } },
});
const [linters, descriptions] = [chosen(LINTERS, values.linters), chosen(DESCRIPTIONS, values.descriptions)];

install();
console.log(
  `Node ${process.version}, ${os.availableParallelism()} cores of ${os.cpus()[0].model}, median of ${values.runs}\n`,
);
console.log(`| Description | ${linters.join(' | ')} |\n|${' --- |'.repeat(linters.length + 1)}`);
for (const name of descriptions) {
  const file = DESCRIPTIONS[name]();
  const results = linters.map(() => []);
  for (let turn = 0; turn < Number(values.runs); turn++) {
    for (const [index, runs] of results.entries()) {
      if (!runs.some(run => run.failed || run.seconds > SLOW_SECONDS))
        runs.push(measure([...LINTERS[linters[index]](), file]));
    }
  }
  console.log(`| ${name} | ${results.map(summarize).join(' | ')} |`);
}
