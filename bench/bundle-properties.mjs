// Checks what `bundle` promises, on real descriptions: LIST
// Each line of LIST is the path of a root file. Build first.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { parse } from 'yaml';
import { toHttpService } from '../dist/http.mjs';
import { PROJECT } from './lab.mjs';

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'bundle-'));
const command = (...args) =>
  spawnSync(process.execPath, [path.join(PROJECT, 'dist/cli.cjs'), ...args, '--no-remote'], {
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
const MAX_HOPS = 20;
const isObject = value => typeof value === 'object' && value !== null;

/** Follows references with another parser and resolver than ours. */
class Files {
  data = {};

  read(file) {
    const text = this.data[file] === undefined && fs.readFileSync(file, 'utf8');
    const options = { merge: true, stringKeys: true, logLevel: 'silent', strict: false, maxAliasCount: -1 };
    if (text !== false) this.data[file] = /\.(json|ya?ml)$/.test(file) ? parse(text, options) : text;
    return this.data[file];
  }

  locate(reference, from) {
    const [address, pointer = ''] = reference.split('#');
    const file = address ? path.resolve(path.dirname(from), decodeURIComponent(address)) : from;
    if (!fs.statSync(file, { throwIfNoEntry: false })?.isFile()) return undefined;
    const keys = pointer.split('/').filter(Boolean);
    const found = keys.reduce(
      (place, key) =>
        place && this.members(place).get(decodeURIComponent(key).replaceAll('~1', '/').replaceAll('~0', '~')),
      { value: this.read(file), file },
    );
    return found?.value === undefined ? undefined : found;
  }

  step({ value, file }) {
    return typeof value?.$ref === 'string' ? this.locate(value.$ref, file) : undefined;
  }

  /** What stands beside a `$ref` goes over its target. */
  members(place, isShallow = true, hops = MAX_HOPS) {
    const own = Object.entries(isObject(place.value) ? place.value : {}).map(([key, value]) => [
      key,
      { ...place, value },
    ]);
    const isPassed = hops > 0 && (!isShallow || own.length === 1);
    const target = isPassed ? this.step(place) : undefined;
    return new Map(
      target ? [...this.members(target, isShallow, hops - 1), ...own.filter(([key]) => key !== '$ref')] : own,
    );
  }

  end(place, hops = MAX_HOPS) {
    const target = hops > 0 && this.step(place);
    return target ? this.end(target, hops - 1) : place;
  }
}

/** The path to a value that the bundle has otherwise than its source, with all references followed. */
function firstDifference(files, source, bundle) {
  const seen = new Map();
  const queue = [source, bundle].map(file => ({ value: files.read(file), file }));
  for (const pairs = [[...queue, []]], rest = pairs.values(); ; ) {
    const [a, b, keys] = rest.next().value ?? [];
    if (!a) return undefined;
    if (!b) return keys;
    if (a.value?.$ref && a.value.$ref === b.value?.$ref && !files.step(b)) continue;
    const [x, y] = [a, b].map(place => files.end(place).value);
    if (keys.at(-2) === 'mapping' && typeof x === 'string' && x !== y) {
      const [from, to] = [a, b].map(({ value, file }) => files.locate(value, file));
      if (from) pairs.push([from, to, [...keys, '$ref']]);
    } else if (!isObject(x)) {
      // An empty section of components may be filled.
      const isFilled = x === null && keys[0] === 'components' && keys.length <= 2;
      if (x !== y && !isFilled && !['externalValue', 'operationRef'].includes(keys.at(-1))) return keys;
    } else if (!seen.get(a.value)?.has(b.value)) {
      seen.set(a.value, (seen.get(a.value) ?? new Set()).add(b.value));
      const others = files.members(b, false);
      for (const [key, inner] of files.members(a, false)) pairs.push([inner, others.get(key), [...keys, key]]);
    }
  }
}

function pathOfChange(a, b) {
  if (isDeepStrictEqual(a, b)) return undefined;
  if (!isObject(a) || !isObject(b))
    return [`: ${JSON.stringify(a)?.slice(0, 60)}, then ${JSON.stringify(b)?.slice(0, 60)}`];
  const key = Object.keys({ ...a, ...b }).find(name => !isDeepStrictEqual(a[name], b[name]));
  return key === undefined ? [] : [key, ...pathOfChange(a[key], b[key])];
}

/** Without what names a place. */
function modelOf(files, source) {
  const model = toHttpService(files.read(source), { source, files: files.data });
  const isPlace = key => /^(id|via|source|\w+Source|\$ref|mapping|extensions|x-.*|externalValue)$/.test(key);
  return JSON.parse(JSON.stringify(model, (key, value) => (isPlace(key) ? undefined : value)));
}

/** `lint --bundle` lints the bundle, and reports on the source's files, so the two can be compared by place. */
function findings(file, ...flags) {
  const results = JSON.parse(command('lint', file, '-r', 'spectral-strict', '-f', 'json', ...flags).stdout);
  return new Set(results.map(({ code, source, path: keys }) => `${code} ${source}#/${keys.join('/')}`));
}

function faultsOf(root) {
  const [yaml, json, flat] = ['api.yaml', 'api.json', 'flat.json'].map(name => path.join(folder, name));
  for (const flags of [[yaml], [json], [flat, '--dereferenced']]) {
    const { status, stderr } = command('bundle', root, '--keep-urls', '-o', ...flags);
    if (status !== 0) return { refusal: stderr.split('\n')[0] };
  }
  const files = new Files();
  const faults = [];
  const difference = firstDifference(files, root, yaml);
  if (difference) faults.push(`differs at ${difference.join(' ')}`);
  const inFormats = pathOfChange(files.read(yaml), files.read(json));
  if (inFormats) faults.push(`YAML and JSON differ at ${inFormats.join(' ')}`);
  const inModels = pathOfChange(modelOf(files, root), modelOf(files, yaml));
  if (inModels) faults.push(`the HTTP model differs at ${inModels.join(' ')}`);
  if (command('bundle', yaml, '--keep-urls').stdout !== fs.readFileSync(yaml, 'utf8')) faults.push('not idempotent');
  const [before, after] = [findings(root), findings(root, '--bundle')];
  const lost = [...before].filter(one => !after.has(one)).map(one => `lost ${one}`);
  const gained = [...after].filter(one => !before.has(one)).map(one => `gained ${one}`);
  return { faults, changes: [...lost, ...gained], total: before.size };
}

const roots = fs.readFileSync(process.argv[2], 'utf8').split('\n').filter(Boolean);
const tally = { bundled: 0, faulty: 0, sameFindings: 0, findings: 0, changed: 0 };
for (const root of roots) {
  const { refusal, faults = [], changes = [], total } = faultsOf(path.resolve(root));
  for (const line of [refusal ?? [], faults, changes].flat()) console.log(`${root}: ${line}`);
  if (refusal) continue;
  tally.bundled++;
  tally.faulty += Number(faults.length > 0);
  tally.sameFindings += Number(changes.length === 0);
  tally.findings += total;
  tally.changed += changes.length;
}
fs.rmSync(folder, { recursive: true });
console.log(
  `${tally.bundled} of ${roots.length} were bundled. ${tally.bundled - tally.faulty} have the same data and HTTP model, ` +
    `and ${tally.sameFindings} the same findings: of ${tally.findings}, ${tally.changed} are lost or new.`,
);
process.exitCode = tally.faulty > 0 ? 1 : 0;
