import type { EditableText } from '../../text/edit/editable-text.js';
import { effectiveMembers, positionIn, resolved } from '../../text/edit/syntax.js';
import { Failure } from '../../text/failure.js';
import type { Key } from '../../text/json.js';
import { type Overlay, readOverlay } from './actions.js';
import { runOverlay } from './apply.js';
import type { Problem } from './problem.js';

/** An overlay with its text, so that its problems can name their lines. */
export class OverlayFile {
  readonly overlay: Overlay;

  constructor(readonly text: EditableText) {
    this.overlay = readOverlay(text.root);
  }

  /** Returns the warnings. After an error, the description may be half changed, and must be dropped. */
  applyTo(description: EditableText): string[] {
    const { problems: own } = this.overlay;
    const problems = own.some(({ isFatal }) => isFatal) ? own : [...own, ...runOverlay(this.overlay, description.root)];
    const describe = (problem: Problem): string => `${this.positionOf(problem.path)}: ${problem.message}`;
    const fatal = problems.filter(({ isFatal }) => isFatal);
    if (fatal.length > 0) throw new Failure(fatal.map(describe).join('\n'));
    return problems.map(describe);
  }

  /** `file:line:column` of the key or item at a path. */
  positionOf(path: Key[]): string {
    let { syntax } = this.text;
    let offset = syntax.start;
    for (const key of path) {
      const holder = resolved(syntax);
      const member = holder.kind === 'list' ? holder.members[Number(key)] : effectiveMembers(holder).get(String(key));
      if (!member) break;
      [offset, syntax] = [member.start, member.value];
    }
    return positionIn(syntax.source, offset);
  }
}

export function asDescription(text: EditableText): EditableText {
  if (text.root.kind !== 'object') throw new Failure(`${text.name}: a description must be an object.`);
  return text;
}
