import { type Command, Option } from 'commander';
import { unique } from '../../lib/document/collections.js';
import { isUrl } from '../../lib/document/uri.js';
import { gapsIn, listGaps } from '../../lib/project/gaps.js';
import { isDescription, isMarkdown, Project, treeOf } from '../../lib/project/project.js';
import { Failure } from '../../lib/text/failure.js';
import { isObject } from '../../lib/text/json.js';
import type { TextFormat } from '../../lib/text/syntax.js';
import { count, listOf } from '../../lib/text/wording.js';
import { formatProjects, isNeededFor, type Steps } from '../../lib/transform/format/format.js';
import { applyOverlayFiles } from '../../lib/transform/overlay/overlay-file.js';
import { bundled } from '../io/bundling.js';
import { extendedBy } from '../io/extended.js';
import { type FormatFlags, withConfig } from '../io/format-config.js';
import { readSteps } from '../io/format-options.js';
import { log, warn } from '../io/log.js';
import { movedTo } from '../io/moving.js';
import { expandPatterns } from '../io/patterns.js';
import { RootFinder } from '../io/root-finder.js';
import { editable, type Input, type LoadFlags, openSources, type Sources } from '../io/sources.js';
import { formatFor, write } from '../io/write.js';
import { diffOf } from '../report/diff.js';
import type { Outcome } from '../report/exit-code.js';
import { BUNDLE, KEEP_URLS, repeatable, withLoadFlags } from './flags.js';

// A file that is named alone and has one of these is a description that lacks its version.
const ROOT_FIELDS = ['info', 'paths', 'webhooks', 'components', 'x-tagGroups'];

type Flags = FormatFlags & LoadFlags & { failOnWarnings?: boolean };

// Those of openapi-format that we answer with a message, or that ask for what we do anyway.
const OTHER_FLAGS = [
  '-g, --generateFile <file>',
  '--convertTo <version>',
  '--split',
  '-p, --playground',
  '--yamlCompat <version>',
  '--lineWidth <width>',
  '--yamlQuoteStyle <style>',
  '--keepComments',
  '-v, --verbose',
];

export function define(command: Command): void {
  const notInPlace = (flags: string, text: string, ...others: string[]): Option =>
    new Option(flags, text).conflicts(['write', 'check', ...others]);
  command
    .description('sort, filter and rename, keeping comments and the way values are written')
    .argument('[files...]', 'descriptions or their fragments: files, globs, or "-" for standard input')
    .addOption(notInPlace('-o, --output <file>', 'write here, as JSON or YAML by the extension'))
    .addOption(notInPlace('--json', 'print JSON'))
    .addOption(notInPlace('--yaml', 'print YAML', 'json'))
    .addOption(new Option('--write', 'change the files in place').conflicts('check'))
    .option('--check', 'show what would change, and exit with 1 if anything would')
    .option('--fail-on-warnings', 'exit with 2, and write nothing, if an overlay or the filter gives a warning')
    .option('-c, --configFile <file>', 'a file with these flags (default: .openapiformatrc)')
    .option('--no-config', 'do not read .openapiformatrc')
    .optionsGroup('Steps, in their order:')
    .option(...BUNDLE)
    .option('--no-bundle', 'leave references to other files, which is the default')
    .option(...KEEP_URLS)
    .option('-l, --overlayFile <file>', 'an overlay to apply; repeatable', repeatable)
    .option('-f, --filterFile <file>', 'what to remove')
    .option('-k, --casingFile <file>', 'the style of each kind of name')
    .option('--fix-casing', 'give each other kind of name the style that dominates, as name-casing asks')
    .option('--rename <title>', 'the new title of the description')
    .option('-s, --sortFile <file>', 'the order of keys and lists')
    .option('--sortComponentsFile <file>', 'the kinds of components to sort by name')
    .option('--sortComponentsProps', 'sort the properties in named schemas by name')
    .option('--no-sort', 'keep the order');
  for (const flags of OTHER_FLAGS) command.addOption(new Option(flags).hideHelp());
  withLoadFlags(command);
}

export async function run(patterns: string[], given: Flags): Promise<Outcome> {
  const sources = await openSources(given);
  const flags = withConfig(given, sources);
  if (flags.bundle && (flags.write || flags.check)) throw new Failure('--bundle makes a new file. Name it with -o.');
  const steps = readSteps(flags, sources);
  const inputs = await readInputs(patterns, flags, sources);
  const { projects, warnings } = await loadProjects(inputs, flags, sources);
  for (const project of projects.values()) checkGaps(project, steps);
  const [first] = inputs as [Input];
  const to = movedTo(flags.output, projects.has(first) ? sources.addressOf(first) : first.uri);
  const formatted = formatProjects([...projects.values()], {
    ...steps,
    move: to ? { name: first.name, to } : undefined,
  });
  const overlaid = [...projects].flatMap(([root, project]) => (project.treeAt() === treeOf(root) ? [] : [root.name]));
  const changedNames = unique([...overlaid, ...formatted.edited]);
  checkAllNamed(changedNames, inputs);
  const isCopied = !flags.write && !flags.check && (steps.filter || overlaid.length > 0) && changedNames.length > 0;
  const more = [...formatted.warnings, ...(isCopied ? referencesBack(projects.get(first)) : [])];
  for (const warning of more) warn(warning);
  const warned = warnings + more.length;
  if (warned > 0 && flags.failOnWarnings)
    throw new Failure(`Nothing was written, because of ${count(warned, 'warning')}.`);

  const results = inputs.map(input => {
    const tree = projects.get(input)?.treeAt() ?? treeOf(input);
    const format = formatOf(input, flags);
    // A conversion gets plain UTF-8, since most readers of JSON take nothing else.
    const saved = format === tree.format && !flags.bundle ? input.saved : undefined;
    return { input, file: flags.write ? input.name : flags.output, text: formatted.print(tree, format), saved };
  });
  const changed = results.filter(({ input, text }) => text !== input.text);
  if (flags.check) await showChanges(changed);
  else await write(...(flags.write ? changed : results));
  if (flags.write) log(`Changed ${changed.length} of ${count(results.length, 'file')}.`);
  return { hasFailed: flags.check && changed.length > 0 };
}

function formatOf(input: Input, { output, json, yaml }: Flags): TextFormat {
  const asked = (json && 'json') || (yaml && 'yaml');
  return formatFor({ output }) ?? (asked || treeOf(input).format);
}

async function readInputs(patterns: string[], flags: Flags, sources: Sources): Promise<Input[]> {
  const [overlay] = flags.overlayFile ?? [];
  if (patterns.length === 0 && overlay && !flags.write)
    return [await extendedBy(await sources.named(overlay), sources)];
  const matches = await expandPatterns(patterns, warn);
  const names = matches.filter(name => !isMarkdown(name));
  if (names.length === 0) throw new Failure('No files to format.');
  if (names.length > 1 && !flags.write && !flags.check) throw new Failure('Several files need --write or --check.');
  if (flags.write && names.some(name => name === '-' || isUrl(name))) throw new Failure('--write needs files.');
  return Promise.all(names.map(name => sources.named(name)));
}

/** The descriptions that are named, and those that the named fragments belong to, by their roots and with overlays applied. */
async function loadProjects(
  inputs: Input[],
  flags: Flags,
  sources: Sources,
): Promise<{ projects: Map<Input, Project>; warnings: number }> {
  const overlays = (await Promise.all((flags.overlayFile ?? []).map(name => sources.named(name)))).map(editable);
  const projects = new Map<Input, Project>();
  let warnings = 0;
  async function load(root: Input): Promise<void> {
    const { bundle, keepUrls } = flags;
    const text = bundle ? await bundled(root, sources, { keepUrls, isOverlaid: overlays.length > 0 }) : editable(root);
    for (const warning of applyOverlayFiles(text, overlays)) {
      warn(warning);
      warnings++;
    }
    // A YAML result keeps the comments of YAML parts, whatever the root is.
    const tree = text.reread(bundle ? formatOf(root, flags) : undefined);
    const isWhole = bundle && keepUrls;
    projects.set(root, isWhole ? Project.ofOneFile(tree, sources.addressOf(root)) : await sources.project(root, tree));
  }

  for (const input of inputs) if (flags.bundle || isDescription(treeOf(input))) await load(input);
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
  return { projects, warnings };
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
  const advice = 'Add --bundle to get one file, or name every file of the description, with --write.';
  if (files) throw new Failure(`Nothing was written: this also changes ${files}. ${advice}`);
}

/** Other files go on referring to the root as it was, and not to the output. */
function referencesBack(project: Project | undefined): string[] {
  const root = project?.description.root.file;
  const back = project?.references.find(({ text, target }) => target?.file === root && text.file !== root);
  const message = `This leads to ${root?.name} as it is written, and not to the result. Add --bundle to get one file.`;
  return project && back ? [project.describe(back.text.finding(message))] : [];
}

async function showChanges(changed: { input: Input; text: string }[]): Promise<void> {
  for (const { input, text } of changed) process.stdout.write(await diffOf(input.name, input.text, text));
  if (changed.length > 0) log(`${count(changed.length, 'file')} would change. Run with --write to format.`);
}
