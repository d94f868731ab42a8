import { isFieldName } from '../../lib/document/grammar.js';
import { treeOf } from '../../lib/project/project.js';
import { EditableText } from '../../lib/text/edit/editable-text.js';
import type { TextTree } from '../../lib/text/tree.js';
import { quote } from '../../lib/text/wording.js';
import { checkFilterOptions, type FilterOptions } from '../../lib/transform/format/filter-options.js';
import type { Steps } from '../../lib/transform/format/format.js';
import { ALL_DOMINANT, type CasingOptions, checkCasingOptions } from '../../lib/transform/style/names.js';
import {
  checkSections,
  checkSortOptions,
  openApiFormatOrder,
  planSort,
  type SortOptions,
  type SortPlan,
} from '../../lib/transform/style/sort-options.js';
import { warn } from './log.js';
import { cannotRead, type Sources } from './sources.js';

export interface StepFlags {
  sort?: boolean;
  sortFile?: string;
  sortComponentsFile?: string;
  casingFile?: string;
  fixCasing?: boolean;
  filterFile?: string;
  sortComponentsProps?: boolean;
  rename?: string;
  /** These come only from a file of flags. */
  sortSet?: SortOptions;
  sortComponentsSet?: string[];
  casingSet?: CasingOptions;
  filterSet?: FilterOptions;
}

export function readOptions<Options>(
  file: string | undefined,
  sources: Sources,
  check: (data: unknown, label: string) => Options,
  empty: object = {},
): Options | undefined {
  if (file === undefined) return undefined;
  let tree: TextTree;
  try {
    tree = treeOf(sources.file(file));
  } catch (error) {
    throw cannotRead(file, error);
  }
  return check(tree.data === undefined || tree.data === null ? empty : new EditableText(tree).checked().data, file);
}

export function readSortPlan(flags: StepFlags, sources: Sources): SortPlan {
  const order = readOptions(flags.sortFile, sources, checkSortOptions) ?? (flags.sortSet && openApiFormatOrder());
  const components = readOptions(flags.sortComponentsFile, sources, checkSections, []) ?? flags.sortComponentsSet;
  return planSort({ ...order, ...flags.sortSet }, components, flags.sortComponentsProps);
}

export function readSteps(flags: StepFlags, sources: Sources): Steps {
  const sort = readSortPlan(flags, sources);
  // Only a warning, since sort files written for openapi-format hold such names.
  for (const field of [...sort.own.keys(), ...sort.members.keys()])
    if (field !== 'root' && !field.startsWith('x-') && !isFieldName(field))
      warn(`${flags.sortFile ?? 'sortSet'}: ${quote(field)} is no field of OpenAPI, so it sorts nothing.`);
  const casing = readOptions(flags.casingFile, sources, checkCasingOptions) ?? flags.casingSet;
  return {
    filter: readOptions(flags.filterFile, sources, checkFilterOptions) ?? flags.filterSet,
    title: flags.rename || undefined,
    casing: flags.fixCasing ? { ...ALL_DOMINANT, ...casing } : casing,
    sort: flags.sort === false ? undefined : sort,
  };
}
