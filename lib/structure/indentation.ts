// Fields that are indented too little, or too much.
import type { Description } from '../document/description.js';
import { grammarOf, hasFreeKeys } from '../document/grammar.js';
import type { Node } from '../document/node.js';
import { walkOf } from '../document/walk.js';
import type { Subject } from './fault.js';

/** For a key that an object may not have: the object just before it, if that has such a field and lacks it. */
export function ownerOfOutdented({ node, kind, version }: Subject, key: string): Node | undefined {
  const grammar = grammarOf(version);
  const keys = node.keys();
  if (kind === 'Schema' || !keys.includes(key) || grammar.fieldsOf(kind).has(key)) return undefined;
  const before = keys.slice(0, keys.indexOf(key)).findLast(other => grammar.fieldsOf(kind).has(other));
  const slot = before === undefined ? undefined : grammar.slot(kind, before);
  if (before === undefined || slot?.shape !== 'one' || slot.kind === 'Data' || slot.kind === 'Schema') return undefined;
  const owner = node.child(before);
  return grammar.fieldsOf(slot.kind).has(key) && !owner.has(key) && !owner.has('$ref') ? owner : undefined;
}

/** Whether a field that the object lacks stands beside it or a level too deep, where it has a finding. */
export const isMisindented = (field: string, object: Node, description: Description): boolean =>
  isOutdented(field, object, description) || isIndented(field, object, description);

function isIndented(field: string, object: Node, description: Description): boolean {
  return object.entries().some(([, inner]) => {
    const kind = inner.has(field) && !inner.has('$ref') ? walkOf(description).kindOf(inner) : undefined;
    return (
      kind !== undefined && kind !== 'Schema' && !hasFreeKeys(kind) && !description.grammar.fieldsOf(kind).has(field)
    );
  });
}

function isOutdented(field: string, object: Node, description: Description): boolean {
  const { parent } = object;
  const kind = parent?.has(field) ? walkOf(description).kindOf(parent) : undefined;
  return (
    parent !== undefined &&
    kind !== undefined &&
    ownerOfOutdented({ node: parent, kind, version: description.versionAt(parent) }, field) === object
  );
}
