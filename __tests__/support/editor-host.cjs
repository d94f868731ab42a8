// Loads a ruleset as the VS Code extension does, but with no network, and lints a file: RULESET DOCUMENT.
const fs = require('node:fs');
const path = require('node:path');
const { Document, Spectral } = require('@stoplight/spectral-core');
const { Yaml } = require('@stoplight/spectral-parsers');
const { bundleRuleset } = require('@stoplight/spectral-ruleset-bundler');
const { commonjs } = require('@stoplight/spectral-ruleset-bundler/plugins/commonjs');
const { stdin } = require('@stoplight/spectral-ruleset-bundler/plugins/stdin');
const { runtime } = require('@stoplight/spectral-ruleset-bundler/presets/runtime');
const { migrateRuleset } = require('@stoplight/spectral-ruleset-migrator');

async function main(rulesetFile, source) {
  const io = { fs, fetch: url => Promise.reject(new Error(`Tried to fetch ${url}`)) };
  const isData = /\.(json|ya?ml)$/.test(rulesetFile);
  const entry = isData ? path.resolve('.spectral.js') : rulesetFile;
  const plugins = [...runtime(io), commonjs()];
  if (isData) plugins.unshift(stdin(await migrateRuleset(rulesetFile, { format: 'esm', ...io }), entry));
  const code = await bundleRuleset(entry, { target: 'runtime', plugins });
  const spectral = new Spectral();
  spectral.setRuleset(Function(`return ${code}`)());
  const results = await spectral.run(new Document(fs.readFileSync(source, 'utf8'), Yaml, source));
  const hosts = ['core', 'rulesets'].map(name =>
    require.resolve(`@stoplight/spectral-${name}`).replace(/dist.index\.js$/, 'package.json'),
  );
  console.log(JSON.stringify({ versions: hosts.map(file => require(file).version), results }));
}

main(...process.argv.slice(2).map(file => path.resolve(file)));
