import { Grammar } from './grammar.js';
import { cached } from './memo.js';
import type { Node, SourceFile } from './node.js';
import type { Kind } from './objects.js';
import { Positions } from './position.js';
import { Resources } from './resources.js';
import { decode, pointerKeys, resolveUri, splitReference } from './uri.js';
import type { Version } from './version.js';

const MAX_DETOURS = 4;
const newTargets = (): Map<string, Node> => new Map();

/** The files that the host has loaded. We never read or fetch one ourselves. */
export interface FileSet {
  find(uri: string): SourceFile | undefined;
}

/** One API description: a root file and whatever its references lead to. */
export class Description {
  readonly root: Node;
  readonly grammar: Grammar;
  readonly positions: Positions;
  readonly resources: Resources;
  private readonly reached = new Set<SourceFile>();
  private readonly targets = new Map<Node, Map<string, Node>>();

  constructor(
    rootFile: SourceFile,
    readonly version: Version,
    private readonly files: FileSet,
  ) {
    this.root = rootFile.root;
    this.grammar = new Grammar(version);
    this.positions = new Positions(this.grammar);
    this.resources = new Resources(this.positions);
    this.reached.add(rootFile);
  }

  /** The node that a URI reference, written at `from`, points at. */
  locate(reference: string, from: Node): Node | undefined {
    const base = this.version >= 3.1 ? this.resources.around(from).root : from.file.root;
    const targets = cached(this.targets, base, newTargets);
    const known = targets.get(reference);
    if (known) return known;
    // A miss is not kept: the `$id` it names may be in a file that is reached later.
    const target = this.locateByIdentifier(reference, base) ?? this.locateByFile(reference, base);
    if (target) targets.set(reference, target);
    return target;
  }

  /** The file that a reference names, if it is loaded. */
  fileFor(reference: string, from: Node): SourceFile | undefined {
    const { address } = splitReference(reference);
    return address === '' ? from.file : this.fileAt(resolveUri(address, from.file.uri));
  }

  /** Where the node's `$ref` leads in one step; undefined if nowhere, or to another kind of object. */
  step(node: Node, kind?: Kind): Node | undefined {
    const reference = node.text('$ref');
    const target = reference === undefined ? undefined : this.locate(reference, node);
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
    return this.resolve(child) ?? child;
  }

  /** Schemas or security schemes by name, as a root lists them. */
  components(type: 'schemas' | 'securitySchemes', root: Node = this.root): Node {
    if (this.version >= 3) return this.field(this.field(root, 'components'), type);
    return this.field(root, type === 'schemas' ? 'definitions' : 'securityDefinitions');
  }

  private locateByIdentifier(reference: string, base: Node): Node | undefined {
    if (this.version < 3.1) return undefined;
    const { address, fragment } = splitReference(reference);
    if (address === '') return this.descend(base, fragment);
    const uri = resolveUri(address, this.resources.around(base).uri);
    if (uri === undefined) return undefined;
    let root = this.fileAt(uri)?.root;
    for (const file of this.reached) root ??= this.resources.find(uri, file);
    return root && this.descend(root, fragment);
  }

  // Also the fallback below an `$id`, where most tools, and so most authors, still resolve against the file.
  private locateByFile(reference: string, base: Node): Node | undefined {
    const file = this.fileFor(reference, base);
    return file && this.descend(file.root, splitReference(reference).fragment);
  }

  private fileAt(uri: string | undefined): SourceFile | undefined {
    if (uri === undefined) return undefined;
    const file = uri === this.root.file.uri ? this.root.file : this.files.find(uri);
    if (file) this.reached.add(file);
    return file;
  }

  private descend(root: Node, fragment: string, detours = 0): Node | undefined {
    if (fragment === '' || (fragment === '/' && !root.has(''))) return root.exists ? root : undefined;
    if (!fragment.startsWith('/')) return this.resources.anchor(root, decode(fragment));
    let node: Node | undefined = root;
    for (const key of pointerKeys(fragment)) {
      if (!node.has(key)) node = this.detour(node, detours);
      if (!node?.has(key)) return undefined;
      node = node.child(key);
    }
    return node.exists ? node : undefined;
  }

  /** Follows a `$ref` in the middle of a pointer, as in `#/components/schemas/Pet` where `schemas` is another file. */
  private detour(node: Node, detours: number): Node | undefined {
    const reference = node.text('$ref');
    if (reference === undefined || detours >= MAX_DETOURS) return undefined;
    const file = this.fileFor(reference, node);
    return file && this.descend(file.root, splitReference(reference).fragment, detours + 1);
  }
}
