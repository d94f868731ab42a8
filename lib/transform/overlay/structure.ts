import { isExtension } from '../../document/grammar.js';
import type { Node } from '../../document/node.js';
import { fingerprint, isObject, isString, type Key, typeOf } from '../../text/json.js';
import { describeValue, didYouMean, quote, withArticle } from '../../text/wording.js';
import type { OverlayFault } from './rules.js';

/** The minor version of Overlay 1. */
export type Minor = 0 | 1 | 2;

interface Field {
  type?: 'string' | 'boolean' | 'object' | 'array';
  required?: boolean;
  since?: Minor;
  /** Whether applying the overlay depends on it. */
  vital?: boolean;
}

const VERSIONS = '"1.0.0", "1.1.0" or "1.2.0"';
const TEXT: Field = { type: 'string' };
const TARGET: Field = { type: 'string', required: true, vital: true };
const MODIFIERS: Record<string, Field> = {
  description: TEXT,
  update: {},
  remove: { type: 'boolean', vital: true },
  copy: { type: 'string', since: 1, vital: true },
};
const OBJECTS = {
  overlay: {
    overlay: { required: true, vital: true },
    $self: { type: 'string', since: 2 },
    info: { type: 'object', required: true },
    extends: TEXT,
    actions: { type: 'array', required: true, vital: true },
    components: { type: 'object', since: 2 },
  },
  info: {
    title: { ...TEXT, required: true },
    version: { ...TEXT, required: true },
    description: { ...TEXT, since: 1 },
  },
  action: { ...MODIFIERS, target: TARGET },
  'action reference': { $ref: { type: 'string', since: 2, vital: true }, target: TARGET, description: TEXT },
  components: { actions: { type: 'object' } },
  'reusable action': { description: TEXT, fields: { type: 'object', vital: true } },
  fields: MODIFIERS,
} satisfies Record<string, Record<string, Field>>;

export function minorOf(overlay: unknown): Minor | undefined {
  const [, minor] = (isObject(overlay) && isString(overlay.overlay) && /^1\.([012])\.\d+$/.exec(overlay.overlay)) || [];
  return minor === undefined ? undefined : (Number(minor) as Minor);
}

/** Where the document departs from the Overlay Specification of its version. */
export function checkStructure(root: Node): OverlayFault[] {
  const overlay = root.value;
  const faults: OverlayFault[] = [];
  const report = (path: Key[], message: string, isFatal = false): undefined => {
    faults.push({ rule: 'overlay-structure', node: root.at(path), message, isFatal });
  };
  if (!isObject(overlay) || !('overlay' in overlay || 'actions' in overlay)) {
    report([], 'This is no overlay: it must be an object with "overlay", "info" and "actions".', true);
    return faults;
  }
  const minor = minorOf(overlay) ?? 2;

  function check(name: keyof typeof OBJECTS, value: unknown, path: Key[]): undefined {
    if (!isObject(value))
      return report(path, `Each ${name} must be an object, but this is ${describeValue(value)}.`, true);
    const fields = new Map<string, Field>(Object.entries(OBJECTS[name]));
    const owner = name === 'fields' ? 'a reusable action' : `the ${name}`;
    for (const [key, { required, vital }] of fields)
      if (required && value[key] === undefined) report(path, `The ${name} lacks ${quote(key)}.`, vital);
    for (const key of Object.keys(value).filter(candidate => !isExtension(candidate))) {
      const { type, since = 0, vital } = fields.get(key) ?? {};
      const at = [...path, key];
      if (!fields.has(key))
        report(at, `${quote(key)} is not a field of ${owner}.${didYouMean(key, [...fields.keys()])}`);
      else if (since > minor) report(at, `${quote(key)} needs Overlay 1.${since} or later.`, vital);
      else if (type && typeOf(value[key]) !== type)
        report(at, `${quote(key)} must be ${withArticle(type)}, but is ${describeValue(value[key])}.`, vital);
    }
  }

  check('overlay', overlay, []);
  const { overlay: version, info, components, actions } = overlay;
  if (version !== undefined && minorOf(overlay) === undefined)
    report(['overlay'], `"overlay" must be a version such as ${VERSIONS}, but is ${describeValue(version)}.`, true);
  for (const key of minor >= 2 ? ['$self', 'extends'] : []) {
    if (isString(overlay[key]) && overlay[key].includes('#'))
      report([key], `${quote(key)} names a whole document, so it must have no fragment.`);
  }
  if (isObject(info)) check('info', info, ['info']);
  if (isObject(components) && minor >= 2) {
    check('components', components, ['components']);
    for (const [name, reusable] of Object.entries(isObject(components.actions) ? components.actions : {})) {
      const path = ['components', 'actions', name];
      check('reusable action', reusable, path);
      if (isObject(reusable) && isObject(reusable.fields)) check('fields', reusable.fields, [...path, 'fields']);
    }
  }
  const seen = new Map<string, number>();
  if (Array.isArray(actions) && actions.length === 0) report(['actions'], '"actions" must list at least one action.');
  for (const [index, action] of (Array.isArray(actions) ? actions : []).entries()) {
    check(isObject(action) && '$ref' in action ? 'action reference' : 'action', action, ['actions', index]);
    const earlier = seen.get(fingerprint(action));
    if (earlier === undefined) seen.set(fingerprint(action), index);
    else report(['actions', index], `This action repeats action ${earlier}, but actions must be unique.`);
  }
  return faults;
}
