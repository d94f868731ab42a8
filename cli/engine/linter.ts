import type { IRuleResult } from '@stoplight/spectral-core';
import { cached } from '../../lib/document/memo.js';
import { isLocal, isUrl } from '../../lib/document/uri.js';
import { gapsIn, listGaps } from '../../lib/project/gaps.js';
import { fileOf, isDescription, type Project, treeOf } from '../../lib/project/project.js';
import { causeOf, Failure } from '../../lib/text/failure.js';
import { isObject } from '../../lib/text/json.js';
import type { TextTree } from '../../lib/text/tree.js';
import { plain, withoutCredentials } from '../../lib/text/wording.js';
import { readExtended } from '../io/extended.js';
import { editable, type Input, type LoadFlags, type Sources } from '../io/sources.js';
import { runDirectly } from './direct.js';
import { Exceptions, idleIgnores } from './exceptions.js';
import { FixNotes } from './fix-notes.js';
import { invalidRefs, missingMappings } from './invalid-refs.js';
import { inReportOrder } from './order.js';
import { OtherPlaces } from './other-places.js';
import { RuleScope } from './overrides.js';
import { parserResults, rootParserResults, withoutKeyFlood } from './parser-results.js';
import { type Result, withExcerpts } from './results.js';
import type { LoadedRuleset } from './rulesets.js';
import type { Root, SpectralEngine } from './spectral-engine.js';

/** Plain data, since worker threads get a copy. */
export interface LinterOptions extends LoadFlags {
  ruleset?: string;
  resolver?: string;
  overlay?: string[];
  bundle?: boolean;
  skipRule?: string[];
  ignoreUnknownFormat?: boolean;
  verbose?: boolean;
  jobs?: number;
  needsExcerpts?: boolean;
  needsFixes?: boolean;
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
  private readonly engines = new Map<LoadedRuleset, Promise<SpectralEngine>>();

  constructor(
    private readonly ruleset: LoadedRuleset,
    private readonly options: LinterOptions,
  ) {}

  /** Throws if the user's resolver cannot be loaded, which is no fault of any one document. */
  async ready(): Promise<this> {
    if (this.options.resolver !== undefined) await this.engineFor(this.ruleset);
    return this;
  }

  async lint({ name, bytes }: Target, sources: Sources): Promise<Report> {
    const { overlay, bundle, needsExcerpts, verbose } = this.options;
    try {
      // A copy, so that the trees of a thousand documents are not all kept.
      const input = { ...(bytes ? sources.fromBytes(name, bytes) : await sources.read(name)) };
      if (!/\S/.test(input.text)) throw new Failure('it is empty');
      const isFile = !bytes && isLocal(input.uri);
      const run = (tree = treeOf(input)): Promise<Linted> => this.run(input, tree, sources, isFile);
      const { results, trees, warnings } = await (overlay || bundle ? this.runChanged(input, sources, run) : run());
      return {
        results: needsExcerpts ? withExcerpts(results, trees) : results,
        files: trees.map(tree => tree.name),
        warnings,
      };
    } catch (error) {
      return failedReport(name, error, verbose && !(error instanceof Failure) ? `\n${(error as Error).stack}` : '');
    }
  }

  private async run(input: Input, tree: TextTree, sources: Sources, isFile: boolean): Promise<Linted> {
    const { options } = this;
    const scope = new RuleScope(this.ruleset, tree.name);
    const root: Root = {
      tree,
      address: sources.addressOf(input),
      readExtended: () => readExtended(input, sources),
      exists: sources.exists,
    };
    const isOverlay = isObject(tree.data) && 'overlay' in tree.data && 'actions' in tree.data;
    if (isOverlay || options.resolver !== undefined) {
      // Another resolver starts from the document's name, and so needs its password.
      const name = options.resolver !== undefined && isUrl(input.uri) ? input.uri : tree.name;
      return this.runAlone({ ...root, tree: { ...tree, name } }, scope, isOverlay, tree);
    }

    const project = await sources.project(input, tree);
    const description = isDescription(tree) ? project.description : undefined;
    const exceptions = new Exceptions(scope, options.skipRule ?? [], project.trees, description);
    const [places, notes] = [new OtherPlaces(), new FixNotes()];
    const extras = { noteAlias: places.noteAlias, noteFix: notes.noteFix, isOverridden: exceptions.isOverridden };
    const found = await this.runRules({ ...root, ...extras }, project, scope);

    const trees = [...project.trees.values()];
    const loading = faultsOfLoading(project, exceptions, scope, sources);
    let results = inReportOrder([...loading.results, ...exceptions.apply(found)]);
    if (options.needsFixes && !options.overlay && !options.bundle) results = notes.addTo(results, project, isFile);
    results = withoutKeyFlood(results, tree, scope.main);
    return {
      results: options.baseline === undefined ? results : places.addTo(results, project),
      trees,
      warnings: [...loading.warnings, ...idleIgnores(project, Object.keys(scope.main.rules))],
    };
  }

  /** Lints the bundled or overlaid description, and reports on the files that it was made of. */
  private async runChanged(input: Input, sources: Sources, run: (tree?: TextTree) => Promise<Linted>): Promise<Linted> {
    const { overlay = [], bundle, skipRule = [] } = this.options;
    const { Overlaid } = await import('./overlaid.js');
    const overlays = await Promise.all(overlay.map(name => sources.named(name)));
    const project = bundle && isDescription(treeOf(input)) ? await sources.project(input) : undefined;
    const overlaid = new Overlaid(project ?? editable(input), overlays.map(editable));
    const { results, trees, warnings } = await run(overlaid.result);
    const traced = await overlaid.traceBack(results, async () => (await run()).results);
    // Only now does a finding have the file that an override may name.
    const exceptions = project && new Exceptions(new RuleScope(this.ruleset, input.name), skipRule, project.trees);
    return {
      results: traced.flatMap(result =>
        exceptions && result.source !== input.name ? exceptions.apply([result]) : result,
      ),
      trees: [...overlaid.trees, ...trees.slice(1)],
      warnings: [...overlaid.warnings, ...warnings],
    };
  }

  /** Without our loader, which leaves the root as the only file that we know. */
  private async runAlone(root: Root, scope: RuleScope, isOverlay: boolean, tree: TextTree): Promise<Linted> {
    const exceptions = new Exceptions(scope, this.options.skipRule ?? [], new Map([[fileOf(tree), root.tree]]));
    const engine = await this.engineFor(scope.main);
    const results = await engine.runAlone({ ...root, isOverridden: exceptions.isOverridden }, isOverlay);
    return { results: withoutKeyFlood(exceptions.apply(results), tree, scope.main), trees: [tree], warnings: [] };
  }

  private async runRules(root: Root, project: Project, scope: RuleScope): Promise<IRuleResult[]> {
    const { tree } = root;
    const found: IRuleResult[][] = [];
    for (const pass of scope.passes([...project.trees.values()].map(({ name }) => name))) {
      const results =
        pass.isDirect && isDescription(tree)
          ? [...rootParserResults(tree, pass), ...runDirectly(pass.rules, project, root, this.options.skipRule)]
          : await (await this.engineFor(pass)).runProject(root, project);
      found.push(results.filter(({ code, source = tree.name }) => scope.passFor(String(code), source) === pass));
    }
    return found.flat();
  }

  private engineFor(ruleset: LoadedRuleset): Promise<SpectralEngine> {
    return cached(this.engines, ruleset, async () => {
      const { SpectralEngine } = await import('./spectral-engine.js');
      return new SpectralEngine(await ruleset.forEngine(), this.options);
    });
  }
}

/** But for the root's own text, which the engine reports on. */
function faultsOfLoading(
  project: Project,
  exceptions: Exceptions,
  scope: RuleScope,
  { exists }: Sources,
): Omit<Linted, 'trees'> {
  const gaps = gapsIn(project);
  const mappings = gaps.filter(({ kind, reference }) => kind === 'file' && reference.role === 'mapping');
  const isRuleOn = scope.main.rules['discriminator-defined']?.enabled === true;
  // Only the command can look, so it is a warning at most: a run that passes under Spectral passes here too.
  const ofMappings = exceptions
    .apply(isRuleOn ? missingMappings(mappings, project) : [])
    .map(result => ({ ...result, severity: Math.max(result.severity, 1) }));
  const ofTexts = [...project.trees.values()].slice(1).flatMap(tree => parserResults(tree, false));
  const ofReferences = invalidRefs(gaps, project, exists, results => exceptions.apply(results));
  return {
    results: [...ofReferences, ...exceptions.apply(ofTexts), ...ofMappings],
    warnings: isRuleOn ? [] : listGaps(mappings, project),
  };
}
