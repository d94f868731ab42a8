import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { toUri } from '../../lib/document/uri.js';
import { EditableText } from '../../lib/text/edit/editable-text.js';
import { causeOf, Failure } from '../../lib/text/failure.js';
import type { Project } from '../../lib/transform/format/format.js';
import { decode } from '../input/decode.js';

const MAX_FOLDERS_UP = 5;
const DECLARES_VERSION = /(^|[{,])\s*["']?(openapi|swagger)["']?\s*:\s*["']?[23]/m;

export const uriOf = (file: string): string => toUri(pathToFileURL(file).href);

export function readText(file: string): string {
  try {
    return decode(fs.readFileSync(file), 'utf8');
  } catch (error) {
    throw new Failure(`Cannot read ${file}: ${causeOf(error)}.`);
  }
}

/** A referenced JSON or YAML file. Nothing is fetched, since nothing at a URL could be changed. */
export function loadLocal(uri: string): EditableText | undefined {
  const file = /^file:\/\/\/.*(\.(json|ya?ml)|\/[^./]+)$/i.test(uri) ? fileURLToPath(uri) : undefined;
  if (!file || !fs.statSync(file, { throwIfNoEntry: false })?.isFile()) return undefined;
  return new EditableText(path.relative('.', file), readText(file));
}

/** Finds the description that a fragment belongs to, among those in its folder and the ones above, up to the project's. */
export class RootFinder {
  private readonly fragments = new Map<string, Set<string>>();
  private readonly candidates = new Map<string, string[]>();

  constructor(private readonly project: Project) {}

  rootOf(fragment: string, known: string[] = []): string | undefined {
    const reaches = (root: string): boolean => this.fragmentsOf(root).has(fragment);
    let root = known.find(reaches);
    let folder = path.dirname(fileURLToPath(fragment));
    for (let step = 0; !root && step <= MAX_FOLDERS_UP; step++) {
      root = this.descriptionsIn(folder).find(reaches);
      if (fs.existsSync(path.join(folder, '.git'))) break;
      folder = path.dirname(folder);
    }
    return root;
  }

  private fragmentsOf(root: string): Set<string> {
    if (!this.fragments.has(root)) this.fragments.set(root, new Set(orNothing(() => this.project.fragmentsOf(root))));
    return this.fragments.get(root) as Set<string>;
  }

  private descriptionsIn(folder: string): string[] {
    if (!this.candidates.has(folder)) {
      const files = (orNothing(() => fs.readdirSync(folder)) ?? [])
        .filter(name => /\.(json|ya?ml)$/i.test(name))
        .sort()
        .map(name => path.join(folder, name));
      // Only a description with a reference to another file can have fragments.
      const isSplit = (text = ''): boolean =>
        DECLARES_VERSION.test(text) && /\$ref["']?\s*:\s*["']?[^#"'\s]/.test(text);
      this.candidates.set(folder, files.filter(file => isSplit(orNothing(() => readText(file)))).map(uriOf));
    }
    return this.candidates.get(folder) as string[];
  }
}

/** A neighbour that cannot be read is no fault of the file at hand. */
function orNothing<T>(attempt: () => T): T | undefined {
  try {
    return attempt();
  } catch {
    return undefined;
  }
}
