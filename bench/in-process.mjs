// What whole-process timings hide: our rules' own time as a description grows, the heap over 500 runs, and merging.
import fs from 'node:fs';
import path from 'node:path';
import { Document, Spectral } from '@stoplight/spectral-core';
import parsers from '@stoplight/spectral-parsers';
import core from '../dist/core.mjs';
import { mergeOperations, toHttpService } from '../dist/http.mjs';
import spectralStrict from '../dist/spectral-strict.mjs';
import { DESCRIPTIONS } from './descriptions.mjs';
import { PROJECT } from './lab.mjs';

const lint = (spectral, file) => spectral.run(new Document(fs.readFileSync(file, 'utf8'), parsers.Yaml, file));

async function ruleTime(file) {
  let milliseconds = 0;
  const timed =
    check =>
    (...args) => {
      const start = performance.now();
      const results = check(...args);
      milliseconds += performance.now() - start;
      return results;
    };
  const rules = Object.entries(core.rules).map(([name, rule]) => [
    name,
    { ...rule, then: { ...rule.then, function: timed(rule.then.function) } },
  ]);
  const spectral = new Spectral();
  spectral.setRuleset({ rules: Object.fromEntries(rules) });
  await lint(spectral, file);
  return milliseconds;
}

async function heapAfter(runs, spectral) {
  for (let run = 0; run < runs; run++) await lint(spectral, path.join(PROJECT, 'examples/petshop.yaml'));
  globalThis.gc();
  return process.memoryUsage().heapUsed / 2 ** 20;
}

const editor = new Spectral();
editor.setRuleset(spectralStrict);
// The first runs fill the heap with compiled code.
const [before, after] = [await heapAfter(2000, editor), await heapAfter(500, editor)];
console.log(`\nHeap before and after 500 runs: ${before.toFixed(1)} MB, ${after.toFixed(1)} MB`);

const [small, large] = [
  await ruleTime(DESCRIPTIONS['generated-1x']()),
  await ruleTime(DESCRIPTIONS['generated-10x']()),
];
console.log(
  `Our rules at 1 and 10 times the size: ${small.toFixed(0)} ms, ${large.toFixed(0)} ms (${(large / small).toFixed(1)} times)`,
);

/** Exchanges over 50 routes, each with a value of its own, merged with their conflicts. */
function mergeTime(count) {
  const operations = Array.from({ length: count }, (_, n) => {
    const text = JSON.stringify({ id: n % 7 ? n : `${n}`, [`field${n % 11}`]: [{ name: `item ${n}` }] });
    const entry = {
      request: { method: 'GET', url: `https://api.test/items${n % 50}/${n}?page=${n}` },
      response: { status: n % 9 ? 200 : 404, content: { mimeType: 'application/json', text } },
    };
    return toHttpService({ log: { entries: [entry] } }).operations[0];
  });
  const start = performance.now();
  const { conflicts } = mergeOperations(operations);
  return `${(performance.now() - start).toFixed(0)} ms (${conflicts.length} conflicts)`;
}

console.log(`Merging 5,000 and 50,000 exchanges: ${mergeTime(5000)}, ${mergeTime(50_000)}`);
