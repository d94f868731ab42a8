import { Spectral } from '@stoplight/spectral-core';
import type { Command } from 'commander';
import { treeOf } from '../../lib/project/project.js';
import { isOverlay } from '../../lib/spectral/overlay-check.js';
import type { EditableText } from '../../lib/text/edit/editable-text.js';
import { asDescription } from '../../lib/transform/overlay/overlay-file.js';
import overlayRuleset from '../../rulesets/overlay.js';
import { toDocument } from '../engine/documents.js';
import { trustedRuleset } from '../engine/internals.js';
import { NO_RESOLVER } from '../engine/resolver.js';
import { withExcerpts } from '../engine/results.js';
import { type BundleFlags, bundled } from '../io/bundling.js';
import { extendedBy, readExtended } from '../io/extended.js';
import { log } from '../io/log.js';
import {
  absolute,
  displayName,
  editable,
  type Input,
  type LoadFlags,
  openSources,
  type Sources,
} from '../io/sources.js';
import type { Outcome } from '../report/exit-code.js';
import type { ReportFlags } from '../report/formats.js';
import { Reporter } from '../report/reporter.js';
import { BUNDLE, KEEP_URLS, withLoadFlags, withReportFlags } from './flags.js';

type Flags = LoadFlags & ReportFlags & BundleFlags & { against?: string };

export function define(command: Command): void {
  command
    .description('lint an overlay with the ruleset spectral-strict/overlay')
    .argument('<overlay>')
    .option('--against <openapi>', 'the description to try the targets on (default: a local "extends")')
    .option(...BUNDLE)
    .option(...KEEP_URLS);
  withLoadFlags(withReportFlags(command));
}

export async function run([name = '']: string[], flags: Flags): Promise<Outcome> {
  const reporter = new Reporter(flags);
  const sources = await openSources(flags, absolute);
  const input = await sources.named(name);
  const against = await descriptionFor(input, flags, sources);
  const document = toDocument(treeOf(input), input.uri, true);
  // The user says that it is an overlay, so it is judged as one whatever it looks like.
  document.formats = new Set([isOverlay]);
  document.readExtended = async () => against?.data ?? readExtended(input, sources);

  const spectral = new Spectral({ resolver: NO_RESOLVER });
  const ruleset = trustedRuleset(overlayRuleset);
  spectral.setRuleset(ruleset);
  const results = await spectral.run(document);
  await reporter.write(reporter.needsExcerpts ? withExcerpts(results, [treeOf(input)]) : results, ruleset);
  if (results.length === 0 && !flags.quiet) log(`${displayName(input.name)} is a valid overlay.`);
  return { hasFailed: results.some(reporter.fails) };
}

/** Undefined if the rules are to read what the overlay extends. */
async function descriptionFor(overlay: Input, flags: Flags, sources: Sources): Promise<EditableText | undefined> {
  const named = flags.against === undefined ? undefined : await sources.named(flags.against);
  if (!flags.bundle) return named && asDescription(editable(named));
  return bundled(named ?? (await extendedBy(overlay, sources)), sources, {
    keepUrls: flags.keepUrls,
    isOverlaid: true,
  });
}
