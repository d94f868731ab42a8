// All that the command uses of Spectral beyond its public interface. It is checked as this file loads, before any work.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { type Document, type IRuleResult, Ruleset, type RulesetDefinition } from '@stoplight/spectral-core';
import { pointerKeys } from '../../lib/document/uri.js';
import { Failure } from '../../lib/text/failure.js';

const require = createRequire(import.meta.url);

export type Formatter = (results: IRuleResult[], options: { failSeverity: number }, context: object) => string;

/** What Spectral reads of a resolver's graph to trace a finding back: from the pointer of each `$ref` to where it leads. */
export interface GraphNode {
  refMap: Record<string, string>;
}

type ResultStep = (results: IRuleResult[]) => IRuleResult[];
type InventoryClass = new (document: unknown, resolver: object) => Inventory;

interface Inventory {
  referencedDocuments: Record<string, Document>;
  findAssociatedItemForPath?(path: string[], resolved: boolean): { document: Document; path: string[] } | null;
}

const fileOf = (name: string, file: string): Record<string, unknown> =>
  require(path.join(path.dirname(require.resolve(`@stoplight/${name}`)), file));

export const engineVersion = (): string => fileOf('spectral-core', '../package.json').version as string;

const ADVICE = 'Update spectral-strict, or install an earlier Spectral.';
const lacking = (what: string): Failure =>
  new Failure(`The installed Spectral (core ${engineVersion()}) has no ${what}. ${ADVICE}`);

/** A function or class that one of Spectral's files exports. */
function internal<T>(file: string, name: string, packageName = 'spectral-core'): T {
  try {
    const found = fileOf(packageName, file)[name];
    if (typeof found === 'function') return found as T;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'MODULE_NOT_FOUND') throw error;
  }
  throw lacking(`${name} in ${packageName}/${file}`);
}

const ASSERTIONS = 'ruleset/validation/assertions.js';
const assertValidRuleset = internal(ASSERTIONS, 'assertValidRuleset');
const DocumentInventory = internal<InventoryClass>('documentInventory.js', 'DocumentInventory');

/** Drops repeats and sorts, as a run does. */
export const prepareResults = internal<ResultStep>('runner/utils/results.js', 'prepareResults');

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

/** `spectral:oas`. The package's index would also load the rulesets for AsyncAPI and Arazzo, which takes 60 ms. */
export function stockOas(): unknown {
  const file = path.join(path.dirname(require.resolve('@stoplight/spectral-rulesets')), 'oas/index.js');
  return (fs.existsSync(file) && require(file).default) || require('@stoplight/spectral-rulesets').oas;
}

/** Loads the one formatter, since some of the others bring large libraries. */
export function spectralFormatter(format: string): Formatter {
  const file = format === 'gitlab' ? 'code-climate' : format;
  const name = file.replace(/-(\w)/, (_, letter) => letter.toUpperCase());
  return internal(file === 'html' ? 'html/index.js' : `${file}.js`, name, 'spectral-formatters');
}
