import { type IRuleResult, type Ruleset, Spectral } from '@stoplight/spectral-core';
import { unique } from '../../lib/document/collections.js';
import { cached } from '../../lib/document/memo.js';
import type { Project } from '../../lib/project/project.js';
import type { CommandExtras } from '../../lib/spectral/internals.js';
import type { TextTree } from '../../lib/text/tree.js';
import { type OwnDocument, toDocument } from './documents.js';
import { loadResolver, NO_RESOLVER, type Resolver, resolverFor } from './resolver.js';
import { checkOf } from './rules.js';

/** The root of a run, with what the command adds to it. */
export type Root = Pick<CommandExtras, 'address'> & Partial<CommandExtras> & { tree: TextTree };

/** Runs any ruleset with Spectral's engine. */
export class SpectralEngine {
  private readonly customResolver: Resolver | undefined;
  /** Referenced files, each made once for all the descriptions that use it. */
  private readonly documents = new WeakMap<TextTree, OwnDocument>();

  constructor(
    private readonly ruleset: Ruleset,
    private readonly options: { resolver?: string; ignoreUnknownFormat?: boolean; skipRule?: string[] },
  ) {
    this.customResolver = options.resolver === undefined ? undefined : loadResolver(options.resolver);
    // One of ours stays on, so that no other rule takes over its faults. Its findings are dropped.
    for (const rule of Object.values(ruleset.rules))
      if (options.skipRule?.includes(rule.name) && !rule.then.every(checkOf)) rule.enabled = false;
  }

  /** Without our loader: an overlay's references are left alone, and any other's go to the user's resolver. */
  runAlone(root: Root, isOverlay: boolean): Promise<IRuleResult[]> {
    return this.run(documentOf(root), (!isOverlay && this.customResolver) || NO_RESOLVER);
  }

  runProject(root: Root, project: Project): Promise<IRuleResult[]> {
    const document = documentOf(root);
    const files = new Map<string, OwnDocument>();
    for (const [uri, file] of project.files) {
      const tree = project.treeAt({ file });
      const opened =
        tree === root.tree ? document : cached(this.documents, tree, () => toDocument(tree, file.uri, false));
      files.set(uri, Object.assign(opened, { loaded: file }));
    }
    document.files = files;
    const referenced = unique(files.values()).filter(other => other !== document);
    const rules = Object.values(this.ruleset.rules);
    const isResolved = rules.some(
      ({ enabled, resolved, given, then }) => enabled && resolved && (given.join() !== '$' || !then.every(checkOf)),
    );
    return this.run(document, resolverFor(project, referenced, isResolved));
  }

  private run(document: OwnDocument, resolver: Resolver): Promise<IRuleResult[]> {
    const spectral = new Spectral({ resolver });
    spectral.setRuleset(this.ruleset);
    return spectral.run(document, { ignoreUnknownFormat: this.options.ignoreUnknownFormat });
  }
}

const documentOf = ({ tree, ...extras }: Root): OwnDocument =>
  Object.assign(toDocument(tree, extras.address, true), extras);
