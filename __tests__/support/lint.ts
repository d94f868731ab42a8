import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { Document, Spectral } from '@stoplight/spectral-core';
import { Yaml } from '@stoplight/spectral-parsers';
import core from '../../rulesets/core.js';

const folders: string[] = [];
afterAll(() => {
  for (const folder of folders) fs.rmSync(folder, { recursive: true, force: true });
});

/** Removes the indentation that a template literal has from the code around it. */
export function dedent(text) {
  const lines = text.replace(/^\n/, '').trimEnd().split('\n');
  const indent = Math.min(...lines.filter(line => line.trim()).map(line => line.search(/\S/)));
  return `${lines.map(line => line.slice(indent)).join('\n')}\n`;
}

export function writeFiles(files, folder = tempFolder()) {
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(
      path.join(folder, name),
      typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content, null, 1),
    );
  }
  return folder;
}

export function tempFolder() {
  folders.push(fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'spectral-strict-'))));
  return folders.at(-1);
}

export function spectralWith(ruleset = core, options = {}) {
  const spectral = new Spectral(options);
  spectral.setRuleset(ruleset);
  return spectral;
}

const HOST_CODES = ['parser', 'invalid-ref', 'unrecognized-format'];

function summarize(results, folder = '') {
  return results
    .filter(result => !HOST_CODES.includes(result.code))
    .map(({ code, source, range, message, path: jsonPath }) => ({
      rule: code,
      file: source ? path.relative(folder, source) : '',
      line: range.start.line + 1,
      path: jsonPath.join('/'),
      message,
    }));
}

export async function lintFile(folder, name, spectral = spectralWith()) {
  const source = path.join(folder, name);
  return summarize(await spectral.run(new Document(fs.readFileSync(source, 'utf8'), Yaml, source)), folder);
}

/** Lints text or data through the real engine. */
export async function lint(document, spectral = spectralWith()) {
  const text = typeof document === 'string' ? document : JSON.stringify(document, null, 1);
  return summarize(await spectral.run(new Document(text, Yaml)));
}

/** Lints the first of several files. */
export const lintFiles = (files, spectral = spectralWith()) =>
  lintFile(writeFiles(files), Object.keys(files)[0], spectral);

/** Each `#! text` marks a finding on its line with that text in its message. There must be no other finding. */
export async function expectMarked(input, rules, spectral = spectralWith()) {
  const entries = Object.entries(typeof input === 'string' ? { '': input } : input).map(([name, text]) => [
    name,
    dedent(text),
  ]);
  const all = await (typeof input === 'string'
    ? lint(entries[0][1], spectral)
    : lintFiles(Object.fromEntries(entries), spectral));
  const unmet = entries.flatMap(([file, text]) =>
    text.split('\n').flatMap((line, index) =>
      line
        .split(' #!')
        .slice(1)
        .map(part => ({ file, line: index + 1, text: part.trim() })),
    ),
  );
  const unexpected = all
    .filter(finding => rules.test(finding.rule) || finding.message.startsWith('This rule stopped'))
    .filter(({ file, line, message }) => {
      const index = unmet.findIndex(mark => mark.file === file && mark.line === line && message.includes(mark.text));
      return index === -1 || unmet.splice(index, 1).length === 0;
    });
  expect({ unexpected, unmet }).toEqual({ unexpected: [], unmet: [] });
}

/** One test for each named document. */
export function testMarked(rules, documents, ruleset = core) {
  test.each(Object.entries(documents))('%s', (_, input) => expectMarked(input, rules, spectralWith(ruleset)));
}

const HEADS = { '2.0': "swagger: '2.0'", '3.0': 'openapi: 3.0.3', '3.1': 'openapi: 3.1.0', '3.2': 'openapi: 3.2.0' };
const indented = (text, depth) => dedent(text).replace(/^(?=.)/gm, ' '.repeat(depth));

export const api = (version, body) => `${HEADS[version]}\n${dedent(body)}`;

/** A description that holds only these named schemas. `@Name` is short for a reference to one. */
export function schemas(version, body) {
  const text =
    version === '2.0' ? `definitions:\n${indented(body, 2)}` : `components:\n  schemas:\n${indented(body, 4)}`;
  return withShortRefs(version, api(version, text));
}

/** A description with one `POST /a`, and optionally named schemas. */
export function operation(version, body, named = '{}') {
  return `${schemas(version, named)}paths:\n  /a:\n    post:\n${withShortRefs(version, indented(body, 6))}`;
}

const withShortRefs = (version, text) =>
  text.replace(/(?<=[\s[])@(\w+)/g, `{ $ref: '#/${version === '2.0' ? 'definitions' : 'components/schemas'}/$1' }`);
