import { isObject } from '../text/json.js';
import type { Slot } from './fields.js';
import type { Grammar } from './grammar.js';
import { cached } from './memo.js';
import type { Node } from './node.js';
import type { Kind } from './objects.js';
import { versionOf } from './version.js';

/** Tells what a node is from where it is written, without following references. */
export class Positions {
  private readonly slots = new Map<Node, Slot | undefined>();

  constructor(private readonly grammar: Grammar) {}

  /** Undefined below an extension, and in a fragment file, whose layout is its author's choice. */
  slotOf(node: Node): Slot | undefined {
    return cached(this.slots, node, this.findSlot);
  }

  /** Whether the node is known to be something other than one object of this kind. */
  rulesOut(node: Node, kind: Kind): boolean {
    const slot = this.slotOf(node);
    if (slot === undefined) return false;
    // A fragment may keep its own `components` beside the fields of what it is.
    const isOwnField = (key: string): boolean =>
      !this.grammar.fieldsOf('Root').has(key) && this.grammar.fieldsOf(kind).has(key);
    if (slot.kind === 'Root' && !versionOf(node) && node.keys().some(isOwnField)) return false;
    // The `items` of a Swagger 2.0 parameter are a schema in all but name.
    const fits = slot.kind === kind || (kind === 'Items' && slot.kind === 'Schema');
    return !fits || slot.shape !== 'one';
  }

  private readonly findSlot = (node: Node): Slot | undefined => {
    const slot = node.parent ? this.slotBelow(node.parent, String(node.key)) : rootSlot(node);
    if (slot?.shape !== 'either') return slot;
    return { kind: slot.kind, shape: Array.isArray(node.value) ? 'list' : 'one' };
  };

  private slotBelow(parent: Node, key: string): Slot | undefined {
    const outer = this.slotOf(parent);
    if (outer === undefined || outer.kind === 'Data') return outer;
    return outer.shape === 'one' ? this.grammar.slot(outer.kind, key) : { kind: outer.kind, shape: 'one' };
  }
}

function rootSlot(root: Node): Slot | undefined {
  const holdsComponents = isObject(root.child('components').get('schemas'));
  return versionOf(root) || holdsComponents ? { kind: 'Root', shape: 'one' } : undefined;
}
