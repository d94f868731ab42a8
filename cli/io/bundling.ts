import { isUrl } from '../../lib/document/uri.js';
import { type Gap, listGaps } from '../../lib/project/gaps.js';
import { isDescription, Project } from '../../lib/project/project.js';
import type { EditableText } from '../../lib/text/edit/editable-text.js';
import { Failure } from '../../lib/text/failure.js';
import { type BundleOptions, bundle, gapsInBundle, isVital } from '../../lib/transform/bundle/bundle.js';
import { warn } from './log.js';
import { editable, type Input, type Sources } from './sources.js';

export interface BundleFlags {
  bundle?: boolean;
  keepUrls?: boolean;
}

interface Options extends BundleOptions, BundleFlags {
  /** Whether an overlay follows, which may yet supply what a pointer in the root lacks. */
  isOverlaid?: boolean;
}

const KEPT = new Failure('--keep-urls is set');

/** The description that starts at a named document, in one text. Throws if a part that it needs cannot be loaded. */
export async function bundled(input: Input, sources: Sources, options: Options): Promise<EditableText> {
  const { tree } = editable(input);
  if (!isDescription(tree)) throw new Failure(`${input.name} is no OpenAPI description. Name the root file.`);
  const address = sources.addressOf(input);
  const project = await Project.load({ tree, uris: [address, input.uri] }, uri => {
    if (options.keepUrls && isUrl(uri) && new URL(uri).origin !== new URL(address).origin) throw KEPT;
    return sources.referenced(uri);
  });
  checkGaps(project, options);
  const { text, warnings } = bundle(project, options);
  for (const warning of warnings) warn(warning);
  return text;
}

function checkGaps(project: Project, { isOverlaid }: Options): void {
  const gaps = gapsInBundle(project).filter(({ uri = '' }) => project.failures.get(uri) !== KEPT);
  const mayBeSupplied = ({ kind, reference: { text } }: Gap): boolean =>
    isOverlaid === true && kind === 'pointer' && /^\s*#/.test(String(text.value));
  const vital = gaps.filter(gap => isVital(gap) && !mayBeSupplied(gap));
  const advice = vital.some(({ uri = '' }) => isUrl(uri)) ? ' With --keep-urls, references to URLs stay.' : '';
  const refusal = `Nothing was written: a bundle needs the whole description.${advice}`;
  if (vital.length > 0) throw new Failure([...listGaps(vital, project), refusal].join('\n'));
  for (const line of listGaps(gaps, project)) warn(line);
}
