// Why a `$ref` leads nowhere, and what its author probably means.
import type { Description } from '../../lib/document/description.js';
import { meantBySlip, meantInRoot } from '../../lib/document/meant.js';
import type { Node } from '../../lib/document/node.js';
import { relativeUri, resolveUri, splitReference, toPointer } from '../../lib/document/uri.js';
import { explainGap, type Gap } from '../../lib/project/gaps.js';
import type { Project } from '../../lib/project/project.js';
import { plain } from '../../lib/text/wording.js';

/** Undefined where the command may not look. */
export type Exists = (uri: string) => boolean | undefined;

const MAX_REFERENCE = 200;
const MAX_LEVELS = 6;

const shown = (reference: string): string => `"${plain(reference, MAX_REFERENCE)}"`;

interface Explanation {
  message: string;
  /** The address of a file that is nowhere to be found. */
  missingFile?: string | undefined;
}

export function explainBrokenRef(gap: Gap, { description, failures }: Project, exists: Exists): Explanation {
  const isMissing = (failures.get(gap.uri ?? '') as NodeJS.ErrnoException | undefined)?.code === 'ENOENT';
  if (!isMissing) return { message: explainOther(gap, description) };
  const { text } = gap.reference;
  const { address } = splitReference((text.value as string).trim());
  const inThisFile = meantBySlip(text.parent as Node, description);
  const meant = inThisFile ? referenceTo(inThisFile, text) : fileNearby(address, text, description.root, exists);
  const problem = `The file ${shown(address)} does not exist.`;
  if (meant) return { message: `${problem} Did you mean ${shown(meant)}?` };
  return { message: `${problem} Add it, or correct the path, which starts at this file.`, missingFile: gap.uri };
}

function explainOther(gap: Gap, description: Description): string {
  const { text } = gap.reference;
  const written = (text.value as string).trim();
  const holder = text.parent as Node;
  const { address, fragment } = splitReference(written);
  if (gap.kind === 'file') return explainGap(gap);
  if (written === '') return 'The $ref is empty. Point it at an object, or remove it.';
  const file = description.fileFor(written, text);
  if (fragment !== '' && !fragment.startsWith('/') && description.versionAt(file?.root ?? text) < 3.1)
    return `'#${fragment}' JSON pointer is invalid. A "/" must follow the "#".`;

  const problem = `'${fragment && `#${fragment}`}' does not exist${file === text.file ? '' : ` in ${shown(address)}`}.`;
  const inRoot = meantInRoot(holder, description);
  if (inRoot?.file === text.file) return `${problem} In this file it is ${shown(referenceTo(inRoot, text))}.`;
  if (inRoot) return `${problem} A "#" means this file: write ${shown(referenceTo(inRoot, text))}.`;
  const meant = meantBySlip(holder, description);
  if (meant?.parent?.key === 'components') return `${problem} Move it there from ${shown(referenceTo(meant, text))}.`;
  return `${problem} ${meant ? `Did you mean ${shown(referenceTo(meant, text))}?` : 'Add it, or correct the "$ref".'}`;
}

function referenceTo({ file, path }: Node, from: Node): string {
  const address = file === from.file ? '' : relativeUri(file.uri, from.file.uri);
  return address !== '' && path.length === 0 ? address : `${address}#${toPointer(path)}`;
}

/** Paths are often written from the root file or the project's folder, or with the wrong number of `../`. */
function fileNearby(address: string, from: Node, root: Node, exists: Exists): string | undefined {
  const path = address.replace(/^(?:(?:\.{0,2}|[~@])\/)+/, '');
  const climbs = Array.from({ length: MAX_LEVELS }, (_, levels) => '../'.repeat(levels));
  const candidates = [from, root].flatMap(({ file }) => climbs.flatMap(up => resolveUri(up + path, file.uri) ?? []));
  const found = candidates.find(exists);
  return found && relativeUri(found, from.file.uri);
}
