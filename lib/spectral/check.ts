import { createRulesetFunction, type RulesetFunctionWithValidator } from '@stoplight/spectral-core';
import { Description } from '../document/description.js';
import { cached, memoize } from '../document/memo.js';
import type { Finding, Node } from '../document/node.js';
import { type Version, versionOf } from '../document/version.js';
import type { Key } from '../text/json.js';
import { plain } from '../text/wording.js';
import { HostFiles } from './files.js';
import type { HostInventory } from './host.js';
import { toResults } from './results.js';
import { type AliasLayout, aliasLayout, hasRepeatedKeys, type WrittenKey, writtenKeys } from './syntax.js';

/** What a check is given. */
export interface Lint {
  description: Description;
  /** The path that the rule's `given` matched. */
  given: Key[];
  /** An object's keys as they stand in the text, if its file repeats any. */
  repeatableKeys(node: Node): WrittenKey[];
  aliasLayout(node: Node): AliasLayout | undefined;
}

export interface CheckDefinition<Options> {
  /** Spectral shows it in errors about options; minifying would lose a function's own name. */
  name: string;
  /** A JSON Schema for each option. All are optional. */
  options?: Record<keyof Options, object>;
  /** The version to assume for a document that declares none. Without one, such a document is left alone. */
  assumeVersion?(options: Options): Version | undefined;
  check(lint: Lint, options: Options): Iterable<Finding>;
}

export type CheckFunction<Options> = RulesetFunctionWithValidator<unknown, Options | null>;

// Keyed on the inventory, which lives for one run: an editor lints for days in one process.
const runOf = memoize((inventory: HostInventory) => ({
  files: new HostFiles(inventory),
  descriptions: new Map<Version, Description>(),
}));

/** Makes a Spectral function of a check that reads the shared description and yields findings. */
export function defineCheck<Options extends object = Record<string, never>>(
  definition: CheckDefinition<Options>,
): CheckFunction<Options> {
  const { name, options: properties } = definition;
  const run: Parameters<typeof createRulesetFunction<unknown, Options | null>>[1] = (_, given, context) => {
    const inventory = context.documentInventory as unknown as HostInventory;
    const options = given ?? ({} as Options);
    const { files, descriptions } = runOf(inventory);
    const version = versionOf(files.root.root) ?? definition.assumeVersion?.(options);
    if (version === undefined) return [];
    const description = cached(descriptions, version, () => new Description(files.root, version, files));
    const repeatableKeys = (node: Node): WrittenKey[] => {
      const document = files.documentOf(node.file);
      return hasRepeatedKeys(document) ? writtenKeys(document, node.path) : [];
    };
    const lint: Lint = {
      description,
      given: context.path,
      repeatableKeys,
      aliasLayout: node => aliasLayout(files.documentOf(node.file), () => node.path),
    };
    return toResults(
      guarded(() => definition.check(lint, options), description),
      files,
      inventory,
    );
  };
  Object.defineProperty(run, 'name', { value: name });
  const options = properties ? { type: ['object', 'null'], properties, additionalProperties: false } : null;
  return createRulesetFunction(
    { input: null, options: options as Parameters<typeof createRulesetFunction>[0]['options'] },
    run,
  );
}

/** One thrown error would end the user's whole run. It becomes a finding, after those made so far. */
export function* guarded(check: () => Iterable<Finding>, { root }: { root: Node }): Iterable<Finding> {
  try {
    yield* check();
  } catch (error) {
    const cause = error instanceof Error ? error.message : String(error);
    yield root.finding(`This rule stopped before the end of the description: ${plain(cause)}.`);
  }
}
