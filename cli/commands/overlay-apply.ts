import type { Command } from 'commander';
import { Project } from '../../lib/project/project.js';
import { Failure } from '../../lib/text/failure.js';
import { isObject } from '../../lib/text/json.js';
import { count } from '../../lib/text/wording.js';
import { applyOverlayFiles } from '../../lib/transform/overlay/overlay-file.js';
import { rebase } from '../../lib/transform/rebase.js';
import { type BundleFlags, bundled } from '../io/bundling.js';
import { extendedBy } from '../io/extended.js';
import { warn } from '../io/log.js';
import { movedTo } from '../io/moving.js';
import { editable, type Input, type LoadFlags, openSources } from '../io/sources.js';
import { formatFor, type OutputFlags, write } from '../io/write.js';
import type { Outcome } from '../report/exit-code.js';
import { BUNDLE, KEEP_URLS, withLoadFlags, withTextOutput } from './flags.js';

type Flags = LoadFlags & OutputFlags & BundleFlags & { failOnWarnings?: boolean };

export function define(command: Command): void {
  command
    .description('apply overlays to a description, in order')
    .usage('[options] [openapi] <overlay...>')
    .argument('<files...>', 'files, URLs or "-"; with no description, the first overlay\'s "extends" names it')
    .option('--fail-on-warnings', 'exit with 2, and write nothing, if there is a warning')
    .option(...BUNDLE)
    .option(...KEEP_URLS);
  withLoadFlags(withTextOutput(command, "the description's"));
}

export async function run(names: string[], flags: Flags): Promise<Outcome> {
  const sources = await openSources(flags);
  const inputs = (await Promise.all(names.map(name => sources.named(name)))) as [Input, ...Input[]];
  const { data } = editable(inputs[0]);
  if (isObject(data) && 'overlay' in data) inputs.unshift(await extendedBy(inputs[0], sources));
  const [input, ...overlays] = inputs;
  if (overlays.length === 0) throw new Failure(`${input.name} is no overlay. Name one after the description.`);

  const description = flags.bundle ? await bundled(input, sources, { ...flags, isOverlaid: true }) : editable(input);
  const warnings = applyOverlayFiles(description, overlays.map(editable));
  for (const warning of warnings) warn(warning);
  if (warnings.length > 0 && flags.failOnWarnings)
    throw new Failure(`Nothing was written, because of ${count(warnings.length, 'warning')}.`);
  const address = sources.addressOf(input);
  const to = movedTo(flags.output, address);
  if (to) rebase(description, to, () => Project.ofOneFile(description.tree, address));
  const format = formatFor(flags) ?? description.tree.format;
  const saved = format === description.tree.format && !flags.bundle ? input.saved : undefined;
  await write({ file: flags.output, text: description.print(format), saved });
  return {};
}
