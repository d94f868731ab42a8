import { dirname, isAbsolute, isURL, join } from '@stoplight/path';
import type { Format, RulesetFunction } from '@stoplight/spectral-core';
import { Yaml } from '@stoplight/spectral-parsers';
import { readFile } from '@stoplight/spectral-runtime';
import { memoize } from '../document/memo.js';
import type { RuleFinding } from '../document/node.js';
import { decode } from '../document/uri.js';
import { Element } from '../text/edit/element.js';
import { causeOf } from '../text/failure.js';
import { isObject, isString } from '../text/json.js';
import { plain, quote } from '../text/wording.js';
import { readOverlay } from '../transform/overlay/actions.js';
import { runOverlay } from '../transform/overlay/apply.js';
import type { OverlayRule } from '../transform/overlay/rules.js';
import type { Host, HostDocument } from './internals.js';
import { inRun, type Run } from './run.js';

const NEEDS_DESCRIPTION: OverlayRule[] = [
  'overlay-target-matches',
  'overlay-update-kind',
  'overlay-ref-boundary',
  'overlay-extends-readable',
];
const NOT_A_PATH = /^[a-z][a-z0-9+.-]+:|^\/\//i;

export const isOverlay: Format = document =>
  isObject(document) &&
  ('overlay' in document || 'actions' in document) &&
  !('openapi' in document || 'swagger' in document);
isOverlay.displayName = 'OpenAPI Overlay';

const overlayOf = memoize(({ files: { root } }: Run) => readOverlay(root.root, Element.fromData(root.root.value)));

/** The description that the overlay extends, or why it cannot be read. Our own command reads it within its limits. */
const extendedOf = memoize(async ({ files }: Run): Promise<{ data?: unknown; fault?: RuleFinding }> => {
  const node = files.root.root.child('extends');
  try {
    if (files.document.readExtended) return { data: await files.document.readExtended() };
    return isString(node.value) ? { data: await readLocal(node.value, files.document) } : {};
  } catch (error) {
    const cause = plain(causeOf(error).replace(/^Could not read .*?: /s, ''), 200);
    const message = `Targets were not checked, since ${quote(node.value)} cannot be read: ${cause}.`;
    return { fault: { rule: 'overlay-extends-readable', node, message } };
  }
});

const trialOf = memoize((run: Run) => memoize((data: object) => runOverlay(overlayOf(run), Element.fromData(data))));

/** Undefined for a URL: a rule that runs at every keystroke must not fetch. */
async function readLocal(reference: string, { source, data: overlay }: HostDocument): Promise<unknown> {
  const references = [isObject(overlay) ? overlay.$self : undefined, reference].filter(isString);
  if (source === null || isURL(source) || references.some(uri => NOT_A_PATH.test(uri))) return undefined;
  const file = references
    .map(decode)
    .reduce((base, path) => (isAbsolute(path) ? path : join(dirname(base), path)), source);
  const { data, diagnostics } = Yaml.parse(await readFile(file, { encoding: 'utf8' }));
  const error = diagnostics.find(({ severity }) => severity === 0);
  if (error) throw new Error(`${error.message} at line ${error.range.start.line + 1}`);
  if (!isObject(data)) throw new Error('it is not an object');
  return data;
}

/**
 * A `$ref` in an update points into the description, but Spectral has already looked for it in the overlay and failed.
 * A rule cannot take a result back, so we make it the hint that it should be.
 */
function softenReferenceErrors({ referenceErrors }: Host): void {
  for (const error of referenceErrors) {
    if (error.path.includes('update'))
      Object.assign(error, { severity: 3, message: 'This $ref is for the description, and is not checked here.' });
  }
}

/** The Spectral function of one rule for overlays. */
export function overlayCheck(rule: OverlayRule): RulesetFunction {
  return (_, __, context) =>
    inRun(context, async run => {
      softenReferenceErrors(run.host);
      const { data, fault } = NEEDS_DESCRIPTION.includes(rule) ? await extendedOf(run) : {};
      return run.results(run.ofRule(context), () => {
        const faults = [
          ...overlayOf(run).faults,
          ...(isObject(data) ? trialOf(run)(data) : []),
          ...(fault ? [fault] : []),
        ];
        return faults.filter(candidate => candidate.rule === rule);
      });
    });
}
