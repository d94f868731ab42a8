import {
  createRulesetFunction,
  type RulesetFunction,
  type RulesetFunctionContext,
  type RulesetFunctionWithValidator,
} from '@stoplight/spectral-core';
import { Description } from '../document/description.js';
import { cached, memoize } from '../document/memo.js';
import type { Finding, Node, SourceFile } from '../document/node.js';
import { type Version, versionOf } from '../document/version.js';
import type { Key } from '../text/json.js';
import { type Syntax, syntaxAt } from '../text/syntax.js';
import { isExcepted, type RuleRun } from './findings.js';
import { neighbourOf, syntaxOf } from './internals.js';
import { foldUnquotedKeys, hasSyntaxError } from './parser-findings.js';
import { inRun, type Run } from './run.js';

/** The severity of a rule that is `off`. */
export const OFF = -1;

/** What a check is given. */
export interface Lint {
  description: Description;
  /** The path that the rule's `given` matched. */
  given: Key[];
  /** How a node is written, if the host's parser tells. */
  syntaxOf(node: Node): Syntax | undefined;
  /** Whether another rule of the same ruleset runs. A fault that two rules know is left to the more exact one. */
  isOn(rule: string): boolean;
  /** Whether the user has set it to `off`. A rule that was split from it then keeps quiet too. */
  isSwitchedOff(rule: string): boolean;
  /** Whether the user has made an exception to this rule, or another, for the node. A finding that stands for several must not go there. */
  isExcepted(node: Node, rule?: string): boolean;
  /** Whether the file has a syntax error, so that its data is a guess. */
  isGarbled(file: SourceFile): boolean;
  /** Whether a local file exists. Only our own command can look. */
  exists?(uri: string): boolean | undefined;
  /** Verdicts by the name of a Spectral function, from a host that would rather not load those. */
  verdicts?: Record<string, (value: unknown, options: never) => boolean>;
  /** Under Spectral's own parser: makes one finding of those that it has for a file's unquoted keys. */
  foldUnquotedKeys?(): void;
}

export interface CheckDefinition<Options> {
  /** Spectral shows it in errors about options; minifying would lose a function's own name. */
  name: string;
  /** A JSON Schema for each option. */
  options?: Record<keyof Options, object>;
  requiredOptions?: (keyof Options)[];
  /** Throws for options that fit their schemas and still cannot be used. */
  validate?(options: Options): void;
  /** The version to assume for a document that declares none. Without one, such a document is left alone. */
  assumeVersion?(options: Options): Version | undefined;
  check(lint: Lint, options: Options): Iterable<Finding>;
}

export type CheckFunction<Options> = RulesetFunctionWithValidator<unknown, Options | null> & {
  /** For our own command, which runs checks without the dereferenced document, and even without Spectral. */
  readonly checkDefinition: CheckDefinition<Options>;
};

const descriptionsOf = memoize((_: Run) => new Map<Version, Description>());

function lintOf(run: Run, rule: RuleRun, description: Description, context: RulesetFunctionContext): Lint {
  const { files, host } = run;
  return {
    description,
    isExcepted: (node, other) => isExcepted(node, rule, other),
    given: context.path,
    syntaxOf(node) {
      const root = syntaxOf(files.documentOf(node.file));
      return root && syntaxAt(root, node.path);
    },
    isOn: name => neighbourOf(context, name)?.enabled === true,
    isSwitchedOff: name => (neighbourOf(context, name)?.severity as number) === OFF,
    isGarbled: file => hasSyntaxError(files.documentOf(file).diagnostics ?? []),
    exists: files.document.exists,
    foldUnquotedKeys: files.document.syntax
      ? undefined
      : () => foldUnquotedKeys(host.parserFindings, description.version, files.document.source),
  };
}

/** Spectral's own check of options, with its words. It compiles a schema, so it waits until there are options. */
function validatorOf<Options>(definition: CheckDefinition<Options>): (options: unknown) => void {
  const { name, options: properties, requiredOptions: required = [], validate } = definition;
  const type = required.length > 0 ? 'object' : ['object', 'null'];
  const schema = properties ? { type, properties, required, additionalProperties: false } : null;
  const named = Object.defineProperty(() => undefined, 'name', { value: name });
  let validator: ((options: unknown) => void) | undefined;
  return options => {
    if (options === null && required.length === 0) return;
    validator ??= createRulesetFunction({ input: null, options: schema as never }, named).validator;
    validator(options);
    validate?.(options as Options);
  };
}

/** Makes a Spectral function of a check that reads the shared description and yields findings. */
export function defineCheck<Options extends object = Record<string, never>>(
  definition: CheckDefinition<Options>,
): CheckFunction<Options> {
  const validator = validatorOf(definition);
  const check: RulesetFunction<unknown, Options | null> = (_, given, context) => {
    validator(given);
    return inRun(context, run => {
      const options = given ?? ({} as Options);
      const version = versionOf(run.files.root.root) ?? definition.assumeVersion?.(options);
      if (version === undefined) return [];
      const description = cached(
        descriptionsOf(run),
        version,
        () => new Description(run.files.root, version, run.files),
      );
      const rule = run.ofRule(context, description);
      return run.results(rule, () => definition.check(lintOf(run, rule, description, context), options));
    });
  };
  Object.defineProperty(check, 'name', { value: definition.name });
  return Object.assign(check, { validator, checkDefinition: definition }) as CheckFunction<Options>;
}
