import { reachable } from './collections.js';
import { cached } from './memo.js';
import type { Node, SourceFile } from './node.js';
import type { Positions } from './position.js';
import { NAME_MAPS } from './references.js';
import { resolveUri } from './uri.js';
import { versionOf } from './version.js';

const LITERAL_KEYWORDS = new Set<unknown>(['example', 'examples', 'default', 'enum', 'const']);
const MAY_IDENTIFY = /\$(id|anchor|dynamicAnchor)\b/;

const mayIdentify = ({ text }: SourceFile): boolean => text === undefined || MAY_IDENTIFY.test(text);

/** A file, or a schema with an `$id`: what a URI names, and the scope of anchors. */
export interface Resource {
  root: Node;
  uri: string;
}

/** The JSON Schema identifiers of OpenAPI 3.1 and later. A file is searched for them only once one is asked for. */
export class Resources {
  private readonly enclosing = new Map<Node, Resource>();
  private readonly identified = new Map<SourceFile, Node[]>();
  private readonly mayIdentify = new Map<SourceFile, boolean>();
  private readonly byUri = new Map<string, Node>();
  private readonly unindexed: SourceFile[] = [];
  private readonly anchors = new Map<string, Map<Node, Map<string, Node>>>();

  constructor(private readonly positions: Positions) {}

  around(node: Node): Resource {
    if (node.parent && !cached(this.mayIdentify, node.file, mayIdentify)) return this.around(node.file.root);
    return cached(this.enclosing, node, () => {
      const outer = node.parent ? this.around(node.parent) : { root: node, uri: node.file.uri };
      const id = node.text('$id') ?? (!node.parent && versionOf(node) === 3.2 ? node.text('$self') : undefined);
      if (id === undefined || id.startsWith('#')) return outer;
      return { root: node, uri: resolveUri(id, outer.uri) ?? outer.uri };
    });
  }

  add(file: SourceFile): void {
    this.unindexed.push(file);
  }

  /** The document or schema that gives itself this URI, among the files that were added. */
  find(uri: string): Node | undefined {
    for (const file of this.unindexed.splice(0)) {
      for (const resource of [file.root, ...this.identifiedIn(file)].map(node => this.around(node)))
        cached(this.byUri, resource.uri, () => resource.root);
    }
    return this.byUri.get(uri);
  }

  anchor(root: Node, name: string): Node | undefined {
    // Before draft 2019-09, an `$id` that is only a fragment was the anchor.
    const legacy = (): Node | undefined => this.named(root, '$id').get(`#${name}`);
    return this.named(root, '$anchor').get(name) ?? this.dynamicAnchors(root).get(name) ?? legacy();
  }

  dynamicAnchors(root: Node): ReadonlyMap<string, Node> {
    return this.named(root, '$dynamicAnchor');
  }

  private named(root: Node, keyword: string): Map<string, Node> {
    const byResource = cached(this.anchors, `${keyword} ${root.file.uri}`, () => {
      const index = new Map<Node, Map<string, Node>>();
      for (const node of this.identifiedIn(root.file)) {
        const name = node.text(keyword);
        const names = cached(index, this.around(node).root, () => new Map());
        if (name !== undefined && !names.has(name)) names.set(name, node);
      }
      return index;
    });
    return cached(byResource, root, () => new Map());
  }

  /** The schemas with an `$id` or an anchor. */
  identifiedIn(file: SourceFile): Node[] {
    if (!cached(this.mayIdentify, file, mayIdentify)) return [];
    const identifier = (node: Node): unknown => node.text('$id') ?? node.text('$anchor') ?? node.text('$dynamicAnchor');
    return cached(this.identified, file, () => reachable([file.root], this.structureBelow).filter(identifier));
  }

  private readonly structureBelow = (node: Node): Node[] => {
    const keys = Array.isArray(node.value) ? [...node.value.keys()] : node.keys();
    const children = keys.flatMap(key => (typeof node.get(key) === 'object' ? [node.child(key)] : []));
    return children.filter(child => {
      const slot = this.positions.slotOf(child);
      return slot ? slot.kind !== 'Data' : !LITERAL_KEYWORDS.has(child.key) || NAME_MAPS.has(node.key);
    });
  };
}
