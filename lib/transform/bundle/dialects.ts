// OpenAPI 3.1 reads some keywords otherwise than 3.0. A schema from a file of the other version must keep its meaning.
import type { Description } from '../../document/description.js';
import type { Node, SourceFile } from '../../document/node.js';
import { words } from '../../schema/keywords.js';
import { lostSiblings } from '../../structure/siblings.js';
import { Element } from '../../text/edit/element.js';
import { outlined } from '../style/outline.js';

const BOUNDS = [
  ['minimum', 'exclusiveMinimum', Math.max],
  ['maximum', 'exclusiveMaximum', Math.min],
] as const;

// They bound no value there, and 3.0 would reject them or take them otherwise.
const IDLE_IN_3_1 = words('nullable contentEncoding contentMediaType $comment $schema $id $anchor');

export const isOfOtherVersion = ({ root }: SourceFile, description: Description): boolean =>
  Math.min(description.versionAt(root), 3.1) !== Math.min(description.version, 3.1);

/** The schemas that are written for 3.0 where the root is 3.1, or the other way round. */
export function schemasToConvert(description: Description, files: Iterable<SourceFile>): Node[] {
  const differs = (file: SourceFile): boolean =>
    isOfOtherVersion(file, description) && Math.min(description.version, description.versionAt(file.root)) === 3;
  const others = new Set([...files].filter(differs));
  return others.size > 0 ? outlined(description, 'Schema').filter(({ file }) => others.has(file)) : [];
}

/** `schema` is a copy of the node. Keywords that have no counterpart stay as they are. */
export function convert(schema: Element, node: Node, description: Description): void {
  if (schema.kind !== 'object') return;
  if (description.version >= 3.1)
    toLater(new Keywords(schema), node.has('$ref') ? lostSiblings(node, description) : []);
  else toEarlier(new Keywords(schema));
}

function toLater(schema: Keywords, ignored: string[]): void {
  for (const key of ignored) schema.take(key);
  const type = schema.get('type');
  if (schema.take('nullable')?.data === true && typeof type === 'string') schema.set('type', [type, 'null']);
  for (const [plain, exclusive] of BOUNDS) {
    if (typeof schema.get(exclusive) !== 'boolean') continue;
    if (schema.take(exclusive)?.data === true) schema.rename(plain, exclusive);
  }
}

function toEarlier(schema: Keywords): void {
  for (const key of IDLE_IN_3_1) schema.rename(key, `x-${key.replace('$', '')}`);
  const types = [schema.get('type') ?? []].flat();
  const [type, other] = types.filter(one => one !== 'null');
  if (other === undefined && (types.includes('null') || Array.isArray(schema.get('type')))) {
    schema.set('type', type ?? 'object');
    if (types.includes('null')) schema.set('nullable', true);
    if (type === undefined) schema.set('enum', [null]);
  }
  if (schema.get('type') === 'array' && schema.get('items') === undefined) schema.set('items', {});
  const choices = schema.get('enum');
  if (Array.isArray(choices) && choices.includes(schema.get('const'))) schema.take('enum');
  if (schema.get('enum') === undefined) schema.moveInto('const', 'enum');
  for (const [plain, exclusive, tighter] of BOUNDS) {
    const [limit, bound] = [schema.get(exclusive), schema.get(plain)];
    if (typeof limit !== 'number') continue;
    const isTighter = typeof bound !== 'number' || tighter(limit, bound) === limit;
    schema.take(isTighter ? plain : exclusive);
    if (!isTighter) continue;
    schema.rename(exclusive, plain);
    schema.set(exclusive, true);
  }
  const [example] = Array.isArray(schema.get('examples')) ? (schema.element.at(['examples'])?.members ?? []) : [];
  if (example && schema.get('example') === undefined)
    schema.element.add({ key: 'example', element: example.element.clone() });
  if (example) schema.rename('examples', 'x-examples');
  if (schema.element.members.length > 1 && typeof schema.get('$ref') === 'string') {
    const reference = Element.fromData({});
    reference.add({ key: '$ref', element: schema.take('$ref') as Element });
    if (schema.get('allOf') === undefined) schema.set('allOf', []);
    schema.element.at(['allOf'])?.add({ element: reference });
  }
}

class Keywords {
  constructor(readonly element: Element) {}

  get(key: string): unknown {
    return this.element.member(key)?.element.data;
  }

  set(key: string, data: unknown): void {
    const known = this.element.member(key)?.element;
    const element = (known ?? this.element).with(data);
    if (known) known.replaceWith(element);
    else this.element.add({ key, element });
  }

  take(key: string): Element | undefined {
    const known = this.element.member(key)?.element;
    if (known) this.element.remove(new Set([known]));
    return known;
  }

  rename(key: string, to: string): void {
    const known = this.element.member(key)?.element;
    if (known && !this.element.member(to)) this.element.rename(new Map([[known, to]]));
  }

  /** Makes one keyword's value the only item of another. */
  moveInto(key: string, list: string): void {
    const element = this.element.member(key)?.element;
    if (!element) return;
    this.rename(key, list);
    this.set(list, []);
    this.element.at([list])?.add({ element });
  }
}
