import type { Command } from 'commander';
import { emitText } from '../../lib/text/edit/editable-text.js';
import { Element } from '../../lib/text/edit/element.js';
import { Failure } from '../../lib/text/failure.js';
import { positionAt } from '../../lib/text/syntax.js';
import type { TextTree } from '../../lib/text/tree.js';
import { count } from '../../lib/text/wording.js';
import { inferDescription } from '../../lib/traffic/infer.js';
import { log, warn } from '../io/log.js';
import { readRecordings } from '../io/recordings.js';
import { type LoadFlags, openSources } from '../io/sources.js';
import { formatFor, type OutputFlags, write } from '../io/write.js';
import type { Outcome } from '../report/exit-code.js';
import { withInputFlags, withRecordings, withTextOutput } from './flags.js';

export function define(command: Command): void {
  command.description('write an OpenAPI 3.1 description from recordings');
  withInputFlags(withTextOutput(withRecordings(command), 'yaml'));
}

export async function run(patterns: string[], flags: LoadFlags & OutputFlags & { host?: string[] }): Promise<Outcome> {
  const { all, trees, failures } = await readRecordings(patterns, await openSources(flags));
  const [first, ...others] = all;
  if (!first || failures.length > 0) throw new Failure(failures.join('\n') || 'No recordings to read.');
  const { description, skipped } = inferDescription([first, ...others], flags.host);
  for (const { node, message } of skipped)
    warn(`${positionAt((trees.get(node.file) as TextTree).root, node.path)}: ${message}`);
  const paths = Object.keys(description.paths as object).length;
  if (paths === 0)
    throw new Failure(`Nothing was written: the recordings hold no API request${flags.host ? ' to that host' : ''}.`);
  await write({ file: flags.output, text: emitText(Element.fromData(description), formatFor(flags) ?? 'yaml') });
  if (flags.output) log(`Wrote ${count(paths, 'path')} to ${flags.output}. Read its examples before you share it.`);
  return {};
}
