import { Description } from '../../document/description.js';
import { cached, memoize } from '../../document/memo.js';
import type { Node, SourceFile } from '../../document/node.js';
import { fileOf, type Project } from '../../project/project.js';
import { EditableText } from '../../text/edit/editable-text.js';
import type { Element } from '../../text/edit/element.js';
import type { TextTree } from '../../text/tree.js';

/** The files of one description: read as nodes, and edited as elements. */
export class Workspace {
  private readonly textsByFile = new WeakMap<SourceFile, EditableText>();

  /** `texts` holds each file as it is now, by name. Descriptions that share a file share it. */
  constructor(
    private readonly project: Project,
    private readonly texts: Map<string, EditableText>,
    private readonly includes: (file: SourceFile) => boolean = () => true,
  ) {}

  get root(): EditableText {
    return this.current(this.project.treeAt());
  }

  /** The description as it is now. Its nodes do not follow edits, so take their elements first. */
  describe(): Description {
    const { files, description: loaded } = this.project;
    const open = memoize((file: SourceFile): SourceFile => {
      const text = this.current(this.project.treeAt({ file }));
      const opened = fileOf(text.tree, file.uri, text.data);
      this.textsByFile.set(opened, text);
      return opened;
    });
    const included = new Map<string, SourceFile>();
    for (const [uri, file] of files) if (this.includes(file)) included.set(uri, open(file));
    const fileSet = { find: (uri: string) => included.get(uri), all: () => included.values() };
    return new Description(open(loaded.root.file), loaded.version, fileSet);
  }

  private current(tree: TextTree): EditableText {
    return cached(this.texts, tree.name, () => new EditableText(tree));
  }

  textOf(node: Node): EditableText {
    return this.textsByFile.get(node.file) as EditableText;
  }

  readonly elementOf: (node: Node) => Element = memoize(
    (node: Node): Element =>
      node.parent ? (this.elementOf(node.parent).at([node.key as string]) as Element) : this.textOf(node).root,
  );
}
