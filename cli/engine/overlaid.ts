import type { IRuleResult } from '@stoplight/spectral-core';
import type { EditableText } from '../../lib/text/edit/editable-text.js';
import type { Element, Origin } from '../../lib/text/edit/element.js';
import type { Key } from '../../lib/text/json.js';
import { rangeAt } from '../../lib/text/ranges.js';
import type { TextTree } from '../../lib/text/tree.js';
import { applyOverlayFiles } from '../../lib/transform/overlay/overlay-file.js';
import { inReportOrder } from './order.js';

/** A description with overlays applied, and the way back from each of its values to the file that wrote it. */
export class Overlaid {
  readonly result: TextTree;
  readonly warnings: string[];
  /** The description as written, then the overlays. */
  readonly trees: [TextTree, ...TextTree[]];
  private readonly root: Element;

  constructor(description: EditableText, overlays: EditableText[]) {
    this.warnings = applyOverlayFiles(description, overlays);
    this.root = description.root;
    this.result = description.reread();
    this.trees = [description.tree, ...overlays.map(({ tree }) => tree)];
  }

  /**
   * Moves each finding to where its value is written. One on an object that an overlay added to or removed from goes
   * to that action, unless `lintOriginal` shows that the description had it anyway.
   */
  async traceBack(results: IRuleResult[], lintOriginal: () => Promise<IRuleResult[]>): Promise<IRuleResult[]> {
    const keyOf = (code: unknown, path: Key[], message: string): string =>
      JSON.stringify([code, path.map(String), message]);
    let original: Set<string> | undefined;
    const traced: IRuleResult[] = [];
    for (const result of results) {
      const element = result.source === this.result.name ? this.nearest(result.path) : undefined;
      if (element?.changedBy)
        original ??= new Set((await lintOriginal()).map(({ code, path, message }) => keyOf(code, path, message)));
      const isCaused = element?.changedBy && !original?.has(keyOf(result.code, element.origin.path, result.message));
      const origin = isCaused ? element.changedBy : element?.origin;
      traced.push(origin ? { ...result, ...this.placeOf(origin) } : result);
    }
    return inReportOrder(traced);
  }

  private nearest(path: Key[]): Element {
    return this.root.at(path) ?? this.nearest(path.slice(0, -1));
  }

  private placeOf({ file, path }: Origin): Pick<IRuleResult, 'source' | 'path' | 'range'> {
    const { root } = this.trees.find(({ name }) => name === file) ?? this.trees[0];
    return { source: file, path: path.map(String), range: rangeAt(root, path, 'yaml') };
  }
}
