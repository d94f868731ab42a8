import { createRequire } from 'node:module';
import path from 'node:path';
import { basename } from '@stoplight/path';
import { Document, type IRuleResult, type Ruleset, Spectral } from '@stoplight/spectral-core';
import { causeOf, Failure } from '../../lib/text/failure.js';
import { isObject } from '../../lib/text/json.js';
import { prepareResults } from '../engine.js';
import type { Fetch } from '../input/fetcher.js';
import { isUrl } from '../input/read.js';
import { Sources } from '../input/sources.js';
import { yamlParser } from '../parse/parsers.js';
import { Documents } from '../resolve/documents.js';
import { problemsOf } from '../resolve/problems.js';
import { References } from '../resolve/references.js';
import { NO_RESOLVER, type Resolver, resolverFor } from '../resolve/resolver.js';
import { type Excerpt, excerptsFor } from './excerpts.js';
import type { LintOptions } from './options.js';
import type { NamedText } from './overlaid.js';
import { absolute, STDIN, type Target } from './targets.js';

export type Result = IRuleResult & { excerpt?: Excerpt };

/** What came of one document. Plain data, since it may come from a worker thread. */
export interface Report {
  results: Result[];
  /** The files that were linted: the document and those it refers to. */
  files: string[];
  /** From applying overlays. */
  warnings?: string[];
  /** Why the document could not be linted. */
  failure?: string;
}

interface Linted {
  results: IRuleResult[];
  documents: Document[];
}

/** Lints documents with Spectral's engine, and our own parsers and resolver. */
export class Linter {
  private readonly sources: Sources;
  private readonly documents: Documents;
  private readonly customResolver: Resolver | undefined;

  constructor(
    private readonly ruleset: Ruleset,
    private readonly options: LintOptions,
    fetch: Fetch,
  ) {
    this.sources = new Sources({ ...options, root: options.root && path.resolve(options.root) }, fetch);
    this.documents = new Documents(this.sources);
    this.customResolver = options.resolver === undefined ? undefined : loadResolver(options.resolver);
  }

  async lint({ name, bytes }: Target): Promise<Report> {
    try {
      const text = await this.sources.named(name, bytes);
      if (!/\S/.test(text)) throw new Failure('it is empty');
      const { overlay, format } = this.options;
      const { results, documents, ...rest } = await (overlay
        ? this.lintOverlaid({ name, text }, overlay)
        : this.run(new Document(text, yamlParser, name)));
      const files = documents.map(({ source }) => source ?? STDIN);
      return { ...rest, files, results: format?.includes('source') ? excerptsFor(results, documents) : results };
    } catch (error) {
      const stack = this.options.verbose && !(error instanceof Failure) ? `\n${(error as Error).stack}` : '';
      return { results: [], files: [], failure: `Cannot lint ${name}: ${causeOf(error).replace(/\.$/, '')}.${stack}` };
    }
  }

  private async lintOverlaid(description: NamedText, overlayNames: string[]): Promise<Linted & { warnings: string[] }> {
    const { Overlaid } = await import('./overlaid.js');
    const overlays: NamedText[] = [];
    for (const name of overlayNames.map(file => (isUrl(file) ? file : absolute(file)))) {
      const text = await this.sources.named(name).catch(error => {
        throw new Failure(`cannot read the overlay ${name}: ${causeOf(error)}`);
      });
      overlays.push({ name, text });
    }
    const overlaid = new Overlaid(description, overlays);
    const { results, documents } = await this.run(overlaid.result);
    return {
      results: await overlaid.traceBack(results, async () => (await this.run(overlaid.documents[0])).results),
      documents: [...overlaid.documents, ...documents.slice(1)],
      warnings: overlaid.warnings,
    };
  }

  private async run(document: Document): Promise<Linted> {
    const address = this.addressOf(document.source ?? STDIN);
    Object.assign(document, { address });
    const { data } = document;
    const fixedResolver = isObject(data) && 'overlay' in data && 'actions' in data ? NO_RESOLVER : this.customResolver;
    const references = fixedResolver
      ? undefined
      : await new References(document, address, name => this.documents.load(name)).collect();
    const rules = Object.values(this.ruleset.fromSource(document.source).rules);
    const isResolved = rules.some(rule => rule.enabled && rule.resolved);

    const spectral = new Spectral({ resolver: references ? resolverFor(references, isResolved) : fixedResolver });
    spectral.setRuleset(this.ruleset);
    const found = await spectral.run(document, { ignoreUnknownFormat: this.options.ignoreUnknownFormat });
    const problems = references ? problemsOf(references) : [];
    return {
      results: problems.length > 0 ? prepareResults([...problems, ...found]) : found,
      documents: [document, ...(references?.documents.values() ?? [])],
    };
  }

  /** Where the document is taken to be, for its relative references. */
  private addressOf(name: string): string {
    const { base } = this.options;
    if (base === undefined) return name === STDIN ? absolute(name) : name;
    return isUrl(base)
      ? `${base.replace(/\/$/, '')}/${encodeURIComponent(basename(name))}`
      : absolute(path.join(base, basename(name)));
  }
}

function loadResolver(file: string): Resolver {
  try {
    const loaded = createRequire(import.meta.url)(path.resolve(file));
    const resolver = loaded?.default ?? loaded;
    if (typeof resolver?.resolve !== 'function') throw new Failure('it exports no resolver');
    return resolver;
  } catch (error) {
    throw new Failure(`Cannot load the resolver ${file}: ${causeOf(error).split('\n')[0]}.`);
  }
}
