import { Description } from '../../document/description.js';
import { cached } from '../../document/memo.js';
import { type Node, SourceFile } from '../../document/node.js';
import { toUri } from '../../document/uri.js';
import { versionOf } from '../../document/version.js';
import type { EditableText } from '../../text/edit/editable-text.js';
import type { Element } from '../../text/edit/element.js';

/** The text at a URI, if there is one. */
export type Load = (uri: string) => EditableText | undefined;

export const isDescription = ({ root }: EditableText): boolean =>
  versionOf(new SourceFile(null, root.data).root) !== undefined;

/** The files of one description: read as nodes, and edited as elements. */
export class Workspace {
  private readonly texts = new WeakMap<SourceFile, EditableText>();
  private readonly elements = new WeakMap<Node, Element>();

  constructor(
    readonly root: EditableText,
    private readonly address: string,
    private readonly load: Load,
  ) {}

  /** The description as it is now. Its nodes do not follow edits, so take their elements first. */
  describe(): Description {
    const open = (text: EditableText, address: string): SourceFile => {
      const file = new SourceFile(text.name, text.root.data, { address, isTree: true });
      this.texts.set(file, text);
      return file;
    };
    const files = new Map<string, SourceFile | undefined>();
    const find = (uri: string): SourceFile | undefined =>
      cached(files, uri, () => {
        const text = this.load(uri);
        return text && open(text, uri);
      });
    const rootFile = open(this.root, toUri(this.address));
    return new Description(rootFile, versionOf(rootFile.root) ?? 3.1, { find });
  }

  textOf(node: Node): EditableText {
    return this.texts.get(node.file) as EditableText;
  }

  readonly elementOf = (node: Node): Element => {
    let element = this.elements.get(node);
    element ??= (
      node.parent ? this.elementOf(node.parent).at([node.key as string]) : this.textOf(node).root
    ) as Element;
    this.elements.set(node, element);
    return element;
  };
}
