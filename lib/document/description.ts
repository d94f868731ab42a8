import { isDefined } from '../text/json.js';
import { unique } from './collections.js';
import { type Grammar, grammarOf } from './grammar.js';
import { cached } from './memo.js';
import type { Node, SourceFile } from './node.js';
import type { Kind } from './objects.js';
import { Positions } from './position.js';
import { Resources } from './resources.js';
import { decode, isLocal, isUrl, pointerKeys, resolveUri, splitReference } from './uri.js';
import { type Version, versionOf } from './version.js';

// A pointer may pass through this many `$ref`s on its way.
const MAX_DETOURS = 8;
const newTargets = (): Map<string, Node> => new Map();

/** The files that are loaded. A description never reads or fetches one itself. */
export interface FileSet {
  find(uri: string): SourceFile | undefined;
  /** All of them, if that is known. Any may hold an `$id`. */
  all?(): Iterable<SourceFile>;
  /** Told of each address that a reference needed and that nothing has. */
  miss?(uri: string): void;
}

/** One API description: a root file and whatever its references lead to. */
export class Description {
  readonly root: Node;
  readonly grammar: Grammar;
  readonly positions: Positions;
  readonly resources: Resources;
  private readonly versions = new Map<SourceFile, Version>();
  private readonly targets = new Map<Node, Map<string, Node>>();

  constructor(
    rootFile: SourceFile,
    readonly version: Version,
    private readonly files: FileSet,
  ) {
    this.root = rootFile.root;
    this.grammar = grammarOf(version);
    this.positions = new Positions(this.grammar);
    this.resources = new Resources(this.positions);
    for (const file of [rootFile, ...(files.all?.() ?? [])]) this.resources.add(file);
  }

  /** The version that a node's file declares, or else that of the file which first referred to it. */
  versionAt({ file }: Node): Version {
    return file === this.root.file ? this.version : (this.versions.get(file) ?? this.version);
  }

  /** The file, or the schema with an `$id`, at which a reference starts that is written in this node. */
  baseOf(node: Node): Node {
    return this.versionAt(node) >= 3.1 ? this.resources.around(node).root : node.file.root;
  }

  /** The node that a URI reference, written at `from`, points at. */
  locate(reference: string, from: Node, detours = 0): Node | undefined {
    const base = this.baseOf(from);
    const targets = cached(this.targets, base, newTargets);
    const known = targets.get(reference);
    if (known) return known;
    const { address, fragment } = splitReference(reference.trim());
    const [specified, besideFile] = address === '' ? [base, base.file.root] : this.rootsAt(address, base);
    const target = specified && this.descend(specified, fragment, detours);
    // A miss is not kept: what it names may be in a file that is reached later.
    if (target) targets.set(reference, target);
    return target ?? (besideFile && besideFile !== specified ? this.descend(besideFile, fragment, detours) : undefined);
  }

  /** The node that a discriminator's mapping stands for. Its value is a name first, and a reference otherwise. */
  locateMapped(value: string, from: Node): Node | undefined {
    const lists = [this.root, from.file.root].map(root => this.components('schemas', root));
    const target = lists.find(list => list.has(value))?.child(value) ?? this.locate(value, from);
    // Split descriptions often write `#/components/...` for the root's components, and bundlers take it so.
    return target ?? (value.startsWith('#') ? this.locate(value, this.root) : undefined);
  }

  /** The file that a reference names, if it is loaded. */
  fileFor(reference: string, from: Node): SourceFile | undefined {
    const { address } = splitReference(reference.trim());
    return address === '' ? from.file : this.rootsAt(address, from).find(isDefined)?.file;
  }

  /** Where the node's `$ref` leads in one step; undefined if nowhere, or to another kind of object. */
  step(node: Node, kind?: Kind): Node | undefined {
    const reference = node.text('$ref');
    if (reference === undefined) return undefined;
    const target = this.locate(reference, node);
    return target && kind && this.positions.rulesOut(target, kind) ? undefined : target;
  }

  /** The node and each one that its chain of `$ref`s passes. The last still has a `$ref` if the chain is broken. */
  chain(node: Node, kind?: Kind): Node[] {
    const chain = new Set([node]);
    for (const link of chain) chain.add(this.step(link, kind) ?? link);
    return [...chain];
  }

  /** The node itself, or the end of its chain of `$ref`s; undefined if the chain is broken. */
  resolve(node: Node, kind?: Kind): Node | undefined {
    if (node.text('$ref') === undefined) return node;
    const target = this.step(node, kind);
    if (target?.text('$ref') === undefined) return target;
    const last = this.chain(node, kind).at(-1);
    return last?.text('$ref') === undefined ? last : undefined;
  }

  /** A field that holds a map or a list. Split descriptions put a `$ref` even there, and Spectral follows it. */
  field(node: Node, name: string): Node {
    const child = node.child(name);
    if (child.value === undefined) return child;
    // Among other properties, `$ref` is the name of one.
    if (name === 'properties' && child.keys().length > 1) return child;
    return this.resolve(child) ?? child;
  }

  /** Schemas or security schemes by name, as a root lists them. */
  components(type: 'schemas' | 'securitySchemes', root: Node = this.root): Node {
    if (this.version >= 3) return this.field(this.field(root, 'components'), type);
    return this.field(root, type === 'schemas' ? 'definitions' : 'securityDefinitions');
  }

  /**
   * What an address names by the specification, which from 3.1 starts at `$id` or `$self`. Then what it names beside the
   * file, which is how most tools, and so most authors, still read it.
   */
  private rootsAt(address: string, from: Node): (Node | undefined)[] {
    const hasIdentifiers = this.versionAt(from) >= 3.1;
    const bases = unique([hasIdentifiers ? this.resources.around(from).uri : from.file.uri, from.file.uri]);
    const uris = bases
      .flatMap(base => resolveUri(address, base) ?? [])
      .filter(uri => !(isLocal(uri) && isUrl(from.file.uri)));
    const roots = uris.map(
      uri => this.fileAt(uri, from)?.root ?? (hasIdentifiers ? this.resources.find(uri) : undefined),
    );
    // What lies beside the file is not fetched from where it says that it is published.
    for (const [index, uri] of uris.entries())
      if (!roots.slice(0, isLocal(uri) ? index + 1 : undefined).some(isDefined)) this.files.miss?.(uri);
    return roots;
  }

  private fileAt(uri: string, from: Node): SourceFile | undefined {
    const file = uri === this.root.file.uri ? this.root.file : this.files.find(uri);
    if (file && !this.versions.has(file)) {
      this.versions.set(file, versionOf(file.root) ?? this.versionAt(from));
      if (!this.files.all) this.resources.add(file);
    }
    return file;
  }

  /** Follows a fragment: an anchor, or a JSON Pointer. */
  private descend(root: Node, fragment: string, detours: number): Node | undefined {
    if (fragment === '' || (fragment === '/' && !root.has(''))) return root.exists ? root : undefined;
    if (!fragment.startsWith('/'))
      return this.versionAt(root) >= 3.1 ? this.resources.anchor(root, decode(fragment)) : undefined;
    let node: Node | undefined = root;
    for (const key of pointerKeys(fragment)) {
      // A pointer may pass through a `$ref`, as `#/components/schemas/Pet` does where `schemas` is another file.
      const reference: string | undefined = node.has(key) ? undefined : node.text('$ref');
      if (reference !== undefined && detours < MAX_DETOURS) node = this.locate(reference, node, detours + 1);
      if (!node?.has(key)) return undefined;
      node = node.child(key);
    }
    return node;
  }
}
