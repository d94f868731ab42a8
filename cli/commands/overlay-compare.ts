import path from 'node:path';
import type { Command } from 'commander';
import { emitText } from '../../lib/text/edit/editable-text.js';
import { deriveOverlay } from '../../lib/transform/overlay/compare.js';
import { asDescription } from '../../lib/transform/overlay/overlay-file.js';
import { editable, type LoadFlags, openSources } from '../io/sources.js';
import { formatFor, type OutputFlags, write } from '../io/write.js';
import type { Outcome } from '../report/exit-code.js';
import { withLoadFlags, withTextOutput } from './flags.js';

export function define(command: Command): void {
  command
    .description('derive the overlay that turns one description into another')
    .argument('<before>')
    .argument('<after>');
  withLoadFlags(withTextOutput(command, 'yaml'));
}

export async function run([before = '', after = '']: string[], flags: LoadFlags & OutputFlags): Promise<Outcome> {
  const sources = await openSources(flags);
  const from = asDescription(editable(await sources.named(before)));
  const to = asDescription(editable(await sources.named(after)));
  // The title should hold nothing of this machine.
  const short = (given: string, name: string): string => (path.isAbsolute(given) ? path.basename(given) : name);
  const title = `Changes from ${short(before, from.name)} to ${short(after, to.name)}`;
  const overlay = deriveOverlay(from.root, to.root, title);
  await write({ file: flags.output, text: emitText(overlay, formatFor(flags) ?? 'yaml') });
  return {};
}
