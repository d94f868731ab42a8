import type { IRuleResult } from '@stoplight/spectral-core';
import { cached } from '../../lib/document/memo.js';
import type { Project } from '../../lib/project/project.js';
import type { Result } from './results.js';

/** The other places that a finding is about. A baseline may have it under one of them, since Spectral reports there. */
export class OtherPlaces {
  private readonly aliases = new Map<string, string[][]>();

  readonly noteAlias = (file: string | null, written: string[], reached: string[]): void => {
    cached(this.aliases, JSON.stringify([file, written]), () => []).push(reached);
  };

  /** Adds to each result the paths of the YAML aliases that lead to it, and the targets of a `$ref` that it is on. */
  addTo(results: IRuleResult[], project: Project): Result[] {
    const roots = new Map([...project.trees].map(([{ root }, { name }]) => [name, root]));
    return results.map(result => {
      const { source = '', path } = result;
      const node = roots.get(source)?.at(path.at(-1) === '$ref' ? path.slice(0, -1) : path);
      const targets = node?.has('$ref') ? project.description.chain(node).slice(1) : [];
      const otherPlaces = [
        ...(this.aliases.get(JSON.stringify([source, path])) ?? []).map(reached => ({ source, path: reached })),
        ...targets.map(target => ({ source: project.treeAt(target).name, path: target.path })),
      ];
      return otherPlaces.length > 0 ? { ...result, otherPlaces } : result;
    });
  }
}
