// All that the command uses of Spectral's engine beyond its public interface. It is checked as this file loads.
import { type Document, Ruleset, type RulesetDefinition } from '@stoplight/spectral-core';
import { pointerKeys } from '../../lib/document/uri.js';
import { fileOf, internal, lacking } from './packages.js';

/** What Spectral reads of a resolver's graph to trace a finding back: from the pointer of each `$ref` to where it leads. */
export interface GraphNode {
  refMap: Record<string, string>;
}

type InventoryClass = new (document: unknown, resolver: object) => Inventory;

interface Inventory {
  referencedDocuments: Record<string, Document>;
  findAssociatedItemForPath?(path: string[], resolved: boolean): { document: Document; path: string[] } | null;
}

const ASSERTIONS = 'ruleset/validation/assertions.js';
const assertValidRuleset = internal(ASSERTIONS, 'assertValidRuleset');
const DocumentInventory = internal<InventoryClass>('documentInventory.js', 'DocumentInventory');

/** The record in which a run with this resolver looks up referenced files. Spectral itself fills it by its own parsers. */
export const referencedDocumentsOf = (resolver: { uriCache: object }): Record<string, Document> =>
  new DocumentInventory(undefined, resolver).referencedDocuments;

// Spectral leaves a traced pointer percent-encoded, and so loses each finding below a key such as `/pets/{id}`.
Object.assign(DocumentInventory.prototype, { convertRefMapKeyToPath: pointerKeys });

/** Traces a path through one `$ref`, which takes all that we hand to an inventory. */
function canTrace(): boolean {
  const resolver = { uriCache: {} };
  const part = { data: { '{b}': 1 } };
  Object.assign(referencedDocumentsOf(resolver) ?? {}, { '/part': part });
  const inventory = Object.assign(new DocumentInventory({ source: '/root', data: { a: { $ref: 'part' } } }, resolver), {
    resolved: { a: part.data },
    graph: { getNodeData: (name: string): GraphNode => ({ refMap: name === '/root' ? { '#/a': '/part' } : {} }) },
  });
  const traced = inventory.findAssociatedItemForPath?.(['a', '{b}'], true);
  return traced?.document === part && traced.path[0] === '{b}';
}

if (!canTrace())
  throw lacking('findAssociatedItemForPath that uses referencedDocuments, refMap and convertRefMapKeyToPath');

/** One of our own rulesets. Spectral would take 0.2 s to compile the schema that checks it; our tests do that instead. */
export function trustedRuleset(definition: RulesetDefinition): Ruleset {
  const assertions = Object.assign(fileOf('spectral-core', ASSERTIONS), { assertValidRuleset: () => undefined });
  try {
    return new Ruleset(definition, { severity: 'recommended' });
  } finally {
    Object.assign(assertions, { assertValidRuleset });
  }
}
