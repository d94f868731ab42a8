import fs from 'node:fs';
import { isDescription, Project, treeOf } from '../../lib/project/project.js';
import { isObject } from '../../lib/text/json.js';
import { syntaxErrorIn } from '../../lib/text/tree.js';
import { MAX_BYTES } from './read.js';
import { absolute, type Input, type Sources } from './sources.js';

// At the margin, which is all that can be told of a text that does not parse.
const STARTS_DESCRIPTION = /^(\xef\xbb\xbf)?(\{?\s{0,4}"|')?(openapi|swagger)["']?\s*:\s*["']?[23]/m;
const MENTIONS_VERSION = /(openapi|swagger)["']?\s*:\s*["']?[23]/;

export const isFolder = (name: string): boolean => fs.existsSync(name) && fs.statSync(name).isDirectory();

/**
 * The descriptions in a folder and below it, but for `node_modules` and hidden folders. A file that declares a version
 * and has no operations is a fragment, if another description there refers to it.
 */
export async function descriptionsIn(folder: string, ignore: string[], sources: Sources): Promise<string[]> {
  const { default: fastGlob } = await import('fast-glob');
  const found = await fastGlob(`${fastGlob.convertPathToPattern(folder)}/**/*.{json,yaml,yml}`, {
    absolute: true,
    caseSensitiveMatch: false,
    followSymbolicLinks: false,
    onlyFiles: false,
    suppressErrors: true,
    ignore,
  });
  const inside = (file: string): string => file.slice(absolute(folder).length);
  const files = found.map(absolute).filter(file => !inside(file).split('/').includes('node_modules'));
  const kinds = new Map(files.map(file => [file, kindOf(file, sources)]));
  const names = files.filter(file => kinds.get(file) !== 'other');
  if (!names.some(file => kinds.get(file) === 'parts')) return names;
  const reached = new Map(names.map(file => [file, filesOf(file, sources)]));
  // Of those that refer to each other and nothing else does, all stay.
  const isPartOf = (file: string, root: string): boolean =>
    root !== file &&
    reached.get(root)?.has(file) === true &&
    (kinds.get(root) !== 'parts' || !reached.get(file)?.has(root));
  return names.filter(file => kinds.get(file) !== 'parts' || !names.some(root => isPartOf(file, root)));
}

/** One that looks like a description and cannot be read counts as one, so that its fault is reported. */
function kindOf(file: string, sources: Sources): 'description' | 'parts' | 'other' {
  const text = roughTextOf(file);
  if (!MENTIONS_VERSION.test(text)) return 'other';
  const byLooks = STARTS_DESCRIPTION.test(text) ? 'description' : 'other';
  try {
    const tree = treeOf(copyOf(file, sources));
    if (syntaxErrorIn(tree) || !isDescription(tree)) return syntaxErrorIn(tree) ? byLooks : 'other';
    const { paths, webhooks } = tree.data as Record<string, unknown>;
    return [paths, webhooks].some(map => isObject(map) && Object.keys(map).length > 0) ? 'description' : 'parts';
  } catch {
    return byLooks;
  }
}

/** Enough to look for ASCII words in, whatever the encoding. */
function roughTextOf(file: string): string {
  try {
    const stats = fs.statSync(file);
    const text = stats.isFile() && stats.size <= MAX_BYTES ? fs.readFileSync(file, 'latin1') : '';
    return text.slice(0, 8).includes('\0') ? text.replace(/^(\xff\xfe|\xfe\xff)/, '').replaceAll('\0', '') : text;
  } catch {
    return '';
  }
}

function filesOf(file: string, sources: Sources): Set<string> {
  try {
    const input = copyOf(file, sources);
    const project = Project.loadNow({ tree: treeOf(input), uris: [input.uri] }, sources.referencedFile);
    return new Set([...project.trees.values()].map(({ name }) => name));
  } catch {
    return new Set();
  }
}

/** So that its tree is not kept. */
const copyOf = (file: string, sources: Sources): Input => ({ ...sources.file(file) });
