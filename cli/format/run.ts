import path from 'node:path';
import { unique } from '../../lib/document/collections.js';
import { toUri } from '../../lib/document/uri.js';
import type { EditableText } from '../../lib/text/edit/editable-text.js';
import { Failure } from '../../lib/text/failure.js';
import { count, listOf } from '../../lib/text/wording.js';
import { Project } from '../../lib/transform/format/format.js';
import { fetchFor } from '../fetch-flags.js';
import { isUrl } from '../input/read.js';
import { expandPatterns } from '../lint/targets.js';
import {
  editable,
  formatFor,
  type InputFile,
  modelFor,
  type OutputOptions,
  readInput,
  writeOutput,
} from '../overlay/files.js';
import { loadLocal, RootFinder, uriOf } from './files.js';
import { readSteps, type StepFlags } from './steps.js';

const DIFF_MILLISECONDS = 3000;
// A file that is named alone and has one of these is a description that lacks its version.
const ROOT_FIELDS = ['info', 'paths', 'webhooks', 'components', 'x-tagGroups'];

interface FormatFlags extends StepFlags, OutputOptions {
  write?: boolean;
  check?: boolean;
}

const warn = (text: string): void => console.error(`Warning: ${text}`);

export async function runFormat(patterns: string[], flags: FormatFlags): Promise<void> {
  const steps = readSteps(flags, warn);
  const inputs = await readInputs(patterns, flags);
  const project = new Project(loadLocal);
  for (const [uri, input] of inputs) project.texts.set(uri, editable(input));

  const named = [...inputs.keys()].filter(uri => project.isRoot(uri));
  const finder = new RootFinder(project);
  const found = [...inputs].flatMap(([uri, { name }]) => {
    const root = project.isRoot(uri) ? uri : isUrl(uri) ? undefined : finder.rootOf(uri, named);
    if (root) return [root];
    if (inputs.size === 1 && ROOT_FIELDS.some(field => project.load(uri)?.root.at([field]))) return [uri];
    const problem = `${name} is no OpenAPI description, and none near it refers to it`;
    if (inputs.size === 1) throw new Failure(`${problem}.`);
    warn(`${problem}, so it stays as it is.`);
    return [];
  });
  for (const warning of project.format(unique(found), [...inputs.keys()], steps)) warn(warning);

  const textAt = (uri: string): EditableText => project.texts.get(uri) as EditableText;
  const others = [...project.edited].filter(uri => !inputs.has(uri)).map(uri => textAt(uri).name);
  if (others.length > 0)
    throw new Failure(
      `Nothing was written: this also changes ${listOf(others)}. Name every file of the description, with --write.`,
    );
  const results = [...inputs].map(([uri, input]) => ({
    input,
    model: modelFor(input, textAt(uri), flags),
    text: textAt(uri).print(formatFor(flags)),
  }));
  const changed = results.filter(({ input, text }) => text !== input.text);
  if (flags.check) await showChanges(changed);
  else if (flags.write) {
    for (const { input, text } of changed) await writeOutput(text, { output: input.name }, input);
    console.error(`Changed ${changed.length} of ${count(results.length, 'file')}.`);
  } else for (const { model, text } of results) await writeOutput(text, flags, model);
}

async function readInputs(patterns: string[], flags: FormatFlags): Promise<Map<string, InputFile>> {
  const { write, check } = flags;
  const files = await expandPatterns(patterns, {}, warn);
  const names = [
    ...files.map(name => (isUrl(name) ? name : path.relative('.', name))),
    ...(patterns.includes('-') ? ['-'] : []),
  ];
  if (names.length === 0) throw new Failure('No files to format.');
  if (names.length > 1 && !write && !check) throw new Failure('Several files need --write or --check.');
  if (write && names.some(name => name === '-' || isUrl(name))) throw new Failure('--write needs files.');
  const fetch = await fetchFor(flags);
  const inputs = new Map<string, InputFile>();
  for (const name of names) inputs.set(isUrl(name) ? toUri(name) : uriOf(name), await readInput(name, fetch));
  return inputs;
}

async function showChanges(changed: { input: InputFile; text: string }[]): Promise<void> {
  const { createTwoFilesPatch } = await import('diff');
  for (const { input, text } of changed) {
    const patch = createTwoFilesPatch(input.name, input.name, input.text, text, undefined, undefined, {
      timeout: DIFF_MILLISECONDS,
      context: 3,
    });
    process.stdout.write(patch?.slice(patch.indexOf('--- ')) ?? `${input.name}: too many lines differ to show them.\n`);
  }
  if (changed.length === 0) return;
  console.error(`${count(changed.length, 'file')} would change. Run with --write to format.`);
  process.exitCode = 1;
}
