import { groupBy } from '../../document/collections.js';
import type { Description } from '../../document/description.js';
import type { Node } from '../../document/node.js';
import type { ObjectKind } from '../../document/objects.js';
import { schemasWith } from '../../schema/all.js';
import { findUndeclared } from '../../schema/required.js';
import type { Element } from '../../text/edit/element.js';
import { Failure } from '../../text/failure.js';
import { quote } from '../../text/wording.js';
import { outlined, outlineOf } from '../style/outline.js';
import { propertyValuesIn } from './example-keys.js';
import { operationsOf } from './selection.js';
import { type TiedReference, tieReferences } from './tied-references.js';
import type { Workspace } from './workspace.js';

/** Without this field, or with nothing left in it, an object of the kind says something else, or nothing. */
const VITAL = new Set([
  ...['items', 'oneOf', 'anyOf', 'allOf'].map(field => `Schema.${field}`),
  ...['Parameter', 'Header', 'MediaType'].map(kind => `${kind}.schema`),
  ...['Parameter', 'Header', 'RequestBody'].map(kind => `${kind}.content`),
]);

/** Removes nodes, and whatever would dangle or mislead without them. */
export class Removal {
  private readonly kinds: Map<Element, ObjectKind>;
  private readonly links: TiedReference[];
  private readonly files: Set<Element>;
  /** Removed for what they are. What refers to anything else that is removed gets the target in its place. */
  private readonly hidden = new Set<Element>();
  private readonly operations: Map<Element, Element[]>;

  constructor(
    private readonly workspace: Workspace,
    private readonly description: Description,
    private readonly keepsEmpty: (key: string) => boolean,
  ) {
    const { elementOf } = workspace;
    this.kinds = new Map(outlineOf(description).map(({ node, kind }) => [elementOf(node), kind]));
    this.links = tieReferences(description, workspace);
    this.files = new Set([workspace.root.root, ...this.links.map(link => link.target.root)]);
    const byItem = groupBy(operationsOf(description), ({ item }) => elementOf(item));
    this.operations = new Map(
      [...byItem].map(([item, operations]) => [item, operations.map(({ node }) => elementOf(node))]),
    );
  }

  run(hidden: Node[], dropped: Node[]): void {
    const { elementOf } = this.workspace;
    const mayHideProperties = hidden.length > 0;
    const declaredBefore = mayHideProperties ? this.usesOfProperties(this.description) : [];
    const dependents = this.dependentsByName();
    const [first, second] = [hidden.map(elementOf), dropped.map(elementOf)];
    this.remove(second, false);
    this.remove(first, true);
    for (let broken = this.brokenLinks(); broken.length > 0; broken = this.brokenLinks())
      for (const link of broken) this.repair(link);
    for (const { user, used } of dependents)
      if (this.isPresent(user) && !this.isPresent(used)) this.removeDependent(user);
    for (const link of this.links) if (this.isPresent(link.text) && this.isPresent(link.target)) link.refresh();
    if (!mayHideProperties) return;
    const declared = new Set(this.usesOfProperties(this.workspace.describe()));
    const stale = declaredBefore.filter(use => !declared.has(use) && this.isPresent(use));
    // An example that is left empty is still an example.
    for (const use of stale) {
      if (use.parent?.kind === 'array') this.remove([use], false);
      else use.parent?.remove(new Set([use]));
    }
  }

  private isPresent(element: Element): boolean {
    return this.files.has(element.root);
  }

  private brokenLinks(): TiedReference[] {
    return this.links.filter(({ text, target }) => this.isPresent(text) && !this.isPresent(target));
  }

  private repair({ text, holder, target }: TiedReference): void {
    if (!this.isPresent(text) || this.isPresent(target)) return;
    const isReference = holder.at(['$ref']) === text && holder.parent !== undefined;
    if (!isReference || this.hidden.has(target.root) || this.kinds.get(target) === 'PathItem')
      this.remove([holder], true);
    else if (target.origin.file === holder.origin.file) {
      target.parent?.remove(new Set([target]));
      holder.replaceWith(target);
    } else
      throw new Failure(`${holder.origin.file}: ${quote(text.data)} points into something that the filter removes.`);
  }

  private remove(elements: Element[], isHidden: boolean): void {
    for (const element of isHidden ? elements : []) this.hidden.add(element);
    for (const [parent, members] of groupBy(elements, element => element.parent)) {
      // A whole fragment file goes by losing the references to it.
      if (!parent) {
        for (const root of members) if (root !== this.workspace.root.root) this.files.delete(root);
        continue;
      }
      const keys = members.map(member => member.key);
      parent.remove(new Set(members));
      if (this.isPresent(parent) && this.isSpent(parent, keys, isHidden)) this.remove([parent], isHidden);
    }
  }

  /** Whether a collection that has just lost these keys should go too. */
  private isSpent(collection: Element, lost: unknown[], isHidden: boolean): boolean {
    const kind = this.kinds.get(collection);
    if (!collection.parent || kind === 'Paths' || kind === 'Responses') return false;
    if (this.operations.get(collection)?.every(operation => !this.isPresent(operation)))
      return !collection.member('$ref');
    if (lost.some(key => VITAL.has(`${kind}.${key}`) && (key !== 'allOf' || !collection.member('properties'))))
      return isHidden || kind === 'RequestBody';
    if (lost.includes('tags') && collection.parent.key === 'x-tagGroups') return true;
    const isContainer = kind === undefined || kind === 'Components';
    return isContainer && collection.members.length === 0 && !this.keepsEmpty(String(collection.key));
  }

  /** Links to operations, and security requirements, which refer by name. */
  private dependentsByName(): { user: Element; used: Element }[] {
    const { description } = this;
    const byId = new Map(outlined(description, 'Operation').map(node => [node.text('operationId'), node]));
    const schemes = description.components('securitySchemes');
    const requirements = outlined(description, 'Root', 'Operation').flatMap(node => node.child('security').items());
    const pairs = [
      ...outlined(description, 'Link').map(link => [
        link,
        link.has('operationId') ? byId.get(link.text('operationId')) : undefined,
      ]),
      ...requirements.flatMap(requirement => requirement.keys().map(name => [requirement, schemes.child(name)])),
    ];
    return pairs.flatMap(([user, used]) =>
      user && used?.exists ? [{ user: this.workspace.elementOf(user), used: this.workspace.elementOf(used) }] : [],
    );
  }

  private removeDependent(user: Element): void {
    if (user.parent?.key === 'security' && user.parent.members.length === 1)
      throw new Failure(
        `${user.origin.file}: the filter removes the only security scheme of ${quote(user.origin.path.slice(0, -2).join(' ') || 'the API')}, which would then look open.`,
      );
    this.remove([user], true);
    for (const link of this.brokenLinks()) this.repair(link);
  }

  /** The names in `required`, and the values in examples, for which a property is declared. */
  private usesOfProperties(description: Description): Element[] {
    const required = schemasWith(description, 'required').flatMap(schema =>
      schema.node
        .child('required')
        .items()
        .filter(name => !findUndeclared(schema, String(name.value))),
    );
    return [...required, ...propertyValuesIn(description, 'properties')].map(this.workspace.elementOf);
  }
}
