import type { IRuleResult } from '@stoplight/spectral-core';
import { isUrl } from '../../lib/document/uri.js';
import { gapsIn, listGaps } from '../../lib/project/gaps.js';
import { isDescription, type Project, treeOf } from '../../lib/project/project.js';
import { causeOf, Failure } from '../../lib/text/failure.js';
import { isObject } from '../../lib/text/json.js';
import type { TextTree } from '../../lib/text/tree.js';
import { plain, withoutCredentials } from '../../lib/text/wording.js';
import { readExtended } from '../io/extended.js';
import { editable, type Input, type LoadFlags, type Sources } from '../io/sources.js';
import { runDirectly } from './direct.js';
import { invalidRefs, missingMappings } from './invalid-refs.js';
import { inReportOrder } from './order.js';
import { OtherPlaces } from './other-places.js';
import { parserResults, rootParserResults, withoutKeyFlood } from './parser-results.js';
import { type Result, withExcerpts } from './results.js';
import type { Settings } from './rules.js';
import type { LoadedRuleset } from './rulesets.js';
import type { Root, SpectralEngine } from './spectral-engine.js';

/** Plain data, since worker threads get a copy. */
export interface LinterOptions extends LoadFlags {
  ruleset?: string;
  resolver?: string;
  overlay?: string[];
  ignoreUnknownFormat?: boolean;
  verbose?: boolean;
  jobs?: number;
  needsExcerpts?: boolean;
  baseline?: string;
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

/** Lints documents with our own loader, and with Spectral's engine where the rules need it. */
export class Linter {
  private engine: Promise<SpectralEngine> | undefined;

  constructor(
    private readonly ruleset: LoadedRuleset,
    private readonly options: LinterOptions,
    private readonly sources: Sources,
  ) {}

  /** Throws if the user's resolver cannot be loaded, which is no fault of any one document. */
  async ready(): Promise<this> {
    if (this.options.resolver !== undefined) await this.startEngine();
    return this;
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
    const { sources, options } = this;
    const places = new OtherPlaces();
    const root: Root = {
      tree,
      address: sources.addressOf(input),
      readExtended: () => readExtended(input, sources),
      exists: sources.exists,
      noteAlias: places.noteAlias,
    };
    const isOverlay = isObject(tree.data) && 'overlay' in tree.data && 'actions' in tree.data;
    if (isOverlay || options.resolver !== undefined) {
      // Another resolver starts from the document's name, and so needs its password.
      const name = options.resolver !== undefined && isUrl(input.uri) ? input.uri : tree.name;
      const engine = await this.startEngine();
      const results = await engine.runAlone({ ...root, tree: { ...tree, name } }, isOverlay);
      return { results: withoutKeyFlood(results, tree, engine.ruleset.fromSource(name)), trees: [tree], warnings: [] };
    }

    const project = await sources.project(input, tree);
    const { found, settings } = await this.runRules(root, project);
    const trees = [...project.trees.values()];
    const gaps = gapsIn(project);
    const mappings = gaps.filter(({ kind, reference }) => kind === 'file' && reference.role === 'mapping');
    const ofMappings = missingMappings(mappings, project, settings.rules['discriminator-defined']);
    const ofLoading = [...invalidRefs(gaps, project), ...trees.slice(1).flatMap(other => parserResults(other, false))];
    const results = withoutKeyFlood(inReportOrder([...ofLoading, ...(ofMappings ?? []), ...found]), tree, settings);
    return {
      results: options.baseline === undefined ? results : places.addTo(results, project),
      trees,
      warnings: ofMappings ? [] : listGaps(mappings, project),
    };
  }

  /** `settings` are the rules as they apply to this document. */
  private async runRules(root: Root, project: Project): Promise<{ found: IRuleResult[]; settings: Settings }> {
    const { ruleset } = this;
    if (ruleset.isDirect && isDescription(root.tree))
      return {
        found: [...rootParserResults(root.tree, ruleset), ...runDirectly(ruleset.rules, project, root)],
        settings: ruleset,
      };
    const engine = await this.startEngine();
    return { found: await engine.runProject(root, project), settings: engine.ruleset.fromSource(root.tree.name) };
  }

  private startEngine(): Promise<SpectralEngine> {
    this.engine ??= import('./spectral-engine.js').then(
      async ({ SpectralEngine }) => new SpectralEngine(await this.ruleset.forEngine(), this.options),
    );
    return this.engine;
  }
}
