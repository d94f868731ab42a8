import { cached } from '../../document/memo.js';
import type { SourceFile } from '../../document/node.js';
import { isLocal, isUrl } from '../../document/uri.js';
import { type Gap, holdsOperations } from '../../project/gaps.js';
import type { Project } from '../../project/project.js';
import { EditableText, openForEditing } from '../../text/edit/editable-text.js';
import type { Orderings } from '../../text/edit/reorder.js';
import { Failure } from '../../text/failure.js';
import type { TextFormat } from '../../text/syntax.js';
import type { TextTree } from '../../text/tree.js';
import { rebase } from '../rebase.js';
import type { CasingOptions } from '../style/names.js';
import type { SortPlan } from '../style/sort-options.js';
import { applyCasing } from './casing.js';
import { applyFilter } from './filter.js';
import type { FilterOptions } from './filter-options.js';
import { idleEntries } from './idle.js';
import { orderingFor } from './sort.js';
import { setTitle } from './texts.js';
import { Workspace } from './workspace.js';

/** What to do, in this order. */
export interface Steps {
  filter?: FilterOptions;
  casing?: CasingOptions;
  title?: string | undefined;
  /** One of the files, by its name, and the address in another folder that it will be written to. */
  move?: { name: string; to: string } | undefined;
  sort?: SortPlan;
}

export interface Formatted {
  /** The names of the files that a step other than sorting has changed. */
  edited: string[];
  warnings: string[];
  /** The result for one of the descriptions' files. */
  print(file: TextTree, format?: TextFormat): string;
}

export function formatProjects(projects: Project[], { filter, casing, title, move, sort }: Steps): Formatted {
  if (filter || casing) refuseSharedFiles(projects);
  const texts = new Map<string, EditableText>();
  const warnings = filter
    ? idleEntries(
        projects.map(({ description }) => description),
        filter,
      )
    : [];
  for (const project of projects) {
    // The names in a fetched file are not the user's to change.
    const isOwn = (file: SourceFile): boolean => file === project.description.root.file || !isUrl(file.uri);
    if (filter) warnings.push(...applyFilter(new Workspace(project, texts), filter));
    if (casing) applyCasing(new Workspace(project, texts, isOwn), casing);
    if (title !== undefined) setTitle(new Workspace(project, texts), title);
    const moved = [...project.trees.values()].find(({ name }) => name === move?.name);
    if (move && moved)
      rebase(
        cached(texts, moved.name, () => new EditableText(moved)),
        move.to,
        () => project,
      );
  }
  const edited = [...texts.values()].filter(({ isChanged }) => isChanged);
  for (const text of edited) texts.set(text.name, new EditableText(text.reread()));
  const workspaces = projects.map(project => new Workspace(project, texts));
  const ordering: Orderings = sort ? orderingFor(workspaces, sort) : new Map();
  return {
    edited: edited.map(({ name }) => name),
    warnings,
    print(file, format = file.format) {
      const sorted = (texts.get(file.name) ?? new EditableText(file)).printReordered(ordering);
      return format === file.format ? sorted : openForEditing(file.name, sorted).print(format);
    },
  };
}

/**
 * Whether the steps could remove or rename too much for want of this part. Any file of the user's may use a component.
 * A fetched one cannot, but it may hold an operation, or the base that selects its heirs.
 */
export function isNeededFor({ filter, casing }: Steps, gap: Gap): boolean {
  const { kind, uri, reference } = gap;
  if (kind === 'pointer' || reference.expects === 'text' || (kind === 'file' && reference.role === 'mapping'))
    return false;
  if (isLocal(uri ?? reference.target?.file.uri ?? reference.text.file.uri)) return Boolean(filter ?? casing);
  return filter !== undefined && (Boolean(filter.unusedComponents?.length) || holdsOperations(gap));
}

/** An edit for one description could break the references of another. */
function refuseSharedFiles(projects: Project[]): void {
  const owners = new Map<string, string>();
  for (const project of projects) {
    const { name: root } = project.treeAt();
    for (const { name, data } of project.trees.values()) {
      const first = owners.get(name);
      const reason = 'so it cannot be filtered or renamed for each';
      if (first) throw new Failure(`${name} belongs to both ${first} and ${root}, ${reason}.`);
      if (typeof data === 'object' && !isUrl(name)) owners.set(name, root);
    }
  }
}
