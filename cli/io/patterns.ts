import fs from 'node:fs';
import { unique } from '../../lib/document/collections.js';
import { isUrl } from '../../lib/document/uri.js';
import { Failure } from '../../lib/text/failure.js';
import { absolute } from './sources.js';

/** The globs that `!` rules out. */
export const exclusionsIn = (patterns: string[]): string[] =>
  patterns.filter(glob => /^![^(]/.test(glob)).map(glob => glob.slice(1).replaceAll('\\', '/'));

/**
 * The URLs and absolute paths that the patterns name, in Spectral's order, and then `-` if it is among them. A name
 * that is no glob stays even if it is missing, so that it gets its own message. Without `warn`, each glob must match.
 */
export async function expandPatterns(patterns: string[], warn?: (problem: string) => unknown): Promise<string[]> {
  const isLiteral = (pattern: string): boolean => !/[*?[\]{}!]|[@+]\(/.test(pattern) || fs.existsSync(pattern);
  const files = patterns.filter(pattern => pattern !== '-' && !isUrl(pattern));
  const globs = files.filter(pattern => !isLiteral(pattern)).map(pattern => pattern.replaceAll('\\', '/'));
  const names = [...patterns.filter(isUrl), ...files.filter(isLiteral).map(absolute)];

  const ignore = exclusionsIn(globs);
  for (const glob of globs.filter(pattern => !/^![^(]/.test(pattern))) {
    const { default: fastGlob } = await import('fast-glob');
    const matches = await fastGlob(glob, { absolute: true, dot: true, ignore });
    if (matches.length === 0 && !warn) throw new Failure(`No file matches ${glob}.`);
    if (matches.length === 0) warn?.(`No file matches ${glob}.`);
    for (const match of matches) names.push(absolute(match));
  }

  return [...unique(names).sort((a, b) => a.localeCompare(b, 'en')), ...(patterns.includes('-') ? ['-'] : [])];
}
