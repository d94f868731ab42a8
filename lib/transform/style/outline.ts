import type { Description } from '../../document/description.js';
import type { Kind, Slot } from '../../document/grammar.js';
import { memoize } from '../../document/memo.js';
import type { Node } from '../../document/node.js';
import { isObject } from '../../text/json.js';

/** The objects that only style and filters care about. */
type MinorKind =
  | 'Info'
  | 'Contact'
  | 'License'
  | 'Server'
  | 'ServerVariable'
  | 'Tag'
  | 'ExternalDocs'
  | 'Discriminator'
  | 'Xml'
  | 'OAuthFlows'
  | 'OAuthFlow';

export type ObjectKind = Exclude<Kind, 'Data'> | MinorKind;

/** An OpenAPI object, or a reference that stands for one. */
export interface Outlined {
  node: Node;
  kind: ObjectKind;
}

type AnySlot = { kind: ObjectKind | 'Data'; shape: Slot['shape'] };

const one = (kind: MinorKind): AnySlot => ({ kind, shape: 'one' });
const SERVERS: AnySlot = { kind: 'Server', shape: 'list' };
const FLOWS = ['implicit', 'password', 'clientCredentials', 'authorizationCode', 'deviceAuthorization'];
const MINOR_SLOTS = new Map<string, AnySlot>([
  ['Root.info', one('Info')],
  ['Root.tags', { kind: 'Tag', shape: 'list' }],
  ['Info.contact', one('Contact')],
  ['Info.license', one('License')],
  ['Server.variables', { kind: 'ServerVariable', shape: 'map' }],
  ['Link.server', one('Server')],
  ['Schema.discriminator', one('Discriminator')],
  ['Schema.xml', one('Xml')],
  ['SecurityScheme.flows', one('OAuthFlows')],
  ...['Root', 'PathItem', 'Operation'].map(kind => [`${kind}.servers`, SERVERS] as const),
  ...['Root', 'Operation', 'Tag', 'Schema'].map(kind => [`${kind}.externalDocs`, one('ExternalDocs')] as const),
  ...FLOWS.map(flow => [`OAuthFlows.${flow}`, one('OAuthFlow')] as const),
]);

export const slotOf = ({ grammar }: Description, kind: ObjectKind, field: string): AnySlot | undefined =>
  grammar.slot(kind as Kind, field) ?? MINOR_SLOTS.get(`${kind}.${field}`);

/** Whether the object's keys are the author's, such as paths, and not fields. */
export const hasFreeKeys = (kind: ObjectKind): boolean =>
  kind === 'Paths' || kind === 'Responses' || kind === 'Callback';

/** Every object as it is written, each once. Unlike the walk, it includes references and what stands beside them. */
export const outlineOf = memoize((description: Description): Outlined[] => {
  const found: Outlined[] = [];
  const referred: Outlined[] = [];
  const seen = new Set<Node>();
  const add = (node: Node, kind: ObjectKind): void => {
    if (!isObject(node.value) || seen.has(node)) return;
    seen.add(node);
    found.push({ node, kind });
  };

  function expand({ node, kind }: Outlined): void {
    const target = description.step(node, kind as Kind);
    if (target) referred.push({ node: target, kind });
    for (const field of node.keys()) {
      const slot = slotOf(description, kind, field);
      if (!slot || slot.kind === 'Data') continue;
      const [inner, child] = [slot.kind, node.child(field)];
      if (slot.shape === 'one' || (slot.shape === 'either' && !Array.isArray(child.value))) add(child, inner);
      else
        description.field(node, field).forEach(member => {
          add(member, inner);
        });
    }
  }

  add(description.root, 'Root');
  // Where a node is written says more than what refers to it, so references wait until nothing else is left.
  for (const outlined of found) {
    expand(outlined);
    if (outlined === found.at(-1)) for (const { node, kind } of referred.splice(0)) add(node, kind);
  }
  return found;
});

export const outlined = (description: Description, ...kinds: ObjectKind[]): Node[] =>
  outlineOf(description).flatMap(({ node, kind }) => (kinds.includes(kind) ? [node] : []));
