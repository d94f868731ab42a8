import { Description, type FileSet } from '../document/description.js';
import { cached, memoize } from '../document/memo.js';
import { type Finding, type Node, SourceFile } from '../document/node.js';
import { isSchemaName, type Reference, ReferenceSearch } from '../document/references.js';
import { isLocal, isUrl } from '../document/uri.js';
import { versionOf } from '../document/version.js';
import { Failure } from '../text/failure.js';
import { positionAt } from '../text/syntax.js';
import { proseTree, readTree, syntaxErrorIn, type TextTree } from '../text/tree.js';

const MAX_FILES = 50_000;
const TOO_MANY = new Failure(`the description has more than ${MAX_FILES} files`);

/** The text of a file or a URL. */
export interface Content {
  /** For messages. */
  name: string;
  /** Where its relative references start from. After a redirect, that is the last address. */
  uri: string;
  text: string;
}

/** Throws what keeps it from reading. It should give the same object each time, so that a text is parsed once. */
export type Reader<Result = Content | Promise<Content>> = (uri: string) => Result;

export interface Root {
  tree: TextTree;
  /** The first is where its relative references start from. */
  uris: [string, ...string[]];
}

export const treeOf = memoize(({ name, text }: Content): TextTree => readTree(name, text));

const proseOf = memoize(({ name, text }: Content): TextTree => proseTree(name, text));

export const isMarkdown = (uri: string): boolean => /\.(md|mdx|markdown)(\?|$)/i.test(uri);

export const fileOf = ({ name, text, data }: TextTree, address?: string, current = data): SourceFile =>
  new SourceFile(name, current, { address, text, isTree: true });

export const isDescription = (tree: TextTree): boolean => versionOf(fileOf(tree).root) !== undefined;

/** The files of one description, and why any could not be loaded. */
export class Project {
  /** The root comes first. */
  readonly trees = new Map<SourceFile, TextTree>();
  /** By each address that leads to one. */
  readonly files = new Map<string, SourceFile>();
  readonly failures = new Map<string, unknown>();
  readonly description: Description;
  /** For a reference that leads nowhere, the addresses that were tried for it. */
  readonly tried = new Map<Reference, string[]>();
  private readonly search: ReferenceSearch;
  private misses: string[] = [];

  private constructor({ tree, uris }: Root) {
    const root = fileOf(tree, uris[0]);
    this.trees.set(root, tree);
    for (const uri of uris) this.files.set(uri, root);
    const files: FileSet = { find: uri => this.files.get(uri), all: () => [], miss: uri => this.misses.push(uri) };
    this.description = new Description(root, versionOf(root.root) ?? 3.1, files);
    this.search = new ReferenceSearch(this.description);
  }

  static async load(root: Root, read: Reader): Promise<Project> {
    const project = new Project(root);
    for (const wanted of project.rounds()) {
      const contents = new Map<string, Content>();
      const readOne = async (uri: string): Promise<unknown> => contents.set(uri, await read(uri));
      await Promise.all(wanted.map(([uri]) => readOne(uri).catch(error => project.failures.set(uri, error))));
      for (const [uri, reference] of wanted)
        if (contents.has(uri)) project.add(uri, reference, () => contents.get(uri) as Content);
    }
    return project;
  }

  /** For callers that cannot wait. */
  static loadNow(root: Root, read: Reader<Content>): Project {
    const project = new Project(root);
    for (const wanted of project.rounds()) for (const [uri, reference] of wanted) project.add(uri, reference, read);
    return project;
  }

  /** A description of which no other file is read. */
  static ofOneFile(tree: TextTree, uri: string): Project {
    return Project.loadNow({ tree, uris: [uri] }, () => {
      throw new Failure('no other file is read');
    });
  }

  get references(): Reference[] {
    return [...this.search.found.values()];
  }

  treeAt({ file }: { file: SourceFile } = this.description.root): TextTree {
    return this.trees.get(file) as TextTree;
  }

  /** `file:line:column: message`. */
  describe({ node, message }: Finding): string {
    return `${positionAt(this.treeAt(node).root, node.path)}: ${message}`;
  }

  /** The addresses to read next, each with the first reference that needs it. Files come before URLs, which an `$id` in them may spare. */
  private *rounds(): Generator<[string, Reference][]> {
    for (;;) {
      const wanted = [...this.followLoaded()];
      for (const [uri] of wanted.slice(MAX_FILES + 1 - this.trees.size)) this.failures.set(uri, TOO_MANY);
      const local = wanted.filter(([uri]) => isLocal(uri));
      if (wanted.length > 0) yield (local.length > 0 ? local : wanted).filter(([uri]) => !this.failures.has(uri));
      else if (!this.search.widen()) return;
    }
  }

  private followLoaded(): Map<string, Reference> {
    const wanted = new Map<string, Reference>();
    // A large description names each file that it waits for many times.
    const waiting = new Map<Node, Set<unknown>>();
    for (const reference of this.search.open) {
      const { text, role } = reference;
      const alike = role === '$ref' ? cached(waiting, this.description.baseOf(text), () => new Set()) : undefined;
      if (alike?.has(text.value)) continue;
      this.misses = [];
      const target = this.search.locate(reference);
      const needed = this.misses.filter(uri => isWorthLoading(reference, uri));
      const untried = needed.filter(uri => !this.failures.has(uri));
      const next = untried.find(isLocal) ?? untried[0];
      if (next !== undefined) alike?.add(text.value);
      if (next !== undefined) wanted.set(next, wanted.get(next) ?? reference);
      else if (target) this.search.follow(reference, target);
      else this.tried.set(reference, needed);
    }
    return wanted;
  }

  private add(uri: string, { expects }: Reference, read: Reader<Content>): void {
    try {
      const content = read(uri);
      this.files.set(uri, this.files.get(content.uri) ?? this.open(content, expects));
    } catch (error) {
      this.failures.set(uri, error);
    }
  }

  private open(content: Content, expects: Reference['expects']): SourceFile {
    const tree = isProse(content, expects) ? proseOf(content) : treeOf(content);
    const file = fileOf(tree, content.uri);
    this.trees.set(file, tree);
    this.files.set(content.uri, file);
    this.description.resources.add(file);
    return file;
  }
}

/** A link leads to another API. A mapping's URL is often a mere name, so only a `$ref` makes a local file fetch. */
function isWorthLoading({ role, text }: Reference, uri: string): boolean {
  if (role === '$dynamicRef') return isLocal(uri) || isUrl(text.file.uri);
  if (role !== 'mapping') return role === '$ref';
  return !isSchemaName(text.value as string) && (isLocal(uri) || isUrl(text.file.uri));
}

/** Descriptions and code samples are often kept in files of their own. */
function isProse(content: Content, expects: Reference['expects']): boolean {
  if (isMarkdown(content.uri)) return true;
  if (typeof expects === 'object' || /\.(json|ya?ml)(\?|$)/i.test(content.uri)) return false;
  const tree = expects === 'text' ? undefined : treeOf(content);
  return !tree || typeof tree.data !== 'object' || syntaxErrorIn(tree) !== undefined;
}
