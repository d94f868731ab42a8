// Builds dist/: each entry as one file that imports only what every Spectral host supplies.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { build } from 'esbuild';

const ENTRIES = {
  'spectral-strict': 'rulesets/spectral-strict.ts',
  core: 'rulesets/core.ts',
  functions: 'functions/index.ts',
  http: 'lib/http/index.ts',
};
const FUNCTIONS = fs
  .readdirSync('functions')
  .filter(file => file !== 'index.ts')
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

function writeTypes() {
  const manifest = createRequire(import.meta.url).resolve('typescript/package.json');
  const tsc = path.join(path.dirname(manifest), JSON.parse(fs.readFileSync(manifest, 'utf8')).bin.tsc);
  execFileSync(process.execPath, [tsc, '--emitDeclarationOnly'], { stdio: ['ignore', 2, 2] });
}

fs.rmSync('dist', { recursive: true, force: true });
writeNotices(
  await Promise.all([
    build({ ...COMMON, entryPoints: ENTRIES, outdir: 'dist', format: 'esm', outExtension: { '.js': '.mjs' } }),
    build({
      ...COMMON,
      entryPoints: ENTRIES,
      outdir: 'dist',
      format: 'cjs',
      outExtension: { '.js': '.cjs' },
      footer: UNWRAP_DEFAULT,
    }),
    build({ ...COMMON, entryPoints: FUNCTIONS, outdir: 'dist/functions', format: 'esm' }),
  ]),
);
writeTypes();
