import { createRequire } from 'node:module';
import path from 'node:path';
import { basename } from '@stoplight/path';
import { Document, type IRuleResult, type Ruleset, Spectral } from '@stoplight/spectral-core';
import { prepareResults } from '../engine.js';
import { causeOf, Failure } from '../failure.js';
import type { Fetch } from '../input/fetcher.js';
import { isUrl } from '../input/read.js';
import { Sources } from '../input/sources.js';
import { yamlParser } from '../parse/parsers.js';
import { Documents } from '../resolve/documents.js';
import { problemsOf } from '../resolve/problems.js';
import { References } from '../resolve/references.js';
import { type Resolver, resolverFor } from '../resolve/resolver.js';
import { type Excerpt, excerptsFor } from './excerpts.js';
import type { LintOptions } from './options.js';
import { absolute, STDIN, type Target } from './targets.js';

export type Result = IRuleResult & { excerpt?: Excerpt };

/** What came of one document. Plain data, since it may come from a worker thread. */
export interface Report {
  results: Result[];
  /** The files that were linted: the document and those it refers to. */
  files: string[];
  /** Why the document could not be linted. */
  failure?: string;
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
      return await this.run(new Document(text, yamlParser, name));
    } catch (error) {
      const stack = this.options.verbose && !(error instanceof Failure) ? `\n${(error as Error).stack}` : '';
      return { results: [], files: [], failure: `Cannot lint ${name}: ${causeOf(error)}.${stack}` };
    }
  }

  private async run(document: Document): Promise<Report> {
    const address = this.addressOf(document.source ?? STDIN);
    Object.assign(document, { address });
    const references = this.customResolver
      ? undefined
      : await new References(document, address, name => this.documents.load(name)).collect();
    const rules = Object.values(this.ruleset.fromSource(document.source).rules);
    const isResolved = rules.some(rule => rule.enabled && rule.resolved);

    const spectral = new Spectral({ resolver: references ? resolverFor(references, isResolved) : this.customResolver });
    spectral.setRuleset(this.ruleset);
    const found = await spectral.run(document, { ignoreUnknownFormat: this.options.ignoreUnknownFormat });
    const problems = references ? problemsOf(references) : [];
    const results = problems.length > 0 ? prepareResults([...problems, ...found]) : found;

    const documents = [document, ...(references?.documents.values() ?? [])];
    return {
      results: this.options.format?.includes('source') ? excerptsFor(results, documents) : results,
      files: documents.map(({ source }) => source ?? STDIN),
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
