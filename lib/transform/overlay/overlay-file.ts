import { fileOf } from '../../project/project.js';
import type { EditableText } from '../../text/edit/editable-text.js';
import { Failure } from '../../text/failure.js';
import { isObject } from '../../text/json.js';
import { positionAt } from '../../text/syntax.js';
import { type Overlay, readOverlay } from './actions.js';
import { runOverlay } from './apply.js';
import type { OverlayFault } from './rules.js';

export const overlayIn = ({ tree, root }: EditableText): Overlay => readOverlay(fileOf(tree).root, root);

/** Applies overlays in order, and returns their warnings. After an error, the description may be half changed, and must be dropped. */
export function applyOverlayFiles(description: EditableText, overlays: EditableText[]): string[] {
  return overlays.flatMap(text => {
    const overlay = overlayIn(text);
    const faults = [...overlay.faults];
    if (!faults.some(({ isFatal }) => isFatal)) faults.push(...runOverlay(overlay, asDescription(description).root));
    const describe = ({ node, message }: OverlayFault): string =>
      `${positionAt(text.tree.root, node.path)}: ${message}`;
    const fatal = faults.filter(({ isFatal }) => isFatal);
    if (fatal.length > 0) throw new Failure(fatal.map(describe).join('\n'));
    return faults.map(describe);
  });
}

export function asDescription(text: EditableText): EditableText {
  if (!isObject(text.data)) throw new Failure(`${text.name}: a description must be an object.`);
  return text;
}
