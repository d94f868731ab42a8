import type { Document } from '@stoplight/spectral-core';
import { cached } from '../../lib/document/memo.js';
import { pointerKeys, splitReference } from '../../lib/document/uri.js';
import { Failure } from '../../lib/text/failure.js';
import type { Key } from '../../lib/text/json.js';
import { INPUT_LIMITS } from '../input/limits.js';
import { resolveAddress } from '../input/read.js';

type Container = Record<Key, unknown>;

/** An object with a `$ref`, or an object or array that holds one at any depth. */
export interface Holder {
  value: Container;
  document: Document;
  path: Key[];
  /** For a `$ref`, where it leads once that is known. */
  link?: Link;
  /** The holders directly inside. */
  members: Holder[];
}

export interface Place {
  document: Document;
  path: Key[];
  value: unknown;
}

export interface Link {
  reference: string;
  /** The file that it names, whether or not that could be loaded. */
  file?: string;
  target?: Place;
  /** Why the file could not be loaded. */
  failure?: unknown;
}

// A pointer may pass through this many `$ref`s on its way.
const MAX_DETOURS = 8;

const isContainer = (value: unknown): value is Container => typeof value === 'object' && value !== null;

/** Finds every `$ref` that a root leads to, and its target. Like Spectral, it takes any `$ref` key for one, and ignores its siblings. */
export class References {
  readonly links: (Holder & { link: Link })[] = [];
  readonly documents: Map<string, Document> = new Map();
  private readonly holders = new Map<unknown, Holder>();
  private readonly searched = new Set<unknown>();
  private readonly targets = new Map<Document, Map<string, Promise<Link>>>();

  constructor(
    readonly root: Document,
    /** Where the root's relative references start from. */
    private readonly rootAddress: string,
    private readonly load: (name: string) => Promise<Document>,
  ) {}

  holderOf(value: unknown): Holder | undefined {
    return this.holders.get(value);
  }

  async collect(): Promise<this> {
    this.search(this.root.data, this.root, []);
    for (let done = 0; done < this.links.length; ) {
      const batch = this.links.slice(done);
      done = this.links.length;
      const lookUps = batch.map(({ document, link }) =>
        cached(
          cached(this.targets, document, () => new Map()),
          link.reference,
          () => this.follow(link.reference, document, 0),
        ),
      );
      const distinct = [...new Set(lookUps)];
      const answers = new Map((await Promise.all(distinct)).map((link, index) => [distinct[index], link]));
      for (const [index, holder] of batch.entries()) holder.link = answers.get(lookUps[index]) as Link;
      for (const { target } of answers.values()) {
        if (!target || this.searched.has(target.value)) continue;
        this.searched.add(target.value);
        this.search(target.value, target.document, [...target.path]);
      }
    }
    return this;
  }

  /** `path` is one list that grows and shrinks with the search. */
  private search(value: unknown, document: Document, path: Key[]): Holder | undefined {
    if (!isContainer(value)) return undefined;
    const known = this.holders.get(value);
    if (known) return known;
    let holder: Holder | undefined;
    if (typeof value.$ref === 'string') {
      const linked = { value, document, path: [...path], members: [], link: { reference: value.$ref } };
      this.links.push(linked);
      holder = linked;
    } else {
      for (const key of Array.isArray(value) ? value.keys() : Object.keys(value)) {
        if (typeof value[key] !== 'object') continue;
        path.push(key);
        const member = this.search(value[key], document, path);
        path.pop();
        if (!member) continue;
        holder ??= { value, document, path: [...path], members: [] };
        holder.members.push(member);
      }
    }
    if (holder) this.holders.set(value, holder);
    return holder;
  }

  private async follow(reference: string, from: Document, detours: number): Promise<Link> {
    const { address, fragment } = splitReference(reference.trim());
    const link: Link = { reference, file: address === '' ? (from.source ?? '') : undefined };
    let document = from;
    try {
      if (address !== '') {
        link.file = resolveAddress(address, from === this.root ? this.rootAddress : (from.source ?? ''));
        document = await this.open(link.file);
      }
    } catch (failure) {
      return { ...link, failure };
    }
    if (reference.trim() === '' || !(fragment === '' || fragment.startsWith('/'))) return link;

    let place: Place | undefined = { document, path: [], value: document.data };
    for (const key of fragment === '/' && address !== '' ? [] : pointerKeys(fragment)) {
      const passed: unknown = place.value;
      if (
        isContainer(passed) &&
        !Object.hasOwn(passed, key) &&
        typeof passed.$ref === 'string' &&
        detours < MAX_DETOURS
      ) {
        place = (await this.follow(passed.$ref, place.document, detours + 1)).target;
      }
      if (!place || !isContainer(place.value) || !Object.hasOwn(place.value, key)) return link;
      place = { document: place.document, path: [...place.path, key], value: place.value[key] };
    }
    return place.value === undefined ? link : { ...link, target: place };
  }

  private async open(file: string): Promise<Document> {
    if (file === this.root.source || file === this.rootAddress) return this.root;
    if (this.documents.size >= INPUT_LIMITS.files)
      throw new Failure(`the description has more than ${INPUT_LIMITS.files} files`);
    const document = await this.load(file);
    this.documents.set(file, document);
    return document;
  }
}
