import type { Description } from '../../document/description.js';
import { isExtension, isReferable } from '../../document/grammar.js';
import { cycleGroups, waysTo } from '../../document/graph.js';
import type { Node } from '../../document/node.js';
import { type Reference, referencesIn } from '../../document/references.js';
import { Project } from '../../project/project.js';
import { words } from '../../schema/keywords.js';
import { EditableText } from '../../text/edit/editable-text.js';
import { Element, type Member } from '../../text/edit/element.js';
import { Failure } from '../../text/failure.js';
import { isString, type Key } from '../../text/json.js';
import { MAX_DEPTH, TOO_DEEP } from '../../text/read/reading.js';
import type { TextTree } from '../../text/tree.js';
import { count, listOf, quote } from '../../text/wording.js';
import { pinTags } from '../format/discriminator-values.js';
import { Workspace } from '../format/workspace.js';
import { kindOf } from './layout.js';

// As much as the commands will read.
const MAX_SIZE = 200 * 2 ** 20;
const PROSE = words('summary description title');
const ANNOTATIONS = [
  ...PROSE,
  ...words('$comment default deprecated example examples externalDocs readOnly writeOnly'),
];

/**
 * Writes out each `$ref` of a bundle that is on no cycle. All uses of a target share one element, which keeps a large
 * result small in memory, so the text can be printed but not edited further.
 */
export function dereference(tree: TextTree, address: string): { text: EditableText; warnings: string[] } {
  const text = new EditableText(tree, []);
  const workspace = new Workspace(Project.ofOneFile(tree, address), new Map([[tree.name, text]]));
  let description = workspace.describe();
  if (description.version >= 3 && pinTags(description, workspace, () => true)) description = workspace.describe();
  const references = writableIn(description);
  const elements = new Map<Node, Element>();
  for (const [holder, { target }] of references)
    for (const node of [holder, target]) elements.set(node, workspace.elementOf(node));

  const ways = waysTo(references.keys());
  const next = (node: Node): Node[] => [...(ways.get(node) ?? []), ...[references.get(node)?.target ?? []].flat()];
  const groups = cycleGroups([description.root], next);
  const sizes = new Sizes(tree.name);
  const ignored: string[] = [];
  for (const [node, group] of groups) {
    const reference = references.get(node);
    if (!reference || groups.get(reference.target) === group) continue;
    const [holder, target] = [elements.get(node), elements.get(reference.target)] as [Element, Element];
    const siblings = holder.members.filter(({ key }) => key !== '$ref');
    const kept = siblings.filter(({ key = '' }) => countsBeside(key, reference, description));
    ignored.push(...siblings.filter(member => !kept.includes(member)).map(({ key }) => quote(key)));
    const isSchema = kindOf(reference, reference.target, description) === 'Schema';
    const result = kept.length === 0 ? target : joined(target, kept, isSchema);
    sizes.of(result);
    holder.replaceWith(result);
    elements.set(node, result);
  }
  sizes.of(text.root);
  const dropped = `${count(ignored.length, 'key')} that OpenAPI ignores beside a $ref: ${listOf([...new Set(ignored)])}`;
  return { text, warnings: ignored.length > 0 ? [`The result leaves out ${dropped}.`] : [] };
}

/** By the object that has the `$ref`. A schema that must keep its name is written once. */
function writableIn(description: Description): Map<Node, Reference & { target: Node }> {
  const { root, resources, version } = description;
  const named = waysTo(version >= 3.1 ? resources.identifiedIn(root.file) : []);
  const isWritable = ({ role, text, target }: Reference & { target: Node }): boolean =>
    role === '$ref' && text.parent !== root && !named.has(target) && resources.around(target).root === root;
  return new Map(referencesIn(description).flatMap(one => (isWritable(one) ? [[one.text.parent as Node, one]] : [])));
}

/** Before 3.1 nothing counts beside a `$ref`, but prose and extensions do no harm. */
function countsBeside(key: string, reference: Reference & { target: Node }, description: Description): boolean {
  const { version, grammar } = description;
  const kind = kindOf(reference, reference.target, description);
  if (!kind || kind === 'PathItem' || !isReferable(kind, version) || isExtension(key)) return true;
  return (kind === 'Schema' && version >= 3.1) || (PROSE.includes(key) && grammar.fieldsOf(kind).has(key));
}

function joined(target: Element, siblings: Member[], isSchema: boolean): Element {
  const isNote = ({ key = '' }: Member): boolean => ANNOTATIONS.includes(key) || isExtension(key);
  if (!isSchema && target.kind !== 'object') return target;
  const members = new Map<unknown, Member>();
  if (!isSchema || (target.kind === 'object' && siblings.every(isNote)))
    for (const member of [...target.members, ...siblings]) members.set(member.key, member);
  else {
    // In one schema, the keywords of the two would act on each other.
    const parts = Element.fromData([]);
    const others = siblings.find(({ key }) => key === 'allOf')?.element.members ?? [];
    for (const member of [{ element: target }, ...others]) parts.add(member);
    for (const member of [...siblings, { key: 'allOf', element: parts }]) members.set(member.key, member);
  }
  const result = Element.fromData({});
  for (const member of members.values()) result.add(member);
  return result;
}

interface Size {
  characters: number;
  lines: number;
  depth: number;
}

/** Works out how large a value is once it is printed, without going through a shared part twice. */
class Sizes {
  private readonly known = new Map<unknown, Size>();

  constructor(private readonly name: string) {}

  of({ data }: Element): void {
    const { characters, depth } = this.measure(data);
    const tooLarge = characters > MAX_SIZE && `it is larger than ${MAX_SIZE / 2 ** 20} MB`;
    const reason = depth > MAX_DEPTH ? TOO_DEEP : tooLarge;
    if (reason) throw new Failure(`${this.name} cannot be dereferenced: written out, ${reason}.`);
  }

  private measure(data: unknown): Size {
    if (typeof data !== 'object' || data === null)
      return { characters: isString(data) ? data.length : 4, lines: 1, depth: 0 };
    const known = this.known.get(data);
    if (known) return known;
    const size = { characters: 0, lines: 1, depth: 1 };
    for (const [key, value] of Object.entries(data as Record<Key, unknown>)) {
      const { characters, lines, depth } = this.measure(value);
      size.characters += key.length + characters + 2 * lines;
      size.lines += lines;
      size.depth = Math.max(size.depth, depth + 1);
    }
    this.known.set(data, size);
    return size;
  }
}
