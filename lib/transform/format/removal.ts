import { groupBy } from '../../document/collections.js';
import type { Description } from '../../document/description.js';
import type { Node } from '../../document/node.js';
import type { ObjectKind } from '../../document/objects.js';
import type { Element } from '../../text/edit/element.js';
import { Failure } from '../../text/failure.js';
import type { Key } from '../../text/json.js';
import { plain, quote } from '../../text/wording.js';
import { outlineOf } from '../style/outline.js';
import { type Dependent, dependentsIn } from './dependents.js';
import { operationsOf } from './selection.js';
import { type TiedReference, tieReferences } from './tied-references.js';
import type { Workspace } from './workspace.js';

/** Without this field, or with nothing left in it, an object of the kind says something else, or nothing. */
const VITAL = new Set([
  ...['items', 'oneOf', 'anyOf', 'allOf'].map(field => `Schema.${field}`),
  ...['Parameter', 'Header', 'MediaType'].map(kind => `${kind}.schema`),
  ...['Parameter', 'Header', 'RequestBody'].map(kind => `${kind}.content`),
  ...['Parameter', 'Header', 'Items'].map(kind => `${kind}.items`),
  'MediaType.itemSchema',
  'SecurityScheme.flows',
  'Operation.responses',
]);
/** Objects that only hold others, and go with the last of them. */
const CONTAINERS: (ObjectKind | undefined)[] = [undefined, 'Components', 'Callback', 'OAuthFlows', 'Responses'];
/** Lists whose items have their meaning by their position. */
const TUPLES = new Set<unknown>(['prefixItems', 'items', 'prefixEncoding']);

interface Options {
  /** Whether `hide` may be called. */
  hidesSome: boolean;
  keepsEmpty: (key: string) => boolean;
}

/** Removes elements, and whatever would dangle or mislead without them. */
export class Removal {
  readonly warnings: string[] = [];
  /** Removed for what they are. What refers to anything else that is removed gets the target in its place. */
  readonly hidden = new Set<Element>();
  readonly kinds: ReadonlyMap<Element, ObjectKind>;
  private readonly links: TiedReference[];
  private readonly dependents: Set<Dependent<Element>>;
  private readonly files: Set<Element>;
  /** For each path item, its operations. */
  private readonly operations: Map<Element, Element[]>;
  private readonly names = new Map<Element, string>();

  constructor(
    private readonly workspace: Workspace,
    description: Description,
    private readonly options: Options,
  ) {
    const { elementOf } = workspace;
    this.kinds = new Map(outlineOf(description).map(({ node, kind }) => [elementOf(node), kind]));
    this.links = tieReferences(description, workspace);
    this.files = new Set([workspace.root.root, ...this.links.map(link => link.target.root)]);
    const placed = operationsOf(description);
    const byItem = [...groupBy(placed, ({ item }) => elementOf(item))];
    this.operations = new Map(
      byItem.map(([item, operations]) => [item, operations.map(({ node }) => elementOf(node))]),
    );
    for (const { node, method, path } of placed)
      this.names.set(elementOf(description.resolve(node) ?? node), plain(`${method.toUpperCase()} ${path}`));
    const toElement = (node: Node | undefined): Element | undefined => node && elementOf(node);
    const dependents = dependentsIn(description, options.hidesSome).map(({ user, needs, owner, warning }) => ({
      user: elementOf(user),
      needs: needs.map(elementOf),
      owner: toElement(owner),
      warning,
    }));
    this.dependents = new Set(dependents);
  }

  readonly isPresent = (element: Element): boolean => this.files.has(element.root);

  /** Whether it went as, or in, something hidden. */
  readonly isHidden = (element: Element): boolean => !this.isPresent(element) && this.hidden.has(element.root);

  run(dropped: Element[], hidden: Element[]): void {
    this.remove(dropped, false);
    this.remove(hidden, true);
    for (let isSettled = false; !isSettled; ) {
      while (this.links.some(this.isBroken)) this.repairLinks();
      const orphans = [...this.dependents].filter(this.isOrphan);
      isSettled = orphans.length === 0;
      // One removal may take the next user along.
      for (const orphan of orphans) if (this.isOrphan(orphan)) this.removeOrphan(orphan);
    }
    this.refreshReferences();
  }

  refreshReferences(): void {
    for (const link of this.links) if (this.isPresent(link.text) && this.isPresent(link.target)) link.refresh();
  }

  private readonly isBroken = ({ text, target }: TiedReference): boolean =>
    this.isPresent(text) && !this.isPresent(target);

  private readonly isOrphan = ({ user, needs, owner }: Dependent<Element>): boolean =>
    !needs.some(this.isPresent) && this.isPresent(user) && (!owner || this.isPresent(owner));

  private removeOrphan(orphan: Dependent<Element>): void {
    const { user, needs, warning } = orphan;
    this.dependents.delete(orphan);
    refuseToOpen(user);
    if (warning) this.warnings.push(warning);
    if (this.isLastTag(user)) {
      // Without it, an operation that was perhaps meant to go would be published unnoticed.
      const problem = `The hidden tag ${quote(user.data)} stays on operations that have no other.`;
      if (needs.some(this.isHidden)) this.warnings.push(`${problem} Add it to the filter's tags to remove them.`);
    } else if (isScope(user)) user.parent?.remove(new Set([user]));
    else this.remove([user], this.kinds.get(user) !== 'Operation');
  }

  private isLastTag({ parent: list }: Element): boolean {
    return list?.key === 'tags' && list.members.length === 1 && this.kinds.get(list.parent as Element) === 'Operation';
  }

  private remove(elements: Element[], isHidden: boolean): void {
    for (const element of isHidden ? elements : []) this.hidden.add(element);
    for (const [parent, members] of groupBy(elements, element => element.parent)) {
      // A whole fragment file goes by losing the references to it.
      if (!parent) {
        if (members.includes(this.workspace.root.root))
          throw new Failure(`${this.workspace.root.name}: the filter removes all of it.`);
        for (const root of members) this.files.delete(root);
      } else if (parent.kind === 'array' && TUPLES.has(parent.key) && parent.parent && this.kinds.has(parent.parent)) {
        for (const member of members) member.replaceWith(member.with({}));
      } else this.removeFrom(parent, members, isHidden);
    }
  }

  private removeFrom(parent: Element, members: Element[], isHidden: boolean): void {
    const kind = this.kinds.get(parent);
    const keys = members.map(member => member.key);
    if (kind === 'Root' && keys.includes('info'))
      throw new Failure(`${parent.origin.file}: the filter removes "info", which a description must have.`);
    const outcomes = kind === 'Schema' && keys.includes('if') ? ['then', 'else'] : [];
    parent.remove(new Set([...members, ...outcomes.flatMap(key => parent.child(key) ?? [])]));
    if (!this.isPresent(parent) || !this.isSpent(parent, keys, isHidden)) return;
    if (kind === 'Operation' && this.names.has(parent))
      this.warnings.push(`${this.names.get(parent)} is removed too, since all its responses are hidden.`);
    // A body without content must not come back in the place of a reference to it.
    this.remove([parent], (isHidden && kind !== 'Operation' && kind !== 'PathItem') || kind === 'RequestBody');
  }

  /** Whether a collection that has just lost these keys should go too. */
  private isSpent(collection: Element, lost: (Key | undefined)[], isHidden: boolean): boolean {
    const kind = this.kinds.get(collection);
    if (kind === 'Root' || kind === 'Paths') return false;
    if (this.operations.get(collection)?.every(operation => !this.isPresent(operation)))
      return !collection.child('$ref');
    const isVital = (key: Key | undefined): boolean =>
      VITAL.has(`${kind}.${key}`) &&
      !(String(key).endsWith('Of') && ['properties', 'allOf'].some(other => collection.child(other)));
    if (lost.some(isVital)) return isHidden || kind === 'RequestBody';
    if (lost.includes('tags') && collection.parent?.key === 'x-tagGroups') return true;
    if (!CONTAINERS.includes(kind) || collection.members.length > 0) return false;
    // Such a list, or such a field, is not allowed to be empty.
    const mustBeFilled = collection.kind === 'array' || kind === 'Responses' || kind === 'OAuthFlows';
    const isSpare = !this.options.keepsEmpty(String(collection.key)) || (mustBeFilled && isHidden);
    return isSpare && (collection.parent !== undefined || isHidden);
  }

  private repairLinks(): void {
    // One repair may mend or remove the next link.
    for (const link of this.links.filter(this.isBroken)) if (this.isBroken(link)) this.repair(link);
  }

  private repair({ text, holder, target }: TiedReference): void {
    const kind = this.kinds.get(target);
    const isCarrier = kind === 'PathItem' || kind === 'Operation';
    if (holder.child('$ref') !== text || this.hidden.has(target.root) || isCarrier) this.remove([holder], !isCarrier);
    else if (target.origin.file === holder.origin.file && holder.parent) {
      target.parent?.remove(new Set([target]));
      holder.replaceWith(target);
    } else {
      const advice = 'With --bundle, the target can take its place.';
      throw new Failure(
        `${holder.origin.file}: ${quote(text.data)} points into something that the filter removes. ${advice}`,
      );
    }
  }
}

/** A requirement without scopes is still one, so its list must not go with the last. */
const isScope = ({ parent }: Element): boolean =>
  parent?.kind === 'array' && typeof parent.parent?.key === 'number' && parent.parent.parent?.key === 'security';

function refuseToOpen({ parent, origin }: Element): void {
  if (parent?.key !== 'security' || parent.members.length !== 1) return;
  const owner = quote(origin.path.slice(0, -2).join(' ') || 'the API');
  throw new Failure(
    `${origin.file}: the filter removes the only security scheme of ${owner}, which would then look open.`,
  );
}
