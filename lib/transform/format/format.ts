import { toUri } from '../../document/uri.js';
import { EditableText } from '../../text/edit/editable-text.js';
import type { Ordering } from '../../text/edit/reorder.js';
import { Failure } from '../../text/failure.js';
import type { OverlayFile } from '../overlay/overlay-file.js';
import type { CasingOptions } from '../style/names.js';
import { referencesIn } from '../style/references.js';
import type { SortPlan } from '../style/sort-options.js';
import { applyCasing } from './casing.js';
import { applyFilter } from './filter.js';
import type { FilterOptions } from './filter-options.js';
import { orderingFor } from './sort.js';
import { isDescription, type Load, Workspace } from './workspace.js';

/** What to do, in this order. */
export interface Steps {
  overlays?: OverlayFile[];
  filter?: FilterOptions;
  casing?: CasingOptions;
  sort?: SortPlan;
}

/** Texts by their URIs, each read once. Formatting replaces them with their results. */
export class Project {
  readonly texts = new Map<string, EditableText>();
  /** The texts that overlays, filters or casing have changed. */
  readonly edited = new Set<string>();
  private readonly missing = new Set<string>();

  constructor(private readonly read: Load) {}

  readonly load: Load = address => {
    const uri = toUri(address);
    if (!this.texts.has(uri) && !this.missing.has(uri)) {
      const text = this.read(uri);
      text ? this.texts.set(uri, text) : this.missing.add(uri);
    }
    return this.texts.get(uri);
  };

  isRoot(uri: string): boolean {
    const text = this.load(uri);
    return text !== undefined && isDescription(text);
  }

  /** The URIs of the files that a description refers to, at any remove. */
  fragmentsOf(root: string): Set<string> {
    return new Set(referencesIn(this.workspaceOf(root).describe()).map(({ target }) => target.file.uri));
  }

  /** Edits the descriptions at `roots`, then sorts the files at `wanted`. Returns the overlays' warnings. */
  format(roots: string[], wanted: string[], { overlays = [], filter, casing, sort }: Steps): string[] {
    if ((filter || casing) && roots.length > 1) this.refuseSharedFiles(roots);
    const warnings: string[] = [];
    for (const workspace of roots.map(root => this.workspaceOf(root))) {
      warnings.push(...overlays.flatMap(overlay => overlay.applyTo(workspace.root)));
      if (filter) applyFilter(workspace, filter);
      if (casing) applyCasing(workspace, casing);
    }
    for (const [uri, text] of this.texts) {
      if (!text.root.isChanged) continue;
      this.edited.add(uri);
      this.texts.set(uri, new EditableText(text.name, text.print(), text.format));
    }
    if (!sort) return warnings;
    const ordering = this.orderingOf(roots, sort);
    for (const uri of wanted) this.texts.set(uri, (this.load(uri) as EditableText).reordered(ordering));
    return warnings;
  }

  orderingOf(roots: string[], plan: SortPlan): Ordering {
    return orderingFor(
      roots.map(root => this.workspaceOf(root)),
      plan,
    );
  }

  /** An edit for one description could break the references of another. */
  private refuseSharedFiles(roots: string[]): void {
    const owners = new Map<string, string>();
    for (const root of roots) {
      for (const uri of this.fragmentsOf(root).add(root)) {
        const [file, first, second] = [uri, owners.get(uri), root].map(address => address && this.load(address)?.name);
        if (first)
          throw new Failure(
            `${file} belongs to both ${first} and ${second}, so it cannot be filtered or renamed for each.`,
          );
        owners.set(uri, root);
      }
    }
  }

  private workspaceOf(uri: string): Workspace {
    return new Workspace(this.load(uri) as EditableText, uri, this.load);
  }
}
