// An overlay of 100 actions on GitHub's description, applied by us and by openapi-format. See docs/performance.md.
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { stringify } from 'yaml';
import { readJson } from './descriptions.mjs';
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

export function printOverlayTable(count) {
  const document = readJson(githubApi());
  const overlay = write(
    'overlay.yaml',
    stringify({ overlay: '1.0.0', info: { title: 'Benchmark', version: '1' }, actions: actionsFor(document) }),
  );
  const forms = { json: githubApi(), yaml: write('github.yaml', stringify(document)) };
  const output = (name, form) => path.join(LAB, `overlaid-${name}.${form}`);
  console.log('\n| 100 actions on github | overlay apply | openapi-format |\n| --- | --- | --- |');
  for (const [form, file] of Object.entries(forms)) {
    const cells = inTurns(count, [
      [bin('spectral-strict'), 'overlay', 'apply', file, overlay, '-o', output('ours', form)],
      [bin('openapi-format'), file, '--overlayFile', overlay, '--no-sort', '--no-bundle', '-o', output('theirs', form)],
    ]);
    console.log(`| ${form} | ${cells.join(' | ')} |`);
  }
  const [ours, theirs] = ['ours', 'theirs'].map(name => readJson(output(name, 'json')).paths);
  console.log(`\nThe paths of the two JSON results are ${isDeepStrictEqual(ours, theirs) ? 'equal' : 'not equal'}.`);
}
