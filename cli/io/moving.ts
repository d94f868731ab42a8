import fs from 'node:fs';
import { resolveUri } from '../../lib/document/uri.js';
import { uriOf } from './read.js';

/** Where the output will be. Undefined for standard output and the like, whose reader could be anywhere. */
export function outputAddress(output: string | undefined): string | undefined {
  if (output === undefined || output === '-' || /^\/(dev|proc)\//.test(output)) return undefined;
  try {
    return fs.statSync(output, { throwIfNoEntry: false })?.isFile() === false ? undefined : uriOf(output);
  } catch {
    // Writing will say what is wrong with it.
    return undefined;
  }
}

/** As `outputAddress`, if that is in another folder than a text at `address`. */
export function movedTo(output: string | undefined, address: string): string | undefined {
  const to = outputAddress(output);
  return to && resolveUri('.', to) !== resolveUri('.', address) ? to : undefined;
}
