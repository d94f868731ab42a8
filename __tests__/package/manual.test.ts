// Follows the pages on installing, CI, the editor and other rulesets. One file, so that all share one installation.
import fs from 'node:fs';
import path from 'node:path';
import { parse } from 'yaml';
import { tempFolder, writeFiles } from '../support/lint.js';
import {
  ALL_FINDINGS,
  blocksOf,
  consumer,
  execute,
  FAULTY,
  INSTALL_TIMEOUT,
  inShort,
  node,
  OUR_FINDINGS,
  PROJECT,
  pack,
  SPECTRAL_CLI,
  sh,
  spectralLint,
  WITHOUT_REQUIRE_ESM,
} from '../support/package.js';

const OWASP = '@stoplight/spectral-owasp-ruleset';

let tarball: string;
let folder: string;
beforeAll(() => {
  tarball = pack();
  // TypeScript 5, since later versions have no `node10`.
  folder = consumer([tarball, SPECTRAL_CLI, `${OWASP}@2.0.1`, 'typescript@5.9.3']);
  writeFiles({ 'faulty.yaml': FAULTY }, folder);
}, INSTALL_TIMEOUT);

/** The findings of `spectral lint`, which those of our command must equal. */
async function lintWithBoth(name, ruleset) {
  writeFiles({ [name]: ruleset }, folder);
  const args = ['-r', name, 'faulty.yaml'];
  const theirs = await spectralLint(folder, args);
  const { stdout } = await node(folder, ['node_modules/.bin/spectral-strict', 'lint', '-f', 'json', ...args]);
  expect(inShort(JSON.parse(stdout))).toEqual(theirs);
  return theirs;
}

describe('the tarball', () => {
  test('holds the build, the docs and the schemas, and nothing else', () => {
    const files = sh(folder, 'tar', '-tzf', tarball).trim().split('\n');
    expect(new Set(files.map(file => file.split('/')[1]))).toEqual(
      new Set(['LICENSE', 'README.md', 'dist', 'docs', 'package.json', 'schemas']),
    );
    const pages = fs.readdirSync(path.join(PROJECT, 'docs/rules')).map(name => `package/docs/rules/${name}`);
    expect(files).toEqual(expect.arrayContaining(pages));
  });

  test(
    'runs under npx, in a folder where nothing is installed',
    async () => {
      const bare = writeFiles({ 'openapi.yaml': FAULTY, '.spectral.yaml': 'extends: [spectral-strict]' });
      // npx keeps what it installs in the cache.
      const npx = ['--cache', tempFolder(), '--yes', '--package', tarball];
      const { status, stdout } = await execute(bare, 'npx', [
        ...npx,
        'spectral-strict',
        'lint',
        '-f',
        'json',
        'openapi.yaml',
      ]);
      expect([status, inShort(JSON.parse(stdout))]).toEqual([1, ALL_FINDINGS]);
    },
    INSTALL_TIMEOUT,
  );
});

describe('TypeScript', () => {
  const FIVE = 'node_modules/typescript/bin/tsc';
  const NEWEST = path.join(PROJECT, FIVE);
  const PROGRAM = `import { Spectral } from '@stoplight/spectral-core';
import strict from 'spectral-strict';
import { requiredFieldsDefined } from 'spectral-strict/functions';
import { type HttpService, toHttpService } from 'spectral-strict/http';
import { formatDescription } from 'spectral-strict/transform';

const service: HttpService = toHttpService({ openapi: '3.1.0', paths: { '/a': { get: {} } } });
const sorted: string = formatDescription('paths: {}\\nopenapi: 3.1.0\\n');
const spectral = new Spectral();
spectral.setRuleset({ extends: [strict], rules: { own: { given: '$', then: { function: requiredFieldsDefined } } } });
spectral.run(${JSON.stringify(FAULTY)}).then(results => {
  console.log(JSON.stringify({ path: service.operations[0].path, sorted, results }));
});

// None of the entries is \`any\`.
// @ts-expect-error
strict.nothing;
// @ts-expect-error
requiredFieldsDefined.nothing;
// @ts-expect-error
toHttpService.nothing;
// @ts-expect-error
formatDescription.nothing;
`;

  test.each([
    ['CommonJS with node16', FIVE, 'commonjs', { module: 'node16' }],
    [
      'CommonJS with node10',
      FIVE,
      'commonjs',
      { module: 'commonjs', moduleResolution: 'node10', esModuleInterop: true },
    ],
    ['an ES module', FIVE, 'module', { module: 'node16' }],
    ['CommonJS with the newest compiler', NEWEST, 'commonjs', { module: 'nodenext' }],
    ['an ES module with the newest compiler', NEWEST, 'module', { module: 'nodenext' }],
  ])('%s compiles and runs', async (name, tsc, type, options) => {
    const compilerOptions = { strict: true, skipLibCheck: false, target: 'es2022', ...options };
    const project = writeFiles(
      {
        'package.json': { type },
        'tsconfig.json': { compilerOptions },
        'program.ts': PROGRAM,
        'manual.ts': blocksOf('install.md', 'Use it from TypeScript or CommonJS', 'ts')[0],
      },
      path.join(folder, name),
    );
    expect(await node(folder, [tsc, '-p', project])).toMatchObject({ status: 0, stdout: '' });
    for (const flags of [[], WITHOUT_REQUIRE_ESM]) {
      const { stdout, stderr } = await node(project, [...flags, 'program.js']);
      expect(stderr).toBe('');
      const { results, ...others } = JSON.parse(stdout);
      expect(others).toEqual({ path: '/a', sorted: 'openapi: 3.1.0\npaths: {}\n' });
      expect(inShort(results).sort()).toEqual([...ALL_FINDINGS, 'own:8:1'].sort());
    }
    expect((await node(project, ['manual.js'])).stdout).toContain('oas3-schema');
  });

  test('plain CommonJS gets the ruleset on every Node', async () => {
    const [lines] = blocksOf('install.md', 'Use it from TypeScript or CommonJS', 'js');
    writeFiles({ 'plain.cjs': `${lines}console.log('duplicate-paths' in strict.rules);` }, folder);
    for (const flags of [[], WITHOUT_REQUIRE_ESM])
      expect((await node(folder, [...flags, 'plain.cjs'])).stdout).toBe('true\n');
  });
});

test("the editor's JavaScript ruleset works in both commands", async () => {
  const findings = await lintWithBoth('editor.mjs', blocksOf('editor.md', 'Write the ruleset in JavaScript', 'js')[0]);
  expect(findings.sort()).toEqual([...ALL_FINDINGS, 'info-terms:2:1'].sort());
});

describe('beside another ruleset', () => {
  const LIST_RULES = `const { getRuleset } = require('./node_modules/@stoplight/spectral-cli/dist/services/linter/utils');
getRuleset('listed.yaml').then(({ rules }) => {
  console.log(JSON.stringify(Object.values(rules).filter(rule => rule.enabled).map(rule => rule.name)));
});`;
  const HOUSE = `extends: [spectral:oas]
rules:
  info-description: off
  oas3-valid-schema-example: off
  info-license: warn
  house-summary: { given: $.info, then: { field: summary, function: truthy } }
`;

  /** The rules that are on, once the loader of the Spectral CLI has read this ruleset. */
  async function enabledBy(ruleset) {
    writeFiles({ 'listed.yaml': ruleset, 'list.cjs': LIST_RULES }, folder);
    const { stdout, stderr } = await node(folder, ['list.cjs']);
    expect(stderr).toBe('');
    return JSON.parse(stdout).sort();
  }

  const setupsIn = heading => blocksOf('other-rulesets.md', heading, 'yaml');
  const union = (...lists) => [...new Set(lists.flat())].sort();

  let preset: string[];
  let core: string[];
  beforeAll(async () => {
    writeFiles({ 'house.yaml': HOUSE }, folder);
    preset = await enabledBy('extends: [spectral-strict]');
    core = await enabledBy('extends: [spectral-strict/core]');
  });

  test('every rule of spectral:oas stays on with `all`, and not without', async () => {
    const stock = await enabledBy('extends: [[spectral:oas, all]]');
    expect(await enabledBy(setupsIn('Keep every rule of spectral:oas on')[0])).toEqual(union(stock, preset));
    expect(await enabledBy('extends: [[spectral:oas, all], spectral-strict]')).toEqual(preset);
    expect(preset).not.toContain('info-license');
  });

  test("core adds its rules to a ruleset built on spectral:oas, and keeps that one's choices", async () => {
    const [setup] = setupsIn('Add it to a ruleset that is built on spectral:oas');
    expect(await enabledBy(setup)).toEqual(union(await enabledBy(HOUSE), core));
    expect(await lintWithBoth('beside.yaml', setup)).toEqual([
      'house-summary:2:1',
      'info-license:2:1',
      'oas3-unused-component:7:1',
      ...OUR_FINDINGS,
    ]);
  });

  test("the whole preset undoes that one's choices if it comes last, and none if it comes first", async () => {
    expect(await enabledBy('extends: [./house.yaml, spectral-strict]')).toEqual(union(preset, 'house-summary'));
    const stock = await enabledBy('extends: [[spectral:oas, all]]');
    const added = preset.filter(name => !stock.includes(name));
    expect(await enabledBy(setupsIn('Let the other ruleset decide')[0])).toEqual(union(await enabledBy(HOUSE), added));
  });

  test('it and the OWASP ruleset leave each other alone', async () => {
    const [setup] = setupsIn('Add it to a ruleset with names of its own');
    expect(await enabledBy(setup)).toEqual([...preset, ...(await enabledBy(`extends: ['${OWASP}']`))].sort());
    expect(await lintWithBoth('beside.yaml', setup)).toEqual(
      expect.arrayContaining([...ALL_FINDINGS, expect.stringMatching(/^owasp:/)]),
    );
  });
});

describe('GitHub Actions', () => {
  const ROOT = `openapi: 3.0.3
info: { title: Shop, version: '1', contact: {} }
servers: [{ url: /v1 }]
paths: {}
components: { schemas: { Age: { $ref: schemas/age.yaml } } }
`;
  const WARNINGS = ['warning openapi.yaml:2 info-description', 'warning openapi.yaml:5 oas3-unused-component'];
  const ERROR = 'error schemas/age.yaml:2 oas3-valid-schema-example';

  const jobIn = heading => Object.values(parse(blocksOf('ci.md', heading, 'yaml')[0]).jobs)[0];

  /** Runs the `run` steps as a runner does, up to the first that fails. */
  async function runJob({ steps }, example) {
    writeFiles({ 'openapi.yaml': ROOT, 'schemas/age.yaml': `type: integer\nexample: ${example}\n` }, folder);
    const env = { CI: 'true', GITHUB_ACTIONS: 'true', npm_config_prefer_offline: 'true' };
    let log = '';
    for (const { run } of steps.filter(step => step.run)) {
      const { status, stdout } = await execute(folder, 'bash', ['-e', '-c', run], { env });
      log += stdout;
      if (status !== 0) return { status, annotations: annotationsIn(log) };
    }
    return { status: 0, annotations: annotationsIn(log) };
  }

  function annotationsIn(log) {
    return [...log.matchAll(/^::(error|warning|notice) (.*?)::./gm)].map(([, level, properties]) => {
      const { file, line, title } = Object.fromEntries(properties.split(',').map(pair => pair.split('=')));
      return `${level} ${file}:${line} ${title}`;
    });
  }

  test.each([
    ['fails on an error', 'x', { status: 1, annotations: [...WARNINGS, ERROR] }],
    ['passes with warnings', '3', { status: 0, annotations: WARNINGS }],
  ])(
    'the workflow annotates each file, and %s',
    async (_, example, expected) => {
      expect(await runJob(jobIn('Annotate pull requests on GitHub'), example)).toEqual(expected);
    },
    INSTALL_TIMEOUT,
  );

  test(
    'the SARIF workflow writes the file that it uploads, also when it fails',
    async () => {
      const job = jobIn('Upload to GitHub code scanning');
      const upload = job.steps.find(({ uses }) => uses?.includes('upload-sarif'));
      expect(await runJob(job, 'x')).toEqual({ status: 1, annotations: [...WARNINGS, ERROR] });
      expect(upload.if).toContain('!cancelled()');
      const { version, runs } = JSON.parse(fs.readFileSync(path.join(folder, upload.with.sarif_file), 'utf8'));
      const results = runs[0].results.map(({ level, ruleId, locations }) => {
        const { artifactLocation, region } = locations[0].physicalLocation;
        return `${level} ${artifactLocation.uri}:${region.startLine} ${ruleId}`;
      });
      expect([version, results]).toEqual(['2.1.0', [...WARNINGS, ERROR]]);
    },
    INSTALL_TIMEOUT,
  );
});
