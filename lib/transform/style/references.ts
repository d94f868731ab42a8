import type { Description } from '../../document/description.js';
import { memoize } from '../../document/memo.js';
import type { Node } from '../../document/node.js';
import { isString } from '../../text/json.js';
import { outlined } from './outline.js';

/** A string that names another node: by URI, or in a discriminator's mapping also by a schema's name. */
export interface Pointer {
  text: Node;
  target: Node;
  /** What makes no sense without the target. */
  holder: Node;
  isName: boolean;
}

/** Every reference that leads somewhere. Those in extensions count, as the tools that read them take them for references. */
export const referencesIn = memoize((description: Description): Pointer[] => {
  const pointers: Pointer[] = [];
  const files = new Set([description.root.file]);
  const add = (text: Node, holder: Node, named?: Node): void => {
    const target = isString(text.value) ? (named ?? description.locate(text.value, holder)) : undefined;
    if (!target) return;
    pointers.push({ text, target, holder, isName: named !== undefined });
    files.add(target.file);
  };
  const visit = (node: Node): void => {
    if (typeof node.value !== 'object') return;
    if (node.has('$ref')) add(node.child('$ref'), node);
    node.forEach(visit);
  };
  for (const link of outlined(description, 'Link')) add(link.child('operationRef'), link);
  const schemas = description.components('schemas');
  for (const discriminator of outlined(description, 'Discriminator')) {
    const mapped = discriminator
      .child('mapping')
      .entries()
      .map(([, text]) => text);
    for (const text of [...mapped, discriminator.child('defaultMapping')])
      add(text, text, isString(text.value) && schemas.has(text.value) ? schemas.child(text.value) : undefined);
  }
  for (const { root } of files) visit(root);
  return pointers;
});
