import type { Node } from '../../document/node.js';
import { pointerKeys } from '../../document/uri.js';
import type { Element } from '../../text/edit/element.js';
import { isString } from '../../text/json.js';
import { didYouMean, quote } from '../../text/wording.js';
import { DIALECT_KEY, DIALECTS, type Dialect, dialectOf, queryFor } from './dialects.js';
import type { Query } from './json-path.js';
import type { OverlayFault, OverlayRule } from './rules.js';
import { checkStructure, type Minor, minorOf } from './structure.js';

const REUSABLE_PREFIX = '#/components/actions/';
const BESIDE_REMOVE = 'has no effect beside "remove: true". Drop one of them.';

/** A field of an action that holds JSONPath. */
export interface Selection {
  field: Element;
  query: Query;
}

export type Change = { type: 'remove' | 'update'; field: Element } | ({ type: 'copy' } & Selection);

export interface Action {
  target: Selection;
  change: Change | undefined;
}

export interface Overlay {
  node: Node;
  minor: Minor;
  dialect: Dialect;
  /** Those that can be run. */
  actions: Action[];
  /** What is wrong with it, whatever it is applied to. */
  faults: OverlayFault[];
}

/** `root` is the same overlay as `node`, and gives values their spelling. */
export function readOverlay(node: Node, root: Element): Overlay {
  const minor = minorOf(root.data) ?? 2;
  const faults = checkStructure(node);
  const report = (rule: OverlayRule, { origin }: Element, message: string): undefined => {
    faults.push({ rule, node: node.at(origin.path), message, isFatal: rule !== 'overlay-action-effective' });
  };

  const dialect = dialectOf(root.data, minor);
  const declaration = root.child(DIALECT_KEY);
  if (declaration && !DIALECTS.includes(declaration.data as string)) {
    const message = `${quote(DIALECT_KEY)} must be "legacy" or "rfc9535", and ${quote(declaration.data)} is read as the second.`;
    faults.push({ rule: 'overlay-structure', node: node.child(DIALECT_KEY), message, isFatal: false });
  }

  function selectionOf(field: Element | undefined): Selection | undefined {
    if (!field || !isString(field.data)) return undefined;
    const query = queryFor(field.data, dialect);
    return isString(query) ? report('overlay-jsonpath', field, query) : { field, query };
  }

  function reusableOf(field: Element): Element | undefined {
    const { data } = field;
    const keys = isString(data) && data.startsWith(REUSABLE_PREFIX) ? pointerKeys(data.slice(1)) : [];
    if (keys.length !== 3) return report('overlay-structure', field, `"$ref" must be "${REUSABLE_PREFIX}" and a name.`);
    const names = root.at(keys.slice(0, 2))?.members.map(({ key }) => key) ?? [];
    const message = `There is no reusable action ${quote(keys[2])}.`;
    return root.at(keys) ?? report('overlay-structure', field, message + didYouMean(keys[2], names));
  }

  function changeOf(action: Element, shared: Element | undefined): Change | undefined {
    const [update, copy, remove] = ['update', 'copy', 'remove'].map(name => action.at([name]) ?? shared?.at([name]));
    const source = minor >= 1 ? selectionOf(copy) : undefined;
    const idle = (element: Element, message: string): undefined => report('overlay-action-effective', element, message);
    if (remove?.data === true) {
      if (update) idle(update, `"update" ${BESIDE_REMOVE}`);
      if (copy) idle(copy, `"copy" ${BESIDE_REMOVE}`);
      return { type: 'remove', field: remove };
    }
    if (update && source) return idle(source.field, '"copy" and "update" cancel each other. Make them two actions.');
    if (update?.kind === 'object' && update.members.length === 0)
      idle(update, 'This "update" is empty, so it changes no object.');
    if (!update && !copy)
      idle(action, `This action does nothing: it needs "update"${minor >= 1 ? ', "copy"' : ''} or "remove: true".`);
    return update ? { type: 'update', field: update } : source && { type: 'copy', ...source };
  }

  const list = root.at(['actions']);
  const actions = (list?.kind === 'array' ? list.members : []).flatMap(({ element: action }): Action[] => {
    if (action.kind !== 'object') return [];
    const reference = action.at(['$ref']);
    const reusable = reference && minor >= 2 ? reusableOf(reference) : undefined;
    const target = selectionOf(action.at(['target']));
    if (reference && !reusable) return [];
    const change = changeOf(action, reusable?.at(['fields']));
    return target ? [{ target, change }] : [];
  });
  return { node, minor, dialect, actions, faults };
}
