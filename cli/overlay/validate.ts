import { Document, Spectral } from '@stoplight/spectral-core';
import { isOverlay } from '../../lib/spectral/overlay-check.js';
import { asDescription } from '../../lib/transform/overlay/overlay-file.js';
import overlayRuleset from '../../rulesets/overlay.js';
import { trustedRuleset } from '../engine.js';
import { fetchFor } from '../fetch-flags.js';
import { isUrl } from '../input/read.js';
import { excerptsFor } from '../lint/excerpts.js';
import { type LintOptions, SEVERITIES } from '../lint/options.js';
import { planOutputs, writeOutputs } from '../lint/output.js';
import { absolute } from '../lint/targets.js';
import { yamlParser } from '../parse/parsers.js';
import { NO_RESOLVER } from '../resolve/resolver.js';
import { checkOneStdin, editable, readInput } from './files.js';

export async function runValidate(name: string, flags: LintOptions & { against?: string }): Promise<void> {
  checkOneStdin([name, flags.against]);
  const options = { ...flags, outputs: {} };
  const outputs = planOutputs(options);
  const fetch = await fetchFor(options);
  const input = await readInput(name, fetch);
  const document = new Document(input.text, yamlParser, isUrl(name) || name === '-' ? input.name : absolute(name));
  // The user says that it is an overlay, so it is judged as one whatever it looks like.
  document.formats = new Set([isOverlay]);
  if (options.against !== undefined) {
    Object.assign(document, {
      overlayTarget: asDescription(editable(await readInput(options.against, fetch))).root.data,
    });
  }

  const spectral = new Spectral({ resolver: NO_RESOLVER });
  const ruleset = trustedRuleset(overlayRuleset);
  spectral.setRuleset(ruleset);
  const results = excerptsFor(await spectral.run(document), [document]);
  await writeOutputs(results, outputs, ruleset, options);
  if (results.length === 0 && !options.quiet) console.error(`${input.name} is a valid overlay.`);
  process.exitCode = results.some(({ severity }) => severity <= SEVERITIES.indexOf(options.failSeverity)) ? 1 : 0;
}
