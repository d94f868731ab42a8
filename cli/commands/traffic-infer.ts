import { type Command, InvalidArgumentError } from 'commander';
import { unique } from '../../lib/document/collections.js';
import { templateNames } from '../../lib/http/routes.js';
import { emitText } from '../../lib/text/edit/editable-text.js';
import { Element } from '../../lib/text/edit/element.js';
import { Failure } from '../../lib/text/failure.js';
import { count, listOf } from '../../lib/text/wording.js';
import { inferDescription } from '../../lib/traffic/infer/infer.js';
import { recordedResult } from '../engine/results.js';
import { log, warn } from '../io/log.js';
import { type RecordingFlags, Recordings } from '../io/recordings.js';
import { type LoadFlags, openSources } from '../io/sources.js';
import { formatFor, type OutputFlags, write } from '../io/write.js';
import type { Outcome } from '../report/exit-code.js';
import { withInputFlags, withRecordings, withTextOutput } from './flags.js';

const MAX_WARNINGS = 20;

type Flags = LoadFlags & OutputFlags & RecordingFlags & { path?: string[] };

export function define(command: Command): void {
  withRecordings(command.description('write an OpenAPI 3.1 description from recordings')).option(
    '--path <template>',
    'a path whose parameters cannot be guessed, such as /users/{login}; repeatable',
    addTemplate,
  );
  withInputFlags(withTextOutput(command, 'yaml'));
}

function addTemplate(template: string, earlier: string[] = []): string[] {
  const names = templateNames(template);
  const isSound = /^\/[^?#{}]*$/.test(template.replace(/\{[\w.-]+\}/g, '')) && unique(names).length === names.length;
  if (!isSound)
    throw new InvalidArgumentError('It must start with "/", and give each parameter a name of its own in braces.');
  return [...earlier, template];
}

export async function run(patterns: string[], flags: Flags): Promise<Outcome> {
  const recordings = await Recordings.read(patterns, flags, await openSources(flags));
  const { all, failures } = recordings;
  const [first, ...others] = all;
  if (!first || failures.length > 0) throw new Failure(failures.join('\n') || 'No recordings to read.');
  const { description, skipped, unusedPaths, laterMethods, hosts } = inferDescription([first, ...others], {
    hosts: flags.host,
    paths: flags.path,
  });
  for (const finding of skipped.slice(0, MAX_WARNINGS)) {
    const { source, range } = recordedResult({ ...finding, rule: '' }, 1, recordings.locate(finding.node));
    warn(`${source}:${range.start.line + 1}:${range.start.character + 1}: ${finding.message}`);
  }
  if (skipped.length > MAX_WARNINGS) warn('There are more such entries. "traffic check" lists them.');
  for (const template of unusedPaths) warn(`--path ${template} matches no request.`);
  if (recordings.unknownServers) warn(recordings.unknownServers);
  if (laterMethods.length > 0)
    warn(`The description is in OpenAPI 3.2, since 3.1 cannot describe ${listOf(laterMethods)}.`);
  if (hosts.length > 1 && !flags.host)
    warn(`The requests go to ${listOf(hosts)}. To describe one API, name its --host.`);

  const paths = Object.keys(description.paths as object).length;
  if (paths === 0)
    throw new Failure(`Nothing was written: the recordings hold no API request${flags.host ? ' to that host' : ''}.`);
  await write({ file: flags.output, text: emitText(Element.fromData(description), formatFor(flags) ?? 'yaml') });
  if (flags.output) log(`Wrote ${count(paths, 'path')} to ${flags.output}. Read its examples before you share it.`);
  return {};
}
