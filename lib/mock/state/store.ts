import { cached } from '../../document/memo.js';
import type { JsonObject } from '../../text/json.js';

export interface StoreLimits {
  items: number;
  characters: number;
}

export const STORE_LIMITS: StoreLimits = { items: 10_000, characters: 32_000_000 };

interface Entry {
  collection: string;
  id: string;
  /** As text, so that its size is known. */
  json: string;
}

const sizeOf = ({ collection, id, json }: Entry): number => collection.length + id.length + json.length;

/** Items by their collection and id. Past its limits, it forgets those that were written longest ago. */
export class Store {
  private readonly collections = new Map<string, Map<string, Entry>>();
  private readonly byAge = new Set<Entry>();
  private size = 0;
  private lastNumber = 0;

  constructor(private readonly limits = STORE_LIMITS) {}

  /** Never the same twice. */
  nextNumber(): number {
    return ++this.lastNumber;
  }

  list(collection: string): JsonObject[] {
    return [...(this.collections.get(collection)?.values() ?? [])].map(({ json }) => JSON.parse(json));
  }

  get(collection: string, id: string): JsonObject | undefined {
    const entry = this.collections.get(collection)?.get(id);
    return entry && JSON.parse(entry.json);
  }

  /** An item that is written again keeps its place in the list. */
  set(collection: string, id: string, item: JsonObject): void {
    const entries = cached(this.collections, collection, () => new Map<string, Entry>());
    const [earlier, entry] = [entries.get(id), { collection, id, json: JSON.stringify(item) }];
    if (earlier) this.byAge.delete(earlier);
    this.size += sizeOf(entry) - (earlier ? sizeOf(earlier) : 0);
    entries.set(id, entry);
    this.byAge.add(entry);
    for (const oldest of this.byAge) {
      if (this.byAge.size <= this.limits.items && this.size <= this.limits.characters) break;
      this.remove(oldest);
    }
  }

  /** With the collections below it. */
  delete(collection: string, id: string): void {
    const entry = this.collections.get(collection)?.get(id);
    if (entry) this.remove(entry);
    const prefix = `${collection}/${encodeURIComponent(id)}/`;
    for (const [name, entries] of this.collections)
      if (name.startsWith(prefix)) for (const inner of entries.values()) this.remove(inner);
  }

  clear(): void {
    for (const entry of this.byAge) this.remove(entry);
    this.lastNumber = 0;
  }

  private remove(entry: Entry): void {
    const entries = this.collections.get(entry.collection);
    entries?.delete(entry.id);
    if (entries?.size === 0) this.collections.delete(entry.collection);
    this.byAge.delete(entry);
    this.size -= sizeOf(entry);
  }
}
