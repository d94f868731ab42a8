import { Document, type IFunctionResult, type RulesetFunctionContext } from '@stoplight/spectral-core';
import type { Description } from '../document/description.js';
import { cached } from '../document/memo.js';
import type { Finding } from '../document/node.js';
import { rangeAt } from '../text/ranges.js';
import { HostFiles } from './files.js';
import { type PlacedFinding, placedFindings, type RuleRun } from './findings.js';
import { Host, type HostDocument, isOffAt, missingInternal, nameOfRule, rangeStyleOf, syntaxOf } from './internals.js';

// Keyed on the inventory, which lives for one run: an editor lints for days in one process.
const runs = new WeakMap<object, Run>();

/** Calls back with the run that a function was called in. On a Spectral that we cannot work with, the result says so. */
export function inRun<T>(context: RulesetFunctionContext, use: (run: Run) => T): T | IFunctionResult[] {
  const missing = runs.has(context.documentInventory) ? undefined : missingInternal(context);
  if (missing === undefined) return use(cached(runs, context.documentInventory, () => new Run(context)));
  const advice = 'Update spectral-strict, or use an earlier Spectral.';
  return [{ message: `This rule did not run, since this version of Spectral has no "${missing}". ${advice}` }];
}

/** One lint run: the host's files in, findings out. */
export class Run {
  readonly host: Host;
  readonly files: HostFiles;

  constructor(context: RulesetFunctionContext) {
    this.host = new Host(context);
    this.files = new HostFiles(context.document as HostDocument, this.host.referencedDocuments);
  }

  /** The rule that a function was called for. */
  ofRule(context: RulesetFunctionContext, description?: Description): RuleRun {
    const { files } = this;
    const { noteAlias, isOverridden } = files.document;
    const rule = nameOfRule(context);
    return {
      rule,
      root: files.root.root,
      description,
      noteAlias,
      syntaxOf: file => syntaxOf(files.documentOf(file)),
      isOverridden: (code, { name }, path) =>
        name !== null && (isOverridden ? isOverridden(code, name, path) : isOffAt(context, code, name, path)),
    };
  }

  /** The results of a check, each pinned to the file and place where its node is written. */
  results(rule: RuleRun, check: () => Iterable<Finding>): IFunctionResult[] {
    return placedFindings(check, rule).map(finding => this.pinned(finding));
  }

  private pinned({ node, message, path, missing, fix }: PlacedFinding): IFunctionResult {
    const document = this.files.documentOf(node.file);
    const syntax = syntaxOf(document);
    const range = syntax ? rangeAt(syntax, path, rangeStyleOf(document)) : document.getRangeForJsonPath(path, true);
    if (fix && range) this.files.document.noteFix?.(range, fix);
    this.host.pin(path, document, range ?? Document.DEFAULT_RANGE, missing);
    return { message: inert(message), path: path.map(key => key.replaceAll('~', '~0')) };
  }
}

/** Spectral fills in `{{name}}` and evaluates `#{{…}}`. An unknown variable splits each `}}`, and then vanishes. */
const inert = (message: string): string => message.replace(/\}(?=\})/g, '}{{_}}');
