import type { IRuleResult } from '@stoplight/spectral-core';
import { listGaps } from '../../lib/project/gaps.js';
import { Project } from '../../lib/project/project.js';
import type { EditableText } from '../../lib/text/edit/editable-text.js';
import type { Element, Origin } from '../../lib/text/edit/element.js';
import { Failure } from '../../lib/text/failure.js';
import type { Key } from '../../lib/text/json.js';
import { rangeAt } from '../../lib/text/ranges.js';
import type { TextTree } from '../../lib/text/tree.js';
import { bundle, gapsInBundle } from '../../lib/transform/bundle/bundle.js';
import { applyOverlayFiles } from '../../lib/transform/overlay/overlay-file.js';
import { inReportOrder } from './order.js';

/** A description with overlays applied, and the way back from each of its values to the file that wrote it. */
export class Overlaid {
  readonly result: TextTree;
  readonly warnings: string[];
  /** The description's files as written, then the overlays. */
  readonly trees: TextTree[];
  private readonly root: Element;

  /** A project is bundled first. */
  constructor(source: EditableText | Project, overlays: EditableText[]) {
    const isSplit = source instanceof Project;
    const description = isSplit ? bundleWhole(source) : source;
    this.warnings = applyOverlayFiles(description, overlays);
    this.root = description.root;
    this.result = description.reread();
    this.trees = [...(isSplit ? source.trees.values() : [source.tree]), ...overlays.map(({ tree }) => tree)];
  }

  /**
   * Moves each finding to where its value is written. One on an object that an overlay added to or removed from goes
   * to that action, unless `lintOriginal` shows that the description had it anyway. That also tells whether one on a
   * value from another file is about its key.
   */
  async traceBack(results: IRuleResult[], lintOriginal: () => Promise<IRuleResult[]>): Promise<IRuleResult[]> {
    const keyOf = ({ code, message }: IRuleResult, { file, path }: Origin): string =>
      JSON.stringify([code, file, path.map(String), message]);
    let original: Set<string> | undefined;
    const traced: IRuleResult[] = [];
    for (const result of results) {
      const element = result.source === this.result.name ? this.nearest(result.path) : undefined;
      const key = element && placeOfKey(element);
      if (element?.changedBy || key)
        original ??= new Set((await lintOriginal()).map(old => keyOf(old, { file: old.source ?? '', path: old.path })));
      const known = [element?.origin, key].find(place => place && original?.has(keyOf(result, place)));
      const origin = known ?? element?.changedBy ?? element?.origin;
      traced.push(origin ? { ...result, ...this.placeOf(origin) } : result);
    }
    return inReportOrder(traced);
  }

  private nearest(path: Key[]): Element {
    return this.root.at(path) ?? this.nearest(path.slice(0, -1));
  }

  private placeOf({ file, path }: Origin): Pick<IRuleResult, 'source' | 'path' | 'range'> {
    const { name, root } = this.trees.find(tree => tree.name === file) ?? (this.trees[0] as TextTree);
    return { source: name, path: path.map(String), range: rangeAt(root, path, 'yaml') };
  }
}

/** A reference to what is missing stays, and is reported. Behind a syntax error, the bundle would hold a guess. */
function bundleWhole(project: Project): EditableText {
  const broken = gapsInBundle(project).filter(({ kind }) => kind === 'syntax');
  if (broken.length > 0) throw new Failure(listGaps(broken, project).join('\n'));
  return bundle(project).text;
}

/** Where the `$ref` stood, for a value that has taken its place. */
function placeOfKey({ parent, origin, key }: Element): Origin | undefined {
  if (!parent || key === undefined || parent.origin.file === origin.file) return undefined;
  return { file: parent.origin.file, path: [...parent.origin.path, key] };
}
