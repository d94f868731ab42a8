import { dirname, isAbsolute, isURL, join } from '@stoplight/path';
import type { Format, RulesetFunction } from '@stoplight/spectral-core';
import { Yaml } from '@stoplight/spectral-parsers';
import { readFile } from '@stoplight/spectral-runtime';
import { memoize } from '../document/memo.js';
import { decode } from '../document/uri.js';
import { Element } from '../text/edit/element.js';
import { isObject, isString } from '../text/json.js';
import { plain, quote } from '../text/wording.js';
import { readOverlay } from '../transform/overlay/actions.js';
import { runOverlay } from '../transform/overlay/apply.js';
import type { Problem } from '../transform/overlay/problem.js';
import { HostFiles } from './files.js';
import type { HostDocument, HostInventory } from './host.js';
import { toResults } from './results.js';

export type OverlayFindingKind = Problem['kind'] | 'unreadable';
type Found = Pick<Problem, 'path' | 'message'> & { kind: OverlayFindingKind };

const NOT_A_PATH = /^[a-z][a-z0-9+.-]+:|^\/\//i;

export const isOverlay: Format = Object.assign(
  (document: unknown): boolean =>
    isObject(document) &&
    ('overlay' in document || 'actions' in document) &&
    !('openapi' in document || 'swagger' in document),
  { displayName: 'OpenAPI Overlay' },
);

const overlayOf = memoize(({ document }: HostInventory) => readOverlay(Element.fromData(document.data)));

/** Tries the actions on the description, which is read only for the rules that need it. */
const trialOf = memoize(async (inventory: HostInventory): Promise<Found[]> => {
  const { document } = inventory;
  const name = isObject(document.data) ? document.data.extends : undefined;
  let description = document.overlayTarget;
  try {
    if (description === undefined && isString(name)) description = await readLocal(name, document);
  } catch (error) {
    const cause = plain((error as Error).message.replace(/^Could not read .*?: /s, ''), 200);
    return [
      {
        kind: 'unreadable',
        path: ['extends'],
        message: `Targets were not checked, since ${quote(name)} cannot be read: ${cause}.`,
      },
    ];
  }
  return description === undefined ? [] : runOverlay(overlayOf(inventory), Element.fromData(description));
});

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
function softenReferenceErrors({ errors }: HostInventory): void {
  for (const error of errors ?? []) {
    if (error.path.includes('update'))
      Object.assign(error, { severity: 3, message: 'This $ref is for the description, and is not checked here.' });
  }
}

/** The Spectral function that reports one kind of an overlay's problems. */
export function overlayCheck(kind: OverlayFindingKind): RulesetFunction {
  return async (_, __, context) => {
    const inventory = context.documentInventory as unknown as HostInventory;
    const files = new HostFiles(inventory);
    softenReferenceErrors(inventory);
    let found: Found[];
    try {
      const needsTrial = kind === 'no-match' || kind === 'wrong-kind' || kind === 'unreadable';
      found = needsTrial ? await trialOf(inventory) : overlayOf(inventory).problems;
    } catch (error) {
      found = [
        { kind, path: [], message: `This rule stopped before the end of the overlay: ${plain(String(error))}.` },
      ];
    }
    const findings = found
      .filter(problem => problem.kind === kind)
      .map(({ path, message }) => path.reduce((node, key) => node.child(key), files.root.root).finding(message));
    return toResults(findings, files, inventory);
  };
}
