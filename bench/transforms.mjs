// Formatting and an overlay of 100 actions beside openapi-format, and bundling beside Redocly. See docs/performance.md.
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { stringify } from 'yaml';
import { DESCRIPTIONS, readJson, split } from './descriptions.mjs';
import { bin, githubApi, LAB, write } from './lab.mjs';
import { inTurns } from './measure.mjs';

/** Updates, additions and removals in equal parts, and four actions that reach every path. */
function actionsFor({ paths }) {
  const single = Object.keys(paths)
    .filter(name => paths[name].get?.externalDocs)
    .slice(0, 96)
    .map((name, index) => {
      const target = `$.paths['${name}'].get`;
      return [
        { target, update: { summary: `Summary ${index}` } },
        { target, update: { 'x-sdk': { group: 'github', position: index } } },
        { target: `${target}.externalDocs`, remove: true },
      ][index % 3];
    });
  const broad = ['get', 'post', 'put', 'delete'].map(method => ({
    target: `$.paths.*.${method}`,
    update: { 'x-method': method },
  }));
  return [...single, ...broad];
}

function printBundleTable(count) {
  console.log('\n| Bundle | spectral-strict | Redocly |\n| --- | --- | --- |');
  const inJson = DESCRIPTIONS.split();
  const inYaml = split(readJson(githubApi()), 'split-yaml', 'yaml');
  for (const [file, from, to] of [
    [inJson, 'JSON', 'JSON'],
    [inJson, 'JSON', 'YAML'],
    [inYaml, 'YAML', 'YAML'],
  ]) {
    const commandOf = name => [bin(name), 'bundle', file, '-o', path.join(LAB, `bundle-${name}.${to.toLowerCase()}`)];
    console.log(`| ${from} to ${to} | ${inTurns(count, ['spectral-strict', 'redocly'].map(commandOf)).join(' | ')} |`);
  }
}

export function printTransformTable(count) {
  const document = readJson(githubApi());
  const actions = actionsFor(document);
  const overlay = write(
    'overlay.yaml',
    stringify({ overlay: '1.0.0', info: { title: 'Benchmark', version: '1' }, actions }),
  );
  const output = (name, file) => path.join(LAB, `transformed-${name}${path.extname(file)}`);
  const row = (title, file, ours, theirs) => {
    const cells = inTurns(count, [
      [bin('spectral-strict'), ...ours, '-o', output('ours', file)],
      [bin('openapi-format'), file, ...theirs, '-o', output('theirs', file)],
      [bin('openapi-format'), file, ...theirs, '--no-bundle', '-o', output('theirs', file)],
    ]);
    console.log(`| ${title} | ${cells.join(' | ')} |`);
  };
  console.log('\n| Job | spectral-strict | openapi-format | with --no-bundle |\n| --- | --- | --- | --- |');
  for (const [name, file] of [
    ['github', githubApi()],
    ['stripe', DESCRIPTIONS.stripe()],
  ])
    row(`format ${name}`, file, ['format', file], []);
  row(
    '100 actions on github',
    githubApi(),
    ['overlay', 'apply', githubApi(), overlay],
    ['--overlayFile', overlay, '--no-sort'],
  );
  const [ours, theirs] = ['ours', 'theirs'].map(name => readJson(output(name, githubApi())).paths);
  console.log(
    `\nThe paths of the two overlaid results are ${isDeepStrictEqual(ours, theirs) ? 'equal' : 'not equal'}.`,
  );
  printBundleTable(count);
}
