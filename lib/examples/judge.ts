import { reachable } from '../document/collections.js';
import { memoize } from '../document/memo.js';
import type { Finding, Node } from '../document/node.js';
import { companionsOf, usesOf } from '../schema/holders.js';
import { constraintsOf } from '../schema/keywords.js';
import type { Fault, Outcome } from '../schema/validation/outcome.js';
import { Validation } from '../schema/validation/validation.js';
import { isString } from '../text/json.js';
import { quote } from '../text/wording.js';
import { essentialFaults } from './faults.js';
import { findMisdirected } from './misdirected.js';
import type { JudgedValue } from './sites.js';
import { findUndeclaredKeys } from './undeclared.js';

export interface Verdict {
  invalid: Finding[];
  undeclared: (Finding & { key: string })[];
  misdirected: Finding[];
}

const CLEAN: Verdict = { invalid: [], undeclared: [], misdirected: [] };

/** Validates an example once, for all the rules that report on it. */
export const judge = memoize((site: JudgedValue): Verdict => {
  const { value, schema } = site;
  const validation = new Validation(schema, value, site.direction);
  if (
    !validation.outcome.valid &&
    isString(value.value) &&
    validation.outcome.ownFaults().some(fault => excusesText(site, fault))
  ) {
    return CLEAN;
  }

  const speaksForAll = isNoteOnComposition(site);
  const needsCompanions = site.type === 'schema' && (speaksForAll || typeof value.value === 'object');
  if (validation.outcome.valid && !validation.unchecked && !needsCompanions && typeof value.value !== 'object')
    return CLEAN;
  const shared = needsCompanions ? companionsOf(schema).map(companion => validation.enter(companion, value)) : [];
  const borrowed = speaksForAll
    ? shared.flatMap(outcome => outcome.allFaults()).filter(fault => fault.kind !== 'missing')
    : [];
  const faults = essentialFaults([...validation.outcome.allFaults(), ...borrowed]);

  const invalid = faults.map(fault => fault.at.finding(`${subject(fault.at, site)} ${fault.explain()}`));
  const { unchecked } = validation;
  if (unchecked) {
    invalid.push(unchecked.at.finding(`${subject(unchecked.at, site)} was not fully checked: ${unchecked.reason}.`));
  }
  const forbidden = new Set(faults.filter(fault => fault.kind === 'forbidden').map(fault => fault.at));
  const containers = typeof value.value === 'object' ? outcomesOfContainers([validation.outcome, ...shared]) : [];
  const undeclared = findUndeclaredKeys(site, containers)
    .filter(({ node }) => !forbidden.has(node))
    .map(({ node, key, advice }) => ({
      node,
      key,
      message: `${nounOf(site)} property ${quote(key)} is not declared in the schema.${advice}`,
    }));
  return { invalid, undeclared, misdirected: findMisdirected(site, containers) };
});

const outcomesOfContainers = (roots: Outcome[]): Outcome[] =>
  reachable(roots, ({ parts }) => parts.filter(part => typeof part.at.value === 'object'));

/** Text cannot be blamed for not being the data that it serializes. */
function excusesText(site: JudgedValue, { kind, expected = [] }: Fault): boolean {
  const serializes = kind === 'type' ? site.serializes() : undefined;
  if (!serializes) return false;
  return serializes === 'anything' || expected.includes('array') || expected.includes('object');
}

/** `allOf: [{ $ref }, { example }]` is how an example is put beside a reference before 3.1. */
const isNoteOnComposition = ({ type, schema }: JudgedValue): boolean =>
  type === 'schema' &&
  !schema.has('type') &&
  constraintsOf(schema).length === 0 &&
  usesOf(schema).some(use => use.field === 'allOf');

const nounOf = (site: JudgedValue): string => site.noun ?? (site.isDefault ? 'Default' : 'Example');

/** `Example`, `Example property "a"` or `Example item 2 of "a"`. */
function subject(node: Node, site: JudgedValue): string {
  if (node === site.value) return nounOf(site);
  if (isString(node.key)) return `${nounOf(site)} property ${quote(node.key)}`;
  const list = node.parent;
  const listName = list && list !== site.value && isString(list.key) ? ` of ${quote(list.key)}` : '';
  return `${nounOf(site)} item ${node.key}${listName}`;
}
