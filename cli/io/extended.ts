import { isLocal, isUrl, resolveUri } from '../../lib/document/uri.js';
import { type Content, treeOf } from '../../lib/project/project.js';
import { causeOf, Failure } from '../../lib/text/failure.js';
import { isObject, isString, type JsonObject } from '../../lib/text/json.js';
import { checkSyntax } from '../../lib/text/tree.js';
import { quote } from '../../lib/text/wording.js';
import type { Input, Sources } from './sources.js';

/** The address of the description that an overlay extends, if it names one. */
export function extendedUri(overlay: Content, sources: Sources): string | undefined {
  const { data } = treeOf(overlay);
  if (!isObject(data) || !isString(data.extends)) return undefined;
  const address = sources.addressOf(overlay);
  const uri = resolveUri(data.extends, (isString(data.$self) && resolveUri(data.$self, address)) || address);
  if (uri === undefined) throw new Failure('it is no address');
  if (isLocal(uri) && isUrl(address)) throw new Failure('a remote file may refer only to URLs');
  return uri;
}

/** The data of that description, for the rules. Like them, it fetches nothing. */
export async function readExtended(overlay: Content, sources: Sources): Promise<unknown> {
  const uri = extendedUri(overlay, sources);
  if (uri === undefined || !isLocal(uri)) return undefined;
  const tree = checkSyntax(treeOf(sources.referencedFile(uri)));
  if (!isObject(tree.data)) throw new Failure('it is not an object');
  return tree.data;
}

/** That description, for a command that is given none. */
export async function extendedBy(overlay: Content, sources: Sources): Promise<Input> {
  try {
    const uri = extendedUri(overlay, sources);
    const input = uri === undefined ? undefined : await sources.referenced(uri);
    if (input && treeOf(input)) return input;
  } catch (error) {
    const name = quote((treeOf(overlay).data as JsonObject).extends);
    throw new Failure(`Cannot read ${name}, which ${overlay.name} extends: ${causeOf(error)}.`);
  }
  throw new Failure(`${overlay.name} has no "extends". Name the description before the overlay.`);
}
