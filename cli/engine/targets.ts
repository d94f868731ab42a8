import { unique } from '../../lib/document/collections.js';
import { Failure } from '../../lib/text/failure.js';
import { descriptionsIn, isFolder } from '../io/folders.js';
import { log } from '../io/log.js';
import { exclusionsIn, expandPatterns } from '../io/patterns.js';
import { readStream } from '../io/read.js';
import { type Sources, STDIN } from '../io/sources.js';
import type { Target } from './linter.js';

export interface TargetFlags {
  stdinFilepath?: string;
  failOnUnmatchedGlobs?: boolean;
  quiet?: boolean;
}

/** The documents that the arguments name. */
export async function findTargets(patterns: string[], flags: TargetFlags, sources: Sources): Promise<Target[]> {
  const { failOnUnmatchedGlobs, stdinFilepath, quiet } = flags;
  if (patterns.length === 0 && process.stdin.isTTY)
    throw new Failure('No documents given. Name a file or a folder, or pipe one in.');
  const note = (problem: string): unknown => quiet || log(problem);
  const warn = failOnUnmatchedGlobs ? undefined : note;
  const others = patterns.length > 0 ? patterns.filter(pattern => !isFolder(pattern)) : ['-'];
  let names = await expandPatterns(others, warn);
  for (const folder of patterns.filter(isFolder)) {
    const found = await descriptionsIn(folder, exclusionsIn(patterns), sources);
    const problem = `The folder ${folder} holds no OpenAPI description.`;
    if (found.length === 0 && (!warn || patterns.length === 1)) throw new Failure(problem);
    if (found.length === 0) note(problem);
    names = unique([...names, ...found.sort((a, b) => a.localeCompare(b, 'en'))]);
  }
  if (names.length === 0) throw new Failure('No files to lint.');
  const stdin = names.includes('-') && { name: stdinFilepath ?? STDIN, bytes: await readStream(process.stdin) };
  return names.map(name => (name === '-' && stdin ? stdin : { name }));
}
