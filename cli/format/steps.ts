import { isFieldName } from '../../lib/document/grammar.js';
import { EditableText } from '../../lib/text/edit/editable-text.js';
import { quote } from '../../lib/text/wording.js';
import { checkFilterOptions } from '../../lib/transform/format/filter-options.js';
import type { Steps } from '../../lib/transform/format/format.js';
import { OverlayFile } from '../../lib/transform/overlay/overlay-file.js';
import { ALL_DOMINANT, checkCasingOptions } from '../../lib/transform/style/names.js';
import { checkSections, checkSortOptions, planSort, type SortPlan } from '../../lib/transform/style/sort-options.js';
import { readText } from './files.js';

export interface StepFlags {
  sort?: boolean;
  sortFile?: string;
  sortComponentsFile?: string;
  casingFile?: string;
  fixCasing?: boolean;
  filterFile?: string;
  overlayFile?: string[];
}

function readOptions<Options>(
  file: string | undefined,
  check: (data: unknown, label: string) => Options,
  empty: object = {},
): Options | undefined {
  if (file === undefined) return undefined;
  const text = readText(file);
  return check(/^\s*[^\s#]/m.test(text) ? new EditableText(file, text).root.data : empty, file);
}

export const readSortPlan = ({ sortFile, sortComponentsFile }: StepFlags): SortPlan =>
  planSort(readOptions(sortFile, checkSortOptions) ?? {}, readOptions(sortComponentsFile, checkSections, []));

export function readSteps(flags: StepFlags, warn: (text: string) => void): Steps {
  const sort = readSortPlan(flags);
  // Only a warning, since sort files written for openapi-format hold such names.
  for (const field of [...sort.own.keys(), ...sort.members.keys()])
    if (field !== 'root' && !field.startsWith('x-') && !isFieldName(field))
      warn(`${flags.sortFile}: ${quote(field)} is no field of OpenAPI, so it sorts nothing.`);
  const casing = readOptions(flags.casingFile, checkCasingOptions);
  return {
    overlays: flags.overlayFile?.map(file => new OverlayFile(new EditableText(file, readText(file)))),
    filter: readOptions(flags.filterFile, checkFilterOptions),
    casing: flags.fixCasing ? { ...ALL_DOMINANT, ...casing } : casing,
    sort: flags.sort === false ? undefined : sort,
  };
}
