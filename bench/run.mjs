// Whole-process time and peak memory of each linter, run in turns. See docs/performance.md.
import os from 'node:os';
import { parseArgs } from 'node:util';
import { DESCRIPTIONS } from './descriptions.mjs';
import { bin, install, write } from './lab.mjs';
import { inTurns } from './measure.mjs';
import { printMockTable } from './mock.mjs';
import { printTrafficTable } from './traffic.mjs';
import { printTransformTable } from './transforms.mjs';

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
const redocly = (name, config) => () => [
  bin('redocly'),
  'lint',
  '--format',
  'checkstyle',
  '--max-problems',
  '1000000',
  '--config',
  write(`${name}.yaml`, JSON.stringify(config)),
];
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
  redocly: redocly('redocly', { rules: REDOCLY_RULES }),
  'redocly-recommended': redocly('recommended', { extends: ['recommended'] }),
};

function chosen(all, names) {
  const unknown = names?.split(',').find(name => !Object.hasOwn(all, name));
  if (unknown) throw new Error(`Unknown name "${unknown}". Choose from: ${Object.keys(all).join(', ')}`);
  return names?.split(',') ?? Object.keys(all);
}

const { values } = parseArgs({
  options: {
    runs: { type: 'string', default: '3' },
    linters: { type: 'string' },
    descriptions: { type: 'string' },
    tables: { type: 'string' },
  },
});
const [linters, descriptions] = [chosen(LINTERS, values.linters), chosen(DESCRIPTIONS, values.descriptions)];

function printLintTable(count) {
  console.log(`\n| Description | ${linters.join(' | ')} |\n|${' --- |'.repeat(linters.length + 1)}`);
  for (const name of descriptions) {
    const file = DESCRIPTIONS[name]();
    const commands = linters.map(linter => [...LINTERS[linter](), file]);
    console.log(`| ${name} | ${inTurns(count, commands).join(' | ')} |`);
  }
}

const TABLES = {
  transforms: printTransformTable,
  traffic: printTrafficTable,
  mock: printMockTable,
  lint: printLintTable,
};
const tables = chosen(TABLES, values.tables);

install('openapi-format@1.33.6', '@stoplight/prism-cli@5.14.2', 'autocannon@8');
console.log(
  `Node ${process.version}, ${os.availableParallelism()} cores of ${os.cpus()[0].model}, median of ${values.runs}`,
);
for (const name of tables) await TABLES[name](Number(values.runs));
