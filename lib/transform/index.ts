import { decode, isUrl, relativeUri, toUri } from '../document/uri.js';
import { listGaps } from '../project/gaps.js';
import { Project } from '../project/project.js';
import { type EditableText, emitText, openForEditing } from '../text/edit/editable-text.js';
import { Failure } from '../text/failure.js';
import { positionAt, type TextFormat } from '../text/syntax.js';
import { bundle, gapsInBundle, isVital } from './bundle/bundle.js';
import { dereference } from './bundle/dereference.js';
import { checkFilterOptions, type FilterOptions } from './format/filter-options.js';
import { formatProjects } from './format/format.js';
import { runOverlay } from './overlay/apply.js';
import { deriveOverlay } from './overlay/compare.js';
import { applyOverlayFiles, asDescription, overlayIn } from './overlay/overlay-file.js';
import { isError } from './overlay/rules.js';
import { type CasingOptions, checkCasingOptions } from './style/names.js';
import { checkSections, checkSortOptions, planSort, type SortOptions } from './style/sort-options.js';

export { Failure as TransformError } from '../text/failure.js';

export type { CasingOptions, FilterOptions, SortOptions, TextFormat };

/** JSON or YAML text, optionally with the name to use in messages. */
export type Input = string | { name: string; text: string };

export interface OverlayFinding {
  severity: 'error' | 'warning';
  /** Into the overlay. */
  path: (string | number)[];
  /** `name:line:column`. */
  position: string;
  message: string;
}

function open(input: Input, otherwise: string): EditableText {
  const { name, text } = typeof input === 'string' ? { name: otherwise, text: input } : input;
  if (typeof text !== 'string') throw new TypeError(`The ${otherwise} must be JSON or YAML text, or { name, text }.`);
  return openForEditing(name, text);
}

/** Applies overlays in order. What they do not touch stays as written. Throws a `TransformError` if one cannot be applied. */
export function applyOverlays(
  description: Input,
  overlays: readonly Input[],
  options: { format?: TextFormat } = {},
): { text: string; warnings: string[] } {
  const target = asDescription(open(description, 'description'));
  const texts = overlays.map(overlay => open(overlay, 'overlay'));
  const warnings = applyOverlayFiles(target, texts);
  return { text: target.print(options.format), warnings };
}

/** The text of an overlay that turns `before` into `after`. */
export function compareDescriptions(before: Input, after: Input, options: { format?: TextFormat } = {}): string {
  const [from, to] = [asDescription(open(before, 'before')), asDescription(open(after, 'after'))];
  return emitText(
    deriveOverlay(from.root, to.root, `Changes from ${from.name} to ${to.name}`),
    options.format ?? 'yaml',
  );
}

/** What the overlay ruleset finds. Targets are checked only `against` a description. */
export function validateOverlay(overlay: Input, { against }: { against?: Input } = {}): OverlayFinding[] {
  const text = open(overlay, 'overlay');
  const read = overlayIn(text);
  const inRun = against === undefined ? [] : runOverlay(read, asDescription(open(against, 'description')).root);
  return [...read.faults, ...inRun].map(({ rule, node: { path }, message }) => ({
    severity: isError(rule) ? 'error' : 'warning',
    path,
    position: positionAt(text.tree.root, path),
    message,
  }));
}

export interface BundleOptions {
  /** The text of a file or URL that the description refers to. A file is named as the root is: in full, or by a relative path. */
  read(name: string): string | Promise<string>;
  /** Whether to write out each `$ref` that is not part of a cycle. */
  dereferenced?: boolean;
  format?: TextFormat;
}

/** Joins the files of a description, as the `bundle` command does. Rejects with a `TransformError` if one cannot be read. */
export async function bundleDescription(
  root: Input,
  { read, dereferenced = false, format }: BundleOptions,
): Promise<{ text: string; warnings: string[] }> {
  const { tree } = asDescription(open(root, 'description'));
  const address = toUri(tree.name);
  const project = await Project.load({ tree, uris: [address] }, async uri => {
    const name = nameOf(uri, tree.name);
    return { name, uri, text: await read(name) };
  });
  const gaps = gapsInBundle(project);
  if (gaps.some(isVital)) throw new Failure(listGaps(gaps.filter(isVital), project).join('\n'));
  const bundled = bundle(project, { willBeRepeated: dereferenced });
  const last = dereferenced ? dereference(bundled.text.reread(format), address) : { ...bundled, warnings: [] };
  return {
    text: last.text.print(format),
    warnings: [...listGaps(gaps, project), ...bundled.warnings, ...last.warnings],
  };
}

function nameOf(uri: string, rootName: string): string {
  if (isUrl(uri) || rootName.startsWith('file:')) return uri;
  if (!/^([/\\]|[a-z]:)/i.test(rootName)) return decode(relativeUri(uri, toUri('')).replace(/^\.\//, ''));
  return decode(new URL(uri).pathname).replace(/^\/(?=[a-z]:)/i, '');
}

export interface FormatOptions {
  filter?: FilterOptions;
  casing?: CasingOptions;
  /** `false` keeps the order. */
  sort?: SortOptions | false;
  sortComponents?: string[];
  format?: TextFormat;
  /** Told of each warning that the command would print, such as a name in the filter that matches nothing. */
  onWarning?(warning: string): void;
}

/** Filters, renames and sorts one file, as the `format` command does. References to other files are not followed. */
export function formatDescription(
  description: Input,
  { filter, casing, sort = {}, sortComponents = [], format, onWarning }: FormatOptions = {},
): string {
  const { tree } = asDescription(open(description, 'description'));
  const project = Project.ofOneFile(tree, toUri(tree.name));
  const steps = {
    filter: filter && checkFilterOptions(filter, 'filter'),
    casing: casing && checkCasingOptions(casing, 'casing'),
    sort: sort ? planSort(checkSortOptions(sort, 'sort'), checkSections(sortComponents, 'sortComponents')) : undefined,
  };
  const { print, warnings } = formatProjects([project], steps);
  for (const warning of warnings) onWarning?.(warning);
  return print(tree, format);
}
