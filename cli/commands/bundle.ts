import v8 from 'node:v8';
import type { Command } from 'commander';
import { treeOf } from '../../lib/project/project.js';
import { dereference } from '../../lib/transform/bundle/dereference.js';
import { type BundleFlags, bundled } from '../io/bundling.js';
import { encodePieces } from '../io/encoding.js';
import { warn } from '../io/log.js';
import { outputAddress } from '../io/moving.js';
import { type LoadFlags, openSources } from '../io/sources.js';
import { formatFor, type OutputFlags, write } from '../io/write.js';
import type { Outcome } from '../report/exit-code.js';
import { KEEP_URLS, withLoadFlags, withTextOutput } from './flags.js';

type Flags = LoadFlags & OutputFlags & BundleFlags & { dereferenced?: boolean };

export function define(command: Command): void {
  command
    .description('join the files of a description into one, keeping comments and the way values are written')
    .argument('<file>', 'the root of the description: a file, a URL, or "-" for standard input')
    .option('--dereferenced', 'write out every $ref that is not part of a cycle')
    .option(...KEEP_URLS);
  withLoadFlags(withTextOutput(command, "the root's"));
}

export async function run([name]: string[], flags: Flags): Promise<Outcome> {
  // A run is too short to repay the compiler for inlining, or for waiting until a function proves hot.
  v8.setFlagsFromString('--no-turbo-inlining');
  v8.setFlagsFromString('--always-sparkplug');
  const sources = await openSources(flags);
  const input = await sources.named(name as string);
  const format = formatFor(flags) ?? treeOf(input).format;
  const address = outputAddress(flags.output) ?? sources.addressOf(input);
  let text = await bundled(input, sources, { address, keepUrls: flags.keepUrls, willBeRepeated: flags.dereferenced });
  if (flags.dereferenced) {
    const result = dereference(text.reread(format), address);
    for (const warning of result.warnings) warn(warning);
    text = result.text;
  }
  await write({ file: flags.output, text: encodePieces(text.printPieces(format)) });
  return {};
}
