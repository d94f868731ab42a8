import { type Document, type IRuleResult, type Ruleset, Spectral } from '@stoplight/spectral-core';
import { unique } from '../../lib/document/collections.js';
import { cached } from '../../lib/document/memo.js';
import { isUrl } from '../../lib/document/uri.js';
import { gapsIn, listGaps } from '../../lib/project/gaps.js';
import { treeOf } from '../../lib/project/project.js';
import { causeOf, Failure } from '../../lib/text/failure.js';
import { isObject } from '../../lib/text/json.js';
import type { TextTree } from '../../lib/text/tree.js';
import { plain, withoutCredentials } from '../../lib/text/wording.js';
import { readExtended } from '../io/extended.js';
import { editable, type Input, type LoadFlags, type Sources } from '../io/sources.js';
import { type OwnDocument, toDocument } from './documents.js';
import { prepareResults } from './internals.js';
import { invalidRefs } from './invalid-refs.js';
import { loadResolver, NO_RESOLVER, type Resolver, resolverFor } from './resolver.js';
import { type Result, withExcerpts } from './results.js';

/** Plain data, since worker threads get a copy. */
export interface LinterOptions extends LoadFlags {
  ruleset?: string;
  resolver?: string;
  overlay?: string[];
  ignoreUnknownFormat?: boolean;
  verbose?: boolean;
  jobs?: number;
  needsExcerpts?: boolean;
}

/** A document to lint. Only standard input comes with its bytes. */
export interface Target {
  name: string;
  bytes?: Uint8Array;
}

/** What came of one document. Plain data too. */
export interface Report {
  results: Result[];
  /** The files that were linted: the document and those it refers to. */
  files: string[];
  warnings: string[];
  /** Why the document could not be linted. */
  failure?: string;
}

type Linted = Pick<Report, 'results' | 'warnings'> & { trees: TextTree[] };

export function failedReport(name: string, error: unknown, stack = ''): Report {
  const failure = `Cannot lint ${plain(withoutCredentials(name), Infinity)}: ${causeOf(error).replace(/\.$/, '')}.${stack}`;
  return { results: [], files: [], warnings: [], failure };
}

/** Lints documents with Spectral's engine, and our own loader. */
export class Linter {
  private readonly customResolver: Resolver | undefined;
  /** Referenced files, each made once for all the descriptions that use it. */
  private readonly documents = new WeakMap<TextTree, OwnDocument>();

  constructor(
    private readonly ruleset: Ruleset,
    private readonly options: LinterOptions,
    private readonly sources: Sources,
  ) {
    this.customResolver = options.resolver === undefined ? undefined : loadResolver(options.resolver);
  }

  async lint({ name, bytes }: Target): Promise<Report> {
    const { overlay, needsExcerpts, verbose } = this.options;
    try {
      // A copy, so that the trees of a thousand documents are not all kept.
      const input = { ...(bytes ? this.sources.fromBytes(name, bytes) : await this.sources.read(name)) };
      if (!/\S/.test(input.text)) throw new Failure('it is empty');
      const { results, trees, warnings } = await (overlay ? this.runOverlaid(input, overlay) : this.run(input));
      return {
        results: needsExcerpts ? withExcerpts(results, trees) : results,
        files: trees.map(tree => tree.name),
        warnings,
      };
    } catch (error) {
      return failedReport(name, error, verbose && !(error instanceof Failure) ? `\n${(error as Error).stack}` : '');
    }
  }

  private async runOverlaid(input: Input, names: string[]): Promise<Linted> {
    const { Overlaid } = await import('./overlaid.js');
    const overlays = await Promise.all(names.map(name => this.sources.named(name)));
    const overlaid = new Overlaid(editable(input), overlays.map(editable));
    const { results, trees, warnings } = await this.run(input, overlaid.result);
    return {
      results: await overlaid.traceBack(results, async () => (await this.run(input)).results),
      trees: [...overlaid.trees, ...trees.slice(1)],
      warnings: [...overlaid.warnings, ...warnings],
    };
  }

  private async run(input: Input, tree = treeOf(input)): Promise<Linted> {
    const { data } = tree;
    // Another resolver starts from the document's name, and so needs its password.
    const name = this.customResolver && isUrl(input.uri) ? input.uri : tree.name;
    const document = toDocument({ ...tree, name }, this.sources.addressOf(input), true);
    document.readExtended = () => readExtended(input, this.sources);
    const fixedResolver = isObject(data) && 'overlay' in data && 'actions' in data ? NO_RESOLVER : this.customResolver;
    if (fixedResolver) return { results: await this.runRules(document, fixedResolver), trees: [tree], warnings: [] };

    const project = await this.sources.project(input, tree);
    const files = new Map<string, OwnDocument>();
    for (const [uri, file] of project.files) {
      const other = project.treeAt({ file });
      const open = (): OwnDocument => toDocument(other, file.uri, false);
      const opened = other === tree ? document : cached(this.documents, other, open);
      files.set(uri, Object.assign(opened, { loaded: file }));
    }
    document.files = files;
    const referenced = unique(files.values()).filter(other => other !== document);
    const rules = Object.values(this.ruleset.fromSource(document.source).rules);
    const isResolved = rules.some(rule => rule.enabled && rule.resolved);
    const found = await this.runRules(document, resolverFor(project, referenced, isResolved));

    const gaps = gapsIn(project);
    const ofLoading = [...invalidRefs(gaps, project), ...referenced.flatMap(({ diagnostics }) => diagnostics)];
    const ofMappings = gaps.filter(({ kind, reference }) => kind === 'file' && reference.role === 'mapping');
    return {
      results: ofLoading.length > 0 ? prepareResults([...ofLoading, ...found]) : found,
      trees: [...project.trees.values()],
      warnings: listGaps(ofMappings, project),
    };
  }

  private runRules(document: Document, resolver: Resolver): Promise<IRuleResult[]> {
    const spectral = new Spectral({ resolver });
    spectral.setRuleset(this.ruleset);
    return spectral.run(document, { ignoreUnknownFormat: this.options.ignoreUnknownFormat });
  }
}
