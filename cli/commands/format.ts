import { type Command, Option } from 'commander';
import { unique } from '../../lib/document/collections.js';
import { isUrl } from '../../lib/document/uri.js';
import { gapsIn, listGaps } from '../../lib/project/gaps.js';
import { isDescription, isMarkdown, type Project, treeOf } from '../../lib/project/project.js';
import { Failure } from '../../lib/text/failure.js';
import { isObject } from '../../lib/text/json.js';
import { count, listOf } from '../../lib/text/wording.js';
import { formatProjects, isNeededFor, type Steps } from '../../lib/transform/format/format.js';
import { applyOverlayFiles } from '../../lib/transform/overlay/overlay-file.js';
import { readSteps, type StepFlags } from '../io/format-options.js';
import { log, warn } from '../io/log.js';
import { expandPatterns } from '../io/patterns.js';
import { RootFinder } from '../io/root-finder.js';
import { editable, type Input, type LoadFlags, openSources, type Sources } from '../io/sources.js';
import { formatFor, write } from '../io/write.js';
import { diffOf } from '../report/diff.js';
import type { Outcome } from '../report/exit-code.js';
import { repeatable, withLoadFlags } from './flags.js';

// A file that is named alone and has one of these is a description that lacks its version.
const ROOT_FIELDS = ['info', 'paths', 'webhooks', 'components', 'x-tagGroups'];

interface Flags extends StepFlags, LoadFlags {
  overlayFile?: string[];
  output?: string;
  write?: boolean;
  check?: boolean;
}

export function define(command: Command): void {
  const output = new Option('-o, --output <file>', 'write here, as JSON or YAML by the extension');
  command
    .description('sort, filter and rename, keeping comments and the way values are written')
    .argument('<files...>', 'descriptions or their fragments: files, globs, or "-" for standard input')
    .addOption(output.conflicts(['write', 'check']))
    .addOption(new Option('--write', 'change the files in place').conflicts('check'))
    .option('--check', 'show what would change, and exit with 1 if anything would')
    .option('--sortFile <file>', 'the order of keys and lists')
    .option('--sortComponentsFile <file>', 'the kinds of components to sort by name')
    .option('--no-sort', 'keep the order')
    .option('--casingFile <file>', 'the style of each kind of name')
    .option('--fix-casing', 'give each other kind of name the style that dominates, as name-casing asks')
    .option('--filterFile <file>', 'what to remove')
    .option('--overlayFile <file>', 'an overlay to apply first; repeatable', repeatable);
  withLoadFlags(command);
}

export async function run(patterns: string[], flags: Flags): Promise<Outcome> {
  const sources = await openSources(flags);
  const steps = readSteps(flags, sources);
  const inputs = await readInputs(patterns, flags, sources);
  const projects = await loadProjects(inputs, flags, sources);
  for (const project of projects.values()) checkGaps(project, steps);
  const formatted = formatProjects([...projects.values()], steps);
  const overlaid = [...projects].flatMap(([root, project]) => (project.treeAt() === treeOf(root) ? [] : [root.name]));
  checkAllNamed(unique([...overlaid, ...formatted.edited]), inputs);

  const results = inputs.map(input => {
    const tree = projects.get(input)?.treeAt() ?? treeOf(input);
    const format = formatFor(flags) ?? tree.format;
    // A conversion gets plain UTF-8, since most readers of JSON take nothing else.
    const saved = format === tree.format ? input.saved : undefined;
    return { input, file: flags.write ? input.name : flags.output, text: formatted.print(tree, format), saved };
  });
  const changed = results.filter(({ input, text }) => text !== input.text);
  if (flags.check) await showChanges(changed);
  else await write(...(flags.write ? changed : results));
  if (flags.write) log(`Changed ${changed.length} of ${count(results.length, 'file')}.`);
  return { hasFailed: flags.check && changed.length > 0 };
}

async function readInputs(patterns: string[], flags: Flags, sources: Sources): Promise<Input[]> {
  const matches = await expandPatterns(patterns, warn);
  const names = matches.filter(name => !isMarkdown(name));
  if (names.length === 0) throw new Failure('No files to format.');
  if (names.length > 1 && !flags.write && !flags.check) throw new Failure('Several files need --write or --check.');
  if (flags.write && names.some(name => name === '-' || isUrl(name))) throw new Failure('--write needs files.');
  return Promise.all(names.map(name => sources.named(name)));
}

/** The descriptions that are named, and those that the named fragments belong to, by their roots and with overlays applied. */
async function loadProjects(inputs: Input[], flags: Flags, sources: Sources): Promise<Map<Input, Project>> {
  const overlays = (await Promise.all((flags.overlayFile ?? []).map(name => sources.named(name)))).map(editable);
  const projects = new Map<Input, Project>();
  async function load(root: Input): Promise<void> {
    const text = editable(root);
    for (const warning of applyOverlayFiles(text, overlays)) warn(warning);
    projects.set(root, await sources.project(root, text.reread()));
  }

  for (const input of inputs) if (isDescription(treeOf(input))) await load(input);
  const finder = new RootFinder(sources);
  for (const input of inputs) {
    if ([...projects.values()].some(({ files }) => files.has(input.uri))) continue;
    const { data } = editable(input);
    const looksLikeRoot = inputs.length === 1 && isObject(data) && ROOT_FIELDS.some(field => field in data);
    const root = finder.rootOf(input.uri) ?? (looksLikeRoot ? input : undefined);
    const problem = `${input.name} is no OpenAPI description, and none near it refers to it`;
    if (root && !projects.has(root)) await load(root);
    else if (inputs.length === 1) throw new Failure(`${problem}.`);
    else warn(`${problem}, so it stays as it is.`);
  }
  return projects;
}

function checkGaps(project: Project, steps: Steps): void {
  const gaps = gapsIn(project);
  const needed = gaps.filter(gap => isNeededFor(steps, gap));
  const refusal = 'Nothing was written: filters and casing need the whole description.';
  if (needed.length > 0) throw new Failure([...listGaps(needed, project), refusal].join('\n'));
  for (const line of listGaps(gaps, project)) warn(line);
}

function checkAllNamed(edited: string[], inputs: Input[]): void {
  const others = edited.filter(name => !inputs.some(input => input.name === name));
  for (const url of others.filter(isUrl)) warn(`The filter would also change ${url}, which stays as it is.`);
  const files = listOf(others.filter(name => !isUrl(name)));
  const advice = 'Name every file of the description, with --write.';
  if (files) throw new Failure(`Nothing was written: this also changes ${files}. ${advice}`);
}

async function showChanges(changed: { input: Input; text: string }[]): Promise<void> {
  for (const { input, text } of changed) process.stdout.write(await diffOf(input.name, input.text, text));
  if (changed.length > 0) log(`${count(changed.length, 'file')} would change. Run with --write to format.`);
}
