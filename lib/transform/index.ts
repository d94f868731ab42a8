import { toUri } from '../document/uri.js';
import { EditableText, emitText } from '../text/edit/editable-text.js';
import type { TextFormat } from '../text/edit/syntax.js';
import { checkFilterOptions, type FilterOptions } from './format/filter-options.js';
import { Project } from './format/format.js';
import { runOverlay } from './overlay/apply.js';
import { deriveOverlay } from './overlay/compare.js';
import { asDescription, OverlayFile } from './overlay/overlay-file.js';
import { isError } from './overlay/problem.js';
import { type CasingOptions, checkCasingOptions } from './style/names.js';
import { checkSections, checkSortOptions, planSort, type SortOptions } from './style/sort-options.js';

export type { TextFormat } from '../text/edit/syntax.js';
export { Failure as TransformError } from '../text/failure.js';

export type { CasingOptions, FilterOptions, SortOptions };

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
  return new EditableText(name, text);
}

/** Applies overlays in order. What they do not touch stays as written. Throws a `TransformError` if one cannot be applied. */
export function applyOverlays(
  description: Input,
  overlays: readonly Input[],
  options: { format?: TextFormat } = {},
): { text: string; warnings: string[] } {
  const target = asDescription(open(description, 'description'));
  const warnings = overlays.flatMap(overlay => new OverlayFile(open(overlay, 'overlay')).applyTo(target));
  return { text: target.print(options.format), warnings };
}

/** The text of an overlay that turns `before` into `after`. */
export function compareDescriptions(
  before: Input,
  after: Input,
  { format = 'yaml' }: { format?: TextFormat } = {},
): string {
  const [from, to] = [asDescription(open(before, 'before')), asDescription(open(after, 'after'))];
  return emitText(deriveOverlay(from.root, to.root, `Changes from ${from.name} to ${to.name}`), format);
}

/** What the overlay ruleset finds. Targets are checked only `against` a description. */
export function validateOverlay(overlay: Input, { against }: { against?: Input } = {}): OverlayFinding[] {
  const file = new OverlayFile(open(overlay, 'overlay'));
  const inRun = against === undefined ? [] : runOverlay(file.overlay, asDescription(open(against, 'description')).root);
  return [...file.overlay.problems, ...inRun].map(problem => ({
    severity: isError(problem) ? 'error' : 'warning',
    path: problem.path,
    position: file.positionOf(problem.path),
    message: problem.message,
  }));
}

export interface FormatOptions {
  filter?: FilterOptions;
  casing?: CasingOptions;
  /** `false` keeps the order. */
  sort?: SortOptions | false;
  sortComponents?: string[];
  format?: TextFormat;
}

/** Filters, renames and sorts one file, as the `format` command does. References to other files are not followed. */
export function formatDescription(
  description: Input,
  { filter, casing, sort = {}, sortComponents = [], format }: FormatOptions = {},
): string {
  const text = asDescription(open(description, 'description'));
  const uri = toUri(text.name);
  const project = new Project(address => (address === uri ? text : undefined));
  project.format([uri], [uri], {
    filter: filter && checkFilterOptions(filter, 'filter'),
    casing: casing && checkCasingOptions(casing, 'casing'),
    sort: sort ? planSort(checkSortOptions(sort, 'sort'), checkSections(sortComponents, 'sortComponents')) : undefined,
  });
  return (project.load(uri) as EditableText).print(format);
}
