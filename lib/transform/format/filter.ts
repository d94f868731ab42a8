import { unique } from '../../document/collections.js';
import type { Description } from '../../document/description.js';
import type { Node } from '../../document/node.js';
import { toPointer } from '../../document/uri.js';
import { count, listOf, quote } from '../../text/wording.js';
import { outlined, sectionsOf } from '../style/outline.js';
import { emptyContainers, holdsApi, keepRootValid, removeEmptyObjects } from './empty.js';
import type { FilterOptions } from './filter-options.js';
import { Removal } from './removal.js';
import { excludedContent, excludedOperations, excludedTags, flagged, operationsOf } from './selection.js';
import { editFields } from './texts.js';
import { Traces } from './traces.js';
import { unusedComponents } from './unused.js';
import type { Workspace } from './workspace.js';

type KeepsEmpty = (key: string) => boolean;

/** Returns its warnings. */
export function applyFilter(workspace: Workspace, options: FilterOptions): string[] {
  const { preserveEmptyObjects: preserved, unusedComponents: sections = [] } = options;
  const keepsEmpty: KeepsEmpty = key => preserved === true || (Array.isArray(preserved) && preserved.includes(key));
  const hadApi = holdsApi(workspace.root.root);
  const before = workspace.describe();
  const { hidden, dropped } = selected(before, options);
  const removesSome = hidden.length + dropped.length > 0;
  const unusedBefore = new Set(removesSome ? allUnused(before).map(identityOf) : []);
  if (preserved !== true) dropped.push(...emptyContainers(before));

  const warnings = hidden.length + dropped.length > 0 ? remove(workspace, before, { hidden, dropped }, keepsEmpty) : [];
  if (sections.length > 0) {
    const description = workspace.describe();
    const unused = unusedComponents(description, sections).map(workspace.elementOf);
    if (unused.length > 0) new Removal(workspace, description, { hidesSome: false, keepsEmpty }).run(unused, []);
  }
  if (removesSome)
    warnings.push(...leftOver(allUnused(workspace.describe()).filter(node => !unusedBefore.has(identityOf(node)))));
  editFields(workspace, options);
  if (preserved === false || Array.isArray(preserved)) removeEmptyObjects(workspace, keepsEmpty);
  keepRootValid(workspace.root.root, hadApi);
  return warnings;
}

interface Selection {
  hidden: Node[];
  dropped: Node[];
}

function selected(description: Description, options: FilterOptions): Selection {
  const marked = new Set(flagged(description, options));
  const operations = new Set(excludedOperations(description, options).map(({ node }) => node));
  const all = operationsOf(description).map(({ node }) => node);
  const kept = all.filter(node => !operations.has(node)).map(node => description.resolve(node) ?? node);
  // What an operation shares with others is not secret because the operation is.
  const carriers = new Set(outlined(description, 'Operation', 'PathItem'));
  return {
    hidden: [...marked].filter(node => !carriers.has(node)),
    dropped: [
      ...[...marked].filter(node => carriers.has(node)),
      ...operations,
      ...excludedContent(description, options),
      ...excludedTags(
        description,
        options,
        kept.filter(node => !marked.has(node)),
      ),
    ],
  };
}

function remove(
  workspace: Workspace,
  description: Description,
  { hidden, dropped }: Selection,
  keepsEmpty: KeepsEmpty,
): string[] {
  const hidesSome = hidden.length > 0;
  const removal = new Removal(workspace, description, { hidesSome, keepsEmpty });
  const traces = new Traces(workspace, description, removal, hidesSome);
  removal.run(dropped.map(workspace.elementOf), hidden.map(workspace.elementOf));
  traces.remove();
  return unique([...removal.warnings, ...traces.warnings]);
}

const allUnused = (description: Description): Node[] =>
  unusedComponents(
    description,
    sectionsOf(description).map(([section]) => section),
  );

const identityOf = ({ file, path }: Node): string => `${file.uri}#${toPointer(path)}`;

function leftOver(components: Node[]): string[] {
  if (components.length === 0) return [];
  const names = listOf(
    components.map(({ key }) => quote(key)),
    'and',
    3,
  );
  const subject = `Only what was removed used ${count(components.length, 'component')}, which the output still has: ${names}.`;
  return [`${subject} The option unusedComponents removes such.`];
}
