import { emitText } from '../../lib/text/edit/editable-text.js';
import { Element } from '../../lib/text/edit/element.js';
import { Failure } from '../../lib/text/failure.js';
import { count } from '../../lib/text/wording.js';
import { inferDescription } from '../../lib/traffic/infer.js';
import { fetchFor } from '../fetch-flags.js';
import { formatFor, type OutputOptions, writeOutput } from '../overlay/files.js';
import { Recordings } from './recordings.js';

export async function runInfer(patterns: string[], options: OutputOptions & { host?: string[] }): Promise<void> {
  const recordings = await Recordings.read(patterns, await fetchFor(options));
  const [first, ...others] = recordings.all;
  if (!first || recordings.failures.length > 0) throw new Failure(recordings.failures.join('\n'));
  const { description, skipped } = inferDescription([first, ...others], options.host);
  for (const { node, message } of skipped) {
    const { line, character } = recordings.rangeOf(node).start;
    console.error(`Warning: ${node.file.name}:${line + 1}:${character + 1}: ${message}`);
  }
  const paths = Object.keys(description.paths as object).length;
  if (paths === 0)
    throw new Failure(`Nothing was written: the recordings hold no API request${options.host ? ' to that host' : ''}.`);
  await writeOutput(emitText(Element.fromData(description), formatFor(options) ?? 'yaml'), options);
  if (options.output)
    console.error(`Wrote ${count(paths, 'path')} to ${options.output}. Read its examples before you share it.`);
}
