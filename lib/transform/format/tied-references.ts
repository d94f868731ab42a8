import type { Description } from '../../document/description.js';
import type { Node } from '../../document/node.js';
import { referencesIn } from '../../document/references.js';
import { pointerKeys, splitReference, toPointer } from '../../document/uri.js';
import type { Element } from '../../text/edit/element.js';
import type { Workspace } from './workspace.js';

/** A reference that is tied to its target, so that it can follow it through edits. */
export class TiedReference {
  constructor(
    public text: Element,
    public holder: Element,
    readonly target: Element,
    private readonly isName: boolean,
    /** The keys that led to the target. The pointer holds the last of them: all, unless it starts at an `$id`. */
    private path: string[],
  ) {}

  /** Rewrites the reference if its target has moved. */
  refresh(): void {
    const path = this.target.path.map(String);
    if (toPointer(path) === toPointer(this.path)) return;
    const { address, fragment } = splitReference(String(this.text.data));
    if (!this.isName && !fragment.startsWith('/')) return;
    const keys = path.length === this.path.length ? path.slice(-pointerKeys(fragment).length) : path;
    const pointer = toPointer(keys).replace(fragment.includes('%') ? /[%#\s{}]/g : /[%#\s]/g, encodeURIComponent);
    const text = this.text.with(this.isName ? path.at(-1) : `${address}#${pointer}`);
    this.text.replaceWith(text);
    if (this.holder === this.text) this.holder = text;
    this.text = text;
    this.path = path;
  }
}

export const tieReferences = (description: Description, { elementOf }: Workspace): TiedReference[] =>
  referencesIn(description).map(({ text, role, target }) => {
    const holder = role === 'mapping' ? text : (text.parent as Node);
    const isName = role === 'mapping' && text.value === target.key;
    return new TiedReference(elementOf(text), elementOf(holder), elementOf(target), isName, target.path.map(String));
  });
