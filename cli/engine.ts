// The parts of Spectral that we need and that it does not export.
import { createRequire } from 'node:module';
import path from 'node:path';
import { type Document, type IRuleResult, Ruleset, type RulesetDefinition } from '@stoplight/spectral-core';

const require = createRequire(import.meta.url);

export const internal = <T>(packageName: string, file: string): T =>
  require(path.join(path.dirname(require.resolve(packageName)), file));

const core = <T>(file: string): T => internal('@stoplight/spectral-core', file);

export const engineVersion = (): string => core<{ version: string }>('../package.json').version;

/** Drops repeats and sorts, as a run does. */
export const prepareResults = (results: IRuleResult[]): IRuleResult[] =>
  core<{ prepareResults(results: IRuleResult[]): IRuleResult[] }>('runner/utils/results.js').prepareResults(results);

/** The record in which a run with this resolver looks up referenced files. Spectral itself fills it by its slow parsers. */
export function referencedDocumentsOf(resolver: { uriCache: object }): Record<string, Document> {
  type Inventory = new (document: undefined, resolver: object) => { referencedDocuments: Record<string, Document> };
  return new (core<{ DocumentInventory: Inventory }>('documentInventory.js').DocumentInventory)(undefined, resolver)
    .referencedDocuments;
}

/** One of our own rulesets. Spectral would take 0.2 s to compile the schema that checks it; our tests do that instead. */
export function trustedRuleset(definition: RulesetDefinition): Ruleset {
  const assertions = core<{ assertValidRuleset: unknown }>('ruleset/validation/assertions.js');
  const { assertValidRuleset } = assertions;
  assertions.assertValidRuleset = () => undefined;
  try {
    return new Ruleset(definition, { severity: 'recommended' });
  } finally {
    assertions.assertValidRuleset = assertValidRuleset;
  }
}
