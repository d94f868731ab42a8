// What is left of hidden things once they and their dependents are gone: their names, and examples that show them.
import { groupBy } from '../../document/collections.js';
import type { Description } from '../../document/description.js';
import type { Node } from '../../document/node.js';
import { judge } from '../../examples/judge.js';
import { type ExampleSite, exampleSites } from '../../examples/sites.js';
import { schemasWith } from '../../schema/all.js';
import { findUndeclared } from '../../schema/required.js';
import { identicalBranches } from '../../schema/satisfiability/identical-branches.js';
import type { Schema } from '../../schema/schema.js';
import type { Element } from '../../text/edit/element.js';
import { firstOfMany } from '../../text/wording.js';
import { Names, placeOf } from './mentions.js';
import {
  DEPENDENT_MAPS,
  declaredDiscriminatorsIn,
  declaredEncodingsIn,
  isDeclared,
  namesInKeywords,
  propertyValuesIn,
} from './property-uses.js';
import type { Removal } from './removal.js';
import type { Workspace } from './workspace.js';

/** It must be made before the removal runs, to see what was there. */
export class Traces {
  readonly warnings: string[] = [];
  private readonly names: Names;
  private readonly uses: Element[];
  private readonly unions: Map<Element, Schema>;
  private readonly sites: Map<Element, ExampleSite[]>;

  constructor(
    private readonly workspace: Workspace,
    before: Description,
    private readonly removal: Removal,
    hidesSome: boolean,
  ) {
    const { elementOf } = workspace;
    this.names = new Names(before, elementOf);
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

  private removeVanishedNames(): void {
    const { workspace, removal } = this;
    const { keys, users, warnings } = this.names.mentions(removal, () => workspace.describe());
    const elements = users.map(workspace.elementOf).map(this.wholeExample);
    removeKeys(keys.map(workspace.elementOf));
    removal.run([], elements);
    this.warnings.push(...firstOfMany(warnings));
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

/** The names in keywords, encodings and discriminators, and the values in examples, for which a property is declared. */
function declaredUses(description: Description): Node[] {
  const inKeywords = schemasWith(description, 'required', 'propertyNames', ...DEPENDENT_MAPS).flatMap(schema => {
    const { keys, values } = namesInKeywords(schema.node);
    const isKnown = (name: unknown): boolean => !findUndeclared(schema, String(name));
    return [
      ...keys.filter(({ key }) => isKnown(key)),
      ...values.filter(({ value, key }) => key !== 'const' && isKnown(value)),
    ];
  });
  return [
    ...inKeywords,
    ...declaredEncodingsIn(description),
    ...declaredDiscriminatorsIn(description),
    ...propertyValuesIn(description, isDeclared),
  ];
}
