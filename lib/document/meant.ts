// What the author of a broken `$ref` probably means.
import { nearest } from '../text/wording.js';
import type { Description } from './description.js';
import type { Node } from './node.js';
import { pointerKeys, splitReference } from './uri.js';

/** What it would point at if `#` were the root file, as authors often take it to be. */
export function meantInRoot(reference: Node, description: Description): Node | undefined {
  const pointer = reference.text('$ref');
  const { root } = description;
  return pointer?.startsWith('#/') && reference.file !== root.file ? description.locate(pointer, root) : undefined;
}

/** What it would point at but for a slip: no `#`, the wrong section, or a misspelt name. */
export function meantBySlip(reference: Node, description: Description): Node | undefined {
  const written = reference.text('$ref')?.trim() ?? '';
  const { address, fragment } = splitReference(written);
  const file = description.fileFor(written, reference);
  if (!file) return fragment === '' ? description.locate(`#/${address.replace(/^\.?\//, '')}`, reference) : undefined;
  const keys = pointerKeys(fragment.startsWith('/') ? fragment : `/${fragment}`);
  const name = keys.pop();
  if (!name) return undefined;
  const map = file.root.at(keys);
  const sections = [file.root.child('components'), file.root].flatMap(outer =>
    outer.entries().map(([, section]) => section),
  );
  const [elsewhere, rival] = [map, ...sections.filter(section => section !== map), file.root].filter(section =>
    section.has(name),
  );
  if (elsewhere && (elsewhere === map || !rival)) return elsewhere.child(name);
  const meant = nearest(name, map.keys());
  return meant === undefined ? undefined : map.child(meant);
}
