import { Document, type IRuleResult } from '@stoplight/spectral-core';
import { EditableText } from '../../lib/text/edit/editable-text.js';
import type { Element, Origin } from '../../lib/text/edit/element.js';
import type { Key } from '../../lib/text/json.js';
import { asDescription, OverlayFile } from '../../lib/transform/overlay/overlay-file.js';
import { prepareResults } from '../engine.js';
import { yamlParser } from '../parse/parsers.js';

export interface NamedText {
  name: string;
  text: string;
}

/** A description with overlays applied, and the way back from each of its values to the file that wrote it. */
export class Overlaid {
  readonly result: Document;
  readonly warnings: string[];
  /** The description as written, then the overlays. */
  readonly documents: [Document, ...Document[]];
  private readonly root: Element;

  constructor(description: NamedText, overlays: NamedText[]) {
    const open = ({ name, text }: NamedText): Document => new Document(text, yamlParser, name);
    const edited = asDescription(new EditableText(description.name, description.text));
    this.warnings = overlays.flatMap(({ name, text }) => new OverlayFile(new EditableText(name, text)).applyTo(edited));
    this.root = edited.root;
    this.result = open({ name: description.name, text: edited.print() });
    this.documents = [open(description), ...overlays.map(open)];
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
      const element = result.source === this.result.source ? this.nearest(result.path) : undefined;
      if (element?.changedBy)
        original ??= new Set((await lintOriginal()).map(({ code, path, message }) => keyOf(code, path, message)));
      const isCaused = element?.changedBy && !original?.has(keyOf(result.code, element.origin.path, result.message));
      const origin = isCaused ? element.changedBy : element?.origin;
      traced.push(origin ? { ...result, ...this.placeOf(origin) } : result);
    }
    return prepareResults(traced);
  }

  private nearest(path: Key[]): Element {
    return this.root.at(path) ?? this.nearest(path.slice(0, -1));
  }

  private placeOf({ file, path }: Origin): Pick<IRuleResult, 'source' | 'path' | 'range'> {
    const document = this.documents.find(({ source }) => source === file) ?? this.documents[0];
    const keys = path.map(String);
    // A path through a YAML alias has no range, but the alias has.
    const ranges = [...keys.keys(), keys.length].map(cut =>
      document.getRangeForJsonPath(keys.slice(0, keys.length - cut), true),
    );
    return { source: file, path: keys, range: ranges.find(Boolean) ?? Document.DEFAULT_RANGE };
  }
}
