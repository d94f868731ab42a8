// What is left of hidden things once they and their dependents are gone: their names, and examples that show them.
import { groupBy } from '../../document/collections.js';
import type { Description } from '../../document/description.js';
import { isExtension } from '../../document/grammar.js';
import type { Node } from '../../document/node.js';
import { pointerKeys, toPointer } from '../../document/uri.js';
import { judge } from '../../examples/judge.js';
import { type ExampleSite, exampleSites } from '../../examples/sites.js';
import { schemasWith } from '../../schema/all.js';
import { discriminatorOf } from '../../schema/discriminator.js';
import { findUndeclared } from '../../schema/required.js';
import { identicalBranches } from '../../schema/satisfiability/identical-branches.js';
import type { Schema } from '../../schema/schema.js';
import type { Element } from '../../text/edit/element.js';
import { isString } from '../../text/json.js';
import { firstOfMany, plain, quote } from '../../text/wording.js';
import { namesIn } from '../style/names.js';
import { outlined, outlineOf } from '../style/outline.js';
import { RUNTIME_EXPRESSION } from './links.js';
import {
  DEPENDENT_MAPS,
  declaredEncodingsIn,
  isDeclared,
  namesInKeywords,
  namesInSerialized,
  propertyValuesIn,
  serializedExamplesIn,
} from './property-uses.js';
import type { Removal } from './removal.js';
import { operationsOf } from './selection.js';
import type { Workspace } from './workspace.js';

interface Named {
  name: string;
  /** A property, a parameter or a header: what an example or a runtime expression may name. */
  isField: boolean;
  /** Whether it is secret once it is removed, even without being flagged. */
  isIdentifier: boolean;
  node: Node;
}

// These hold code or prose for readers, and name things as prose does.
const PROSE_EXTENSION = /sample|description|summary/i;

/** It must be made before the removal runs, to see what was there. */
export class Traces {
  readonly warnings: string[] = [];
  private readonly named: (Named & { element: Element })[];
  private readonly uses: Element[];
  /** The properties that discriminators read, whose value is the name of a schema. */
  private readonly choosers: Set<unknown>;
  private readonly unions: Map<Element, Schema>;
  private readonly sites: Map<Element, ExampleSite[]>;

  constructor(
    private readonly workspace: Workspace,
    before: Description,
    private readonly removal: Removal,
    hidesSome: boolean,
  ) {
    const { elementOf } = workspace;
    this.named = namedIn(before).map(one => ({ ...one, element: elementOf(one.node) }));
    this.choosers = new Set(
      hidesSome ? schemasWith(before, 'discriminator').map(one => discriminatorOf(one)?.property) : [],
    );
    this.uses = hidesSome ? declaredUses(before).map(elementOf) : [];
    this.unions = new Map(hidesSome ? schemasWith(before, 'oneOf').map(union => [elementOf(union.node), union]) : []);
    this.sites = groupBy(hidesSome ? exampleSites(before) : [], site => elementOf(site.value));
  }

  remove(): void {
    if (this.uses.length > 0) this.removeStaleUses();
    this.removeVanishedNames();
    if (this.unions.size > 0) this.loosenUnions();
    if (this.sites.size > 0) this.removeMisfits();
  }

  private removeStaleUses(): void {
    const { workspace, removal } = this;
    const declared = new Set(declaredUses(workspace.describe()).map(workspace.elementOf));
    const stale = this.uses.filter(use => !declared.has(use) && removal.isPresent(use));
    const isKeyword = ({ parent }: Element): boolean =>
      parent?.kind === 'array' || ['encoding', ...DEPENDENT_MAPS].includes(String(parent?.key));
    const keywords = stale.filter(isKeyword);
    removeKeys(stale.filter(use => !isKeyword(use)));
    removal.run([], keywords);
  }

  /** A name that nothing declares any more can only mean what was removed. */
  private removeVanishedNames(): void {
    const { workspace, removal } = this;
    const kept = new Set(this.named.filter(({ element }) => removal.isPresent(element)).map(({ name }) => name));
    const gone = this.named.filter(one => !kept.has(one.name) && (one.isIdentifier || removal.isHidden(one.element)));
    if (gone.length === 0) return;
    const names = new Set(gone.map(({ name }) => name));
    const fields = new Set(gone.filter(({ isField }) => isField).map(({ name }) => name));
    const description = workspace.describe();
    const examples = exampleValuesIn(description).flatMap(valuesBelow);
    const extensions = extensionsIn(description).flatMap(valuesBelow);
    const serialized = fields.size > 0 ? serializedExamplesIn(description) : [];
    const keys = examples.filter(
      ({ key, value }) => isString(key) && (fields.has(key) || (this.choosers.has(key) && names.has(value as string))),
    );
    const items = extensions.filter(({ key, value }) => typeof key === 'number' && names.has(value as string));
    const texts = serialized.filter(({ value }) => namesInSerialized(String(value)).some(name => fields.has(name)));
    const expressions = expressionsIn(description).filter(([text]) =>
      namesInExpression(text).some(name => fields.has(name)),
    );
    const left = [...extensions, ...examples.filter(({ key }) => key === '$ref')].filter(node => !items.includes(node));
    this.warnings.push(...firstOfMany(left.flatMap(node => mentionIn(node, names))));

    const [ofKeys, ofItems, ofTexts, ofExpressions] = [keys, items, texts, expressions.map(([, node]) => node)].map(
      nodes => nodes.map(workspace.elementOf),
    ) as [Element[], Element[], Element[], Element[]];
    removeKeys(ofKeys);
    removal.run([], [...ofItems, ...ofTexts.map(this.wholeExample), ...ofExpressions]);
  }

  /** Where only hidden properties told two branches apart, a value now fits both. */
  private loosenUnions(): void {
    const { workspace } = this;
    const twinned = schemasWith(workspace.describe(), 'oneOf').filter(union => identicalBranches(union).length > 0);
    const warnings: string[] = [];
    for (const [union, element] of twinned.map(one => [one, workspace.elementOf(one.node)] as const)) {
      const before = this.unions.get(element);
      if (!before || identicalBranches(before).length > 0 || union.has('anyOf')) continue;
      element.rename(new Map([[element.child('oneOf') as Element, 'anyOf']]));
      warnings.push(
        `${placeOf(union.node)} gets "anyOf" for "oneOf", since only what is hidden told its branches apart.`,
      );
    }
    this.warnings.push(...firstOfMany(warnings));
    this.removal.refreshReferences();
  }

  /** Those that showed a hidden branch, say, and fit no other. */
  private removeMisfits(): void {
    const { workspace, removal } = this;
    const faults = (sites: ExampleSite[]): number =>
      sites.map(judge).reduce((sum, { invalid, undeclared }) => sum + invalid.length + undeclared.length, 0);
    const now = groupBy(exampleSites(workspace.describe()), site => workspace.elementOf(site.value));
    const misfits = [...now].filter(
      ([element, sites]) => faults(sites) > 0 && faults(sites) > faults(this.sites.get(element) ?? []),
    );
    const warnings = misfits.map(
      ([, [{ value }]]) => `${placeOf(value)} is removed too, since it no longer fits its schema.`,
    );
    this.warnings.push(...firstOfMany(warnings));
    removal.run(
      [],
      misfits.map(([element]) => this.wholeExample(element)),
    );
  }

  private readonly wholeExample = (value: Element): Element =>
    value.parent && this.removal.kinds.get(value.parent) === 'Example' ? value.parent : value;
}

/** An example that is left empty is still an example. */
function removeKeys(elements: Element[]): void {
  for (const [parent, members] of groupBy(elements, element => element.parent)) parent?.remove(new Set(members));
}

const placeOf = ({ file, path }: Node): string => plain(`${file.name}#${toPointer(path)}`, 200);

function namedIn(description: Description): Named[] {
  const identifier = (node: Node, name = String(node.value)): Named => ({
    name,
    node,
    isField: false,
    isIdentifier: true,
  });
  const tags = outlined(description, 'Tag').map(tag => tag.child('name'));
  const usedTags = outlined(description, 'Operation').flatMap(operation => operation.child('tags').items());
  const mapped = outlined(description, 'Discriminator').flatMap(node => node.child('mapping').entries());
  const headers = outlined(description, 'Response').flatMap(response => response.child('headers').entries());
  return [
    ...namesIn(description).map(({ text: name, node, category }) => ({
      name,
      node,
      isField: category === 'properties' || category.startsWith('parameters'),
      isIdentifier: category === 'operationId',
    })),
    ...mapped.map(([name, node]) => ({ name, node, isField: false, isIdentifier: false })),
    ...headers.map(([name, node]) => ({ name, node, isField: true, isIdentifier: false })),
    ...[...tags, ...usedTags].filter(({ value }) => isString(value)).map(node => identifier(node)),
    ...operationsOf(description).map(({ node, path }) => identifier(node, path)),
  ];
}

/** The names in keywords and encodings, and the values in examples, for which a property is declared. */
function declaredUses(description: Description): Node[] {
  const inKeywords = schemasWith(description, 'required', 'propertyNames', ...DEPENDENT_MAPS).flatMap(schema => {
    const { keys, values } = namesInKeywords(schema.node);
    const isKnown = (name: unknown): boolean => !findUndeclared(schema, String(name));
    return [
      ...keys.filter(({ key }) => isKnown(key)),
      ...values.filter(({ value, key }) => key !== 'const' && isKnown(value)),
    ];
  });
  return [...inKeywords, ...declaredEncodingsIn(description), ...propertyValuesIn(description, isDeclared)];
}

function valuesBelow(start: Node): Node[] {
  const found = [start];
  for (const node of found) if (typeof node.value === 'object') node.forEach(child => void found.push(child));
  return found;
}

/** The members of each example. */
function exampleValuesIn(description: Description): Node[] {
  const examples = outlineOf(description).flatMap(({ node, kind }) =>
    node.keys().flatMap(key => {
      const slot = description.grammar.slot(kind, key);
      if (slot?.kind !== 'Data' || key === 'enum' || key === 'const' || (kind === 'Link' && key === 'parameters'))
        return [];
      return slot.shape === 'map'
        ? node
            .child(key)
            .entries()
            .map(([, value]) => value)
        : [node.child(key)];
    }),
  );
  return examples.flatMap(example => [...example.entries().map(([, member]) => member), ...example.items()]);
}

function extensionsIn(description: Description): Node[] {
  const isOpaque = (key: string): boolean => isExtension(key) && !PROSE_EXTENSION.test(key);
  return outlineOf(description).flatMap(({ node, kind }) =>
    node.keys().flatMap(key => (isOpaque(key) && !description.grammar.slot(kind, key) ? [node.child(key)] : [])),
  );
}

/** Each with what must go if it names something hidden. */
function expressionsIn(description: Description): [string, Node][] {
  const inLinks = outlined(description, 'Link').flatMap(link =>
    ['parameters', 'requestBody'].flatMap(key => valuesBelow(link.child(key))),
  );
  return [
    ...inLinks.flatMap((node): [string, Node][] => (isString(node.value) ? [[node.value, node]] : [])),
    ...outlined(description, 'Callback').flatMap(callback => callback.entries()),
  ];
}

function namesInExpression(text: string): string[] {
  const inHeaders = text.match(/(?<=\$response\.header\.)[^\s{}#&]+/g) ?? [];
  const others = [...text.matchAll(RUNTIME_EXPRESSION)].flatMap(
    ([, , name, , pointer = '']) => name ?? pointerKeys(pointer),
  );
  return [...inHeaders, ...others];
}

/** We cannot know what an extension means by a name, so that is for the author to judge. */
function mentionIn(node: Node, names: Set<string>): string[] {
  const { key, value } = node;
  const name = [key, value, key === '$ref' && String(value).replace(/.*\//, '')].find(text =>
    names.has(text as string),
  );
  return name === undefined ? [] : [`${placeOf(node)} still names ${quote(name)}, which the filter removes.`];
}
