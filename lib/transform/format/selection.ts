// Which nodes the filter options ask to remove.
import type { Description } from '../../document/description.js';
import { isExtension } from '../../document/grammar.js';
import { normalizeMediaType } from '../../document/media-type.js';
import { memoize } from '../../document/memo.js';
import type { Node } from '../../document/node.js';
import { fingerprint, isObject, stringsIn } from '../../text/json.js';
import { outlined, outlineOf } from '../style/outline.js';
import type { FilterOptions } from './filter-options.js';

const PATH_ITEM_MAPS = ['paths', 'webhooks', 'x-webhooks'];

export interface PlacedOperation {
  path: string;
  method: string;
  item: Node;
  /** That, and the other path items that the path refers to. */
  items: Node[];
  node: Node;
}

/** Those of the paths and webhooks. A callback belongs to its operation. */
export function operationsOf(description: Description): PlacedOperation[] {
  const isMethod = (key: string): boolean =>
    key === 'query' ||
    (key !== 'additionalOperations' && description.grammar.slot('PathItem', key)?.kind === 'Operation');
  const operationsIn = (path: string, item: Node, items: Node[]): PlacedOperation[] => {
    const entries = [
      ...item.entries().filter(([key]) => isMethod(key)),
      ...item.child('additionalOperations').entries(),
    ];
    return entries.map(([method, node]) => ({ path, method: method.toLowerCase(), item, items, node }));
  };
  const mounts = PATH_ITEM_MAPS.flatMap(field => description.field(description.root, field).entries());
  return mounts.flatMap(([path, written]) =>
    description.chain(written).flatMap((item, _, items) => operationsIn(path, item, items)),
  );
}

/** The typed objects, and the objects in their extensions. */
export const flaggableIn = memoize((description: Description): Node[] => {
  const found = new Set(outlineOf(description).map(({ node }) => node));
  const visit = (node: Node): void => {
    if (isObject(node.value)) found.add(node);
    if (typeof node.value === 'object') node.forEach(visit);
  };
  for (const { node, kind } of outlineOf(description))
    for (const key of node.keys()) if (isExtension(key) && !description.grammar.slot(kind, key)) visit(node.child(key));
  return [...found];
});

// `x-internal: false` says that the object is not internal.
const hasFlag = (node: Node, flags: string[]): boolean =>
  flags.some(flag => node.has(flag) && node.get(flag) !== false);

export const hasFlagValue = (node: Node, pairs: Record<string, unknown>[]): boolean =>
  pairs.flatMap(Object.entries).some(([flag, wanted]) => {
    const value = node.get(flag);
    const candidates = Array.isArray(value) ? [value, ...value] : [value];
    return node.has(flag) && candidates.some(candidate => fingerprint(candidate) === fingerprint(wanted));
  });

const isExcluded = (name: string, listed: string[] = [], inverse: string[] = []): boolean =>
  listed.includes(name) || (inverse.length > 0 && !inverse.includes(name));

export function matchesOperation(pattern: string, { method, path }: PlacedOperation): boolean {
  const [wanted = '', ...rest] = pattern.split('::');
  const segments = (text: string): string[] => text.replace(/\{[^{}]*\}/g, '{}').split('/');
  const [parts, actual] = [segments(rest.join('::')), segments(path)];
  if (wanted !== '*' && wanted.toLowerCase() !== method) return false;
  // A last star also takes in the paths below.
  const isLongEnough = parts.at(-1) === '*' ? actual.length >= parts.length : actual.length === parts.length;
  return isLongEnough && parts.every((part, index) => part === '*' || part === actual[index]);
}

export function excludedOperations(description: Description, options: FilterOptions): PlacedOperation[] {
  const { tags = [], inverseTags = [], inverseFlags = [], inverseFlagValues = [] } = options;
  const lower = (methods: string[] = []): string[] => methods.map(method => method.toLowerCase());
  return operationsOf(description).filter(operation => {
    const node = description.resolve(operation.node) ?? operation.node;
    const own = stringsIn(node.get('tags'));
    const carriers = [node, operation.node, ...operation.items];
    const isChosen =
      own.some(tag => inverseTags.includes(tag)) || carriers.some(carrier => hasFlag(carrier, inverseFlags));
    return (
      isExcluded(operation.method, lower(options.methods), lower(options.inverseMethods)) ||
      isExcluded(node.text('operationId') ?? '', options.operationIds, options.inverseOperationIds) ||
      own.some(tag => tags.includes(tag)) ||
      options.operations?.some(pattern => matchesOperation(pattern, operation)) ||
      (inverseTags.length + inverseFlags.length > 0 && !isChosen) ||
      (inverseFlagValues.length > 0 && !carriers.some(carrier => hasFlagValue(carrier, inverseFlagValues)))
    );
  });
}

/** Each media type of the requests or of the responses, and where it is named. */
export function contentsIn(description: Description, side: 'request' | 'response'): [string, Node][] {
  const isV2 = description.version === 2;
  const holders = outlined(description, side === 'request' ? 'RequestBody' : 'Response');
  const maps = holders.map(node => description.field(node, isV2 ? 'examples' : 'content'));
  // Swagger 2.0 lists the media types on the operation.
  const listers = isV2 ? outlined(description, 'Root', 'Operation') : [];
  const items = listers.flatMap(node => node.child(side === 'request' ? 'consumes' : 'produces').items());
  return [...maps.flatMap(map => map.entries()), ...items.map((item): [string, Node] => [String(item.value), item])];
}

/** The type may have parameters, such as `charset`, that the filter does not name. */
export function matchesMediaType(wanted: string, type: string): boolean {
  const [essence, ...parameters] = normalizeMediaType(wanted).split(';');
  const [actual, ...others] = normalizeMediaType(type).split(';');
  return essence === actual && parameters.every(parameter => others.includes(parameter));
}

export function excludedContent(description: Description, options: FilterOptions): Node[] {
  const of = (side: 'request' | 'response', listed: string[] = [], inverse: string[] = []): Node[] => {
    const isAmong = (type: string, list: string[]): boolean => list.some(wanted => matchesMediaType(wanted, type));
    const contents = listed.length + inverse.length > 0 ? contentsIn(description, side) : [];
    const excluded = contents.filter(
      ([type]) => isAmong(type, listed) || (inverse.length > 0 && !isAmong(type, inverse)),
    );
    return excluded.map(([, node]) => node);
  };
  return [
    ...of('response', options.responseContent, options.inverseResponseContent),
    ...of('request', options.requestContent, options.inverseRequestContent),
  ];
}

export function flagged(description: Description, options: FilterOptions): Node[] {
  const { flags = [], flagValues = [], inverseFlagValues = [] } = options;
  if (flags.length + flagValues.length + inverseFlagValues.length === 0) return [];
  // An item such as a server is for everyone unless it has the flag.
  const hasOtherValue = (node: Node): boolean =>
    typeof node.key === 'number' &&
    hasFlag(node, inverseFlagValues.flatMap(Object.keys)) &&
    !hasFlagValue(node, inverseFlagValues);
  const isFlagged = (node: Node): boolean => hasFlag(node, flags) || hasFlagValue(node, flagValues);
  return flaggableIn(description).filter(node => node !== description.root && (isFlagged(node) || hasOtherValue(node)));
}

/** Tags, tag groups, and the names in groups. `kept` are the operations that stay. */
export function excludedTags(description: Description, options: FilterOptions, kept: Node[]): Node[] {
  const { inverseTags = [], inverseFlags = [], inverseFlagValues = [] } = options;
  const used = new Set(kept.flatMap(operation => stringsIn(operation.get('tags'))));
  const isUnion = inverseTags.length > 0 && inverseFlags.length > 0;
  const isUnwanted = (name: string): boolean =>
    isUnion ? isExcluded(name, options.tags) || !used.has(name) : isExcluded(name, options.tags, inverseTags);
  const lacksFlag = (node: Node): boolean =>
    (!isUnion && inverseFlags.length > 0 && !hasFlag(node, inverseFlags)) ||
    (inverseFlagValues.length > 0 && !hasFlagValue(node, inverseFlagValues));
  const groups = description.field(description.root, 'x-tagGroups').items();
  const tags = description.field(description.root, 'tags').items();
  const isRemoved = (tag: Node): boolean => isUnwanted(tag.text('name') ?? '') || lacksFlag(tag);
  return [
    ...tags.filter(tag => isRemoved(description.resolve(tag) ?? tag)),
    ...groups.filter(lacksFlag),
    ...groups.flatMap(group => group.child('tags').items()).filter(name => isUnwanted(String(name.value))),
  ];
}
