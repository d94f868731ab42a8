import { createRulesetFunction, type RulesetFunctionWithValidator } from '@stoplight/spectral-core';
import { Description } from '../document/description.js';
import { cached, memoize } from '../document/memo.js';
import type { Finding, Node } from '../document/node.js';
import { type Version, versionOf } from '../document/version.js';
import type { Key } from '../text/json.js';
import { type Syntax, syntaxAt } from '../text/syntax.js';
import { neighbourOf, syntaxOf } from './internals.js';
import { inRun, type Run } from './run.js';

/** What a check is given. */
export interface Lint {
  description: Description;
  /** The path that the rule's `given` matched. */
  given: Key[];
  /** How a node is written, if the host's parser tells. */
  syntaxOf(node: Node): Syntax | undefined;
  /** Whether another rule of the same ruleset runs. A fault that two rules know is left to the more exact one. */
  isOn(rule: string): boolean;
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

const descriptionsOf = memoize((_: Run) => new Map<Version, Description>());

/** Makes a Spectral function of a check that reads the shared description and yields findings. */
export function defineCheck<Options extends object = Record<string, never>>(
  definition: CheckDefinition<Options>,
): CheckFunction<Options> {
  const { name, options: properties } = definition;
  const check: Parameters<typeof createRulesetFunction<unknown, Options | null>>[1] = (_, given, context) =>
    inRun(context, run => {
      const { files } = run;
      const options = given ?? ({} as Options);
      const version = versionOf(files.root.root) ?? definition.assumeVersion?.(options);
      if (version === undefined) return [];
      const lint: Lint = {
        description: cached(descriptionsOf(run), version, () => new Description(files.root, version, files)),
        given: context.path,
        isOn: name => neighbourOf(context, name)?.enabled === true,
        syntaxOf(node) {
          const root = syntaxOf(files.documentOf(node.file));
          return root && syntaxAt(root, node.path);
        },
      };
      return run.results(() => definition.check(lint, options));
    });
  Object.defineProperty(check, 'name', { value: name });
  const options = properties ? { type: ['object', 'null'], properties, additionalProperties: false } : null;
  return createRulesetFunction({ input: null, options: options as never }, check);
}
