// Builds dist/: each entry as one file that imports only what every Spectral host supplies.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { build } from 'esbuild';
import { writeTypes } from './types.mjs';
import { writeValidators } from './validators.mjs';

const RULESETS = {
  'spectral-strict': 'rulesets/spectral-strict.ts',
  core: 'rulesets/core.ts',
  overlay: 'rulesets/overlay.ts',
  style: 'rulesets/style.ts',
  postman: 'rulesets/postman.ts',
};
const LIBRARIES = {
  functions: 'functions/index.ts',
  http: 'lib/traffic/index.ts',
  transform: 'lib/transform/index.ts',
};
const MOCK_LIBRARY = 'cli/server/index.ts';
const PRETTIER_PLUGIN = 'cli/prettier.ts';
const FUNCTIONS = fs
  .readdirSync('functions')
  .filter(file => file.endsWith('.ts') && file !== 'index.ts')
  .map(file => `functions/${file}`);

const COMMON = {
  bundle: true,
  platform: 'neutral',
  mainFields: ['module', 'main'],
  external: ['@stoplight/spectral-*'],
  // Spectral parses rulesets with Rollup 2, which knows no later syntax.
  target: 'es2020',
  minify: true,
  legalComments: 'none',
  metafile: true,
  logLevel: 'warning',
};

// For Node before 20.19, which cannot require() an ES module. `require` then gives the ruleset itself, as `import` does.
const UNWRAP_DEFAULT = { js: 'if (module.exports.default) module.exports = module.exports.default;' };

function writeNotices(results) {
  const inputs = results.flatMap(result => Object.keys(result.metafile.inputs));
  const folders = new Set(inputs.flatMap(input => input.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []));
  const notices = [...folders].sort().map(folder => {
    const licence = fs.readdirSync(folder).find(file => /^licen[cs]e/i.test(file));
    return `${folder.replace(/^.*node_modules\//, '')}\n\n${fs.readFileSync(path.join(folder, licence), 'utf8').trim()}\n`;
  });
  fs.writeFileSync('dist/THIRD-PARTY-NOTICES.txt', notices.join('\n\n'));
}

/**
 * Spectral passes a ruleset through Rollup on every run, which takes time for each node of its syntax tree. Held in one
 * string, our code is one node. Spectral evaluates the result with `Function` too, so this asks nothing new of a host.
 */
function asOpaqueModule(code, imports) {
  const hosts = [...new Set(imports.map(({ path }) => path))];
  return [
    '// Built from the TypeScript sources of spectral-strict. Bundled libraries: see THIRD-PARTY-NOTICES.txt.',
    ...hosts.map((name, index) => `import * as host${index} from '${name}';`),
    `const hosts = { ${hosts.map((name, index) => `'${name}': host${index}`).join(', ')} };`,
    'const built = {};',
    `new Function('module', 'require', ${JSON.stringify(`'use strict';${code}`)})(built, name => hosts[name]);`,
    'export default built.exports.default;\n',
  ].join('\n');
}

async function buildForSpectral(entryPoints, outdir, extension) {
  const result = await build({
    ...COMMON,
    entryPoints,
    outdir,
    format: 'cjs',
    outExtension: { '.js': extension },
    write: false,
  });
  fs.mkdirSync(outdir, { recursive: true });
  for (const { path: file, text } of result.outputFiles) {
    const { imports } = result.metafile.outputs[`${outdir}/${path.basename(file)}`];
    fs.writeFileSync(file, asOpaqueModule(text, imports));
  }
  return result;
}

/** Loads Spectral's engine only once something of it is used. Our own rules import it, and mostly run without. */
const lazyEngine = {
  name: 'lazy-engine',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^@stoplight\/spectral-(core|functions)$/ }, ({ path: name, namespace }) =>
      namespace === 'lazy' ? { path: name, external: true } : { path: name, namespace: 'lazy' },
    );
    onLoad({ filter: /./, namespace: 'lazy' }, ({ path: name }) => {
      const names = Object.keys(createRequire(import.meta.url)(name));
      const getters = names.map(key => `get ${key}() { return require('${name}').${key}; }`);
      return { contents: `module.exports = { ${getters.join()} };` };
    });
  },
};

/** Keeps the servers out of the command's file, which every command must parse. */
const serversApart = {
  name: 'servers-apart',
  setup({ onResolve }) {
    onResolve({ filter: /\/server\/serve\.js$/ }, () => ({ path: './serve.cjs', external: true }));
  },
};

/** CommonJS starts faster than an ES module, and runs each lazily imported part only when it is reached. */
function buildForNode(entry, outfile, firstLine = '') {
  return build({
    ...COMMON,
    entryPoints: [entry],
    outfile,
    platform: 'node',
    format: 'cjs',
    target: 'node20',
    external: Object.keys(JSON.parse(fs.readFileSync('package.json', 'utf8')).dependencies),
    // Its build for Node is 70 CommonJS files, which take longer to start than this one.
    alias: { yaml: './node_modules/yaml/browser/index.js' },
    plugins: [lazyEngine, serversApart],
    supported: { 'dynamic-import': false },
    define: { 'import.meta.url': 'ownUrl' },
    banner: {
      js: `${firstLine}'use strict';const ownUrl = require('node:url').pathToFileURL(__filename).href;`,
    },
  });
}

writeValidators();
fs.rmSync('dist', { recursive: true, force: true });
const results = await Promise.all([
  buildForSpectral(RULESETS, 'dist', '.mjs'),
  buildForSpectral(FUNCTIONS, 'dist/functions', '.js'),
  build({ ...COMMON, entryPoints: LIBRARIES, outdir: 'dist', format: 'esm', outExtension: { '.js': '.mjs' } }),
  build({
    ...COMMON,
    entryPoints: { ...RULESETS, ...LIBRARIES },
    outdir: 'dist',
    format: 'cjs',
    outExtension: { '.js': '.cjs' },
    footer: UNWRAP_DEFAULT,
  }),
  buildForNode('cli/main.ts', 'dist/cli.cjs', '#!/usr/bin/env node\n'),
  buildForNode('cli/server/serve.ts', 'dist/serve.cjs'),
  buildForNode(MOCK_LIBRARY, 'dist/mock.cjs'),
  buildForNode('lib/mock/lifelike.ts', 'dist/lifelike.cjs'),
  build({
    ...COMMON,
    entryPoints: [PRETTIER_PLUGIN],
    outfile: 'dist/prettier.cjs',
    platform: 'node',
    format: 'cjs',
    external: ['prettier'],
  }),
]);
fs.writeFileSync('dist/mock.mjs', "import mock from './mock.cjs';\nexport const { createMockServer } = mock;\n");
writeNotices(results);
writeTypes({
  esm: Object.values({ ...RULESETS, ...LIBRARIES, mock: MOCK_LIBRARY }),
  cjs: Object.values({ ...RULESETS, ...LIBRARIES, mock: MOCK_LIBRARY, prettier: PRETTIER_PLUGIN }),
});
