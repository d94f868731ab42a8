import fs from 'node:fs';
import path from 'node:path';
import { normalize } from '@stoplight/path';
import { unique } from '../../lib/document/collections.js';
import { Failure } from '../../lib/text/failure.js';
import { isUrl, readStream } from '../input/read.js';
import type { LintOptions } from './options.js';

/** A document to lint. Only standard input comes with its bytes. */
export interface Target {
  name: string;
  bytes?: Uint8Array;
}

export const STDIN = '<STDIN>';

export const absolute = (file: string): string => normalize(path.resolve(file));

/** In Spectral's order. A name that is no glob stays even if it is missing, so that it gets its own message. */
export async function findTargets(
  patterns: string[],
  options: LintOptions,
  warn: (text: string) => void,
): Promise<Target[]> {
  if (patterns.length === 0 && process.stdin.isTTY)
    throw new Failure('No documents given. Name a file, or pipe one in.');
  const targets: Target[] = (await expandPatterns(patterns, options, warn)).map(name => ({ name }));
  if (patterns.length === 0 || patterns.includes('-')) {
    targets.push({
      name: options.stdinFilepath ? absolute(options.stdinFilepath) : STDIN,
      bytes: await readStream(process.stdin),
    });
  }
  if (targets.length === 0) throw new Failure('No files to lint.');
  return targets;
}

/** The URLs and absolute paths that the patterns name, in a stable order. */
export async function expandPatterns(
  patterns: string[],
  options: Pick<LintOptions, 'failOnUnmatchedGlobs'>,
  warn: (text: string) => void,
): Promise<string[]> {
  const isLiteral = (pattern: string): boolean => !/[*?[\]{}!]|[@+]\(/.test(pattern) || fs.existsSync(pattern);
  const files = patterns.filter(pattern => pattern !== '-' && !isUrl(pattern));
  const globs = files.filter(pattern => !isLiteral(pattern)).map(pattern => pattern.replaceAll('\\', '/'));
  const names = [...patterns.filter(isUrl), ...files.filter(isLiteral).map(absolute)];

  const ignore = globs.filter(glob => /^![^(]/.test(glob)).map(glob => glob.slice(1));
  for (const glob of globs.filter(pattern => !/^![^(]/.test(pattern))) {
    const { default: fastGlob } = await import('fast-glob');
    const matches = await fastGlob(glob, { absolute: true, dot: true, ignore });
    if (matches.length === 0 && options.failOnUnmatchedGlobs) throw new Failure(`No file matches ${glob}.`);
    if (matches.length === 0) warn(`No file matches ${glob}.`);
    for (const match of matches) names.push(normalize(match));
  }

  return unique(names).sort((a, b) => a.localeCompare(b, 'en'));
}
