import { groupBy, reachable } from '../document/collections.js';
import { memoize } from '../document/memo.js';
import { type Finding, Node } from '../document/node.js';
import { conjunction, partsOf, schemasAlong } from '../schema/composition.js';
import { companionsOf, usesOf } from '../schema/holders.js';
import { commonTypes } from '../schema/intersection.js';
import { constraintsOf } from '../schema/keywords.js';
import type { Schema } from '../schema/schema.js';
import type { Fault, FaultKind, Outcome } from '../schema/validation/outcome.js';
import { Validation } from '../schema/validation/validation.js';
import { isFittingScalar } from '../schema/validation/values.js';
import { isString } from '../text/json.js';
import { quote } from '../text/wording.js';
import { type Complaint, REFERENCE_ADVICE } from './complaint.js';
import { cureFor } from './cures.js';
import { fitsEnclosingUnion } from './defaults.js';
import { findMisdirected } from './misdirected.js';
import { scalarsIn } from './serialized.js';
import { type JudgedValue, nounOf } from './sites.js';
import { findUndeclaredKeys } from './undeclared.js';

export interface Verdict {
  invalid: Complaint[];
  undeclared: Complaint[];
  misdirected: Finding[];
}

// If a value must go, or has the wrong type, choice or format, whatever else is wrong with it follows from that.
const OVERRIDING: FaultKind[] = ['forbidden', 'type', 'choice', 'format'];

const ONLY_A_REFERENCE =
  'lacks its required properties: inside an example, "$ref" is plain data and refers to nothing. Write the value out.';

const CLEAN: Verdict = { invalid: [], undeclared: [], misdirected: [] };

/** Validates an example once, for all the rules that report on it. */
export const judge = (site: JudgedValue): Verdict =>
  site.schema.types && isFittingScalar(site.value.value, site.schema) ? CLEAN : knownVerdictOn(site);

const knownVerdictOn = memoize(verdictOn);

export function verdictOn(site: JudgedValue): Verdict {
  const { value, schema } = site;
  const validation = new Validation(schema, value, site.direction, site.isUnknown);
  const { outcome } = validation;
  const isFaultyText = !outcome.valid && isString(value.value);
  if (isFaultyText && outcome.ownFaults().some(fault => excusesText(site, fault))) return CLEAN;
  if (isFaultyText && spellsValidScalar(site)) return CLEAN;
  if (!outcome.valid && fitsEnclosingUnion(site)) return CLEAN;

  const isContainer = typeof value.value === 'object';
  const speaksForAll = isNoteOnComposition(site);
  const needsCompanions = site.type === 'schema' && (speaksForAll || isContainer);
  if (outcome.valid && !validation.unchecked && !needsCompanions && !isContainer) return CLEAN;
  const shared = needsCompanions ? companionsOf(schema).map(companion => validation.enter(companion, value)) : [];
  const borrowed = speaksForAll ? shared.flatMap(companion => companion.allFaults()) : [];
  const faults = essentialFaults([...outcome.allFaults(), ...borrowed.filter(fault => fault.kind !== 'missing')]);

  const invalid = faults.slice(0, site.maxFaults).map(fault => complaintOf(fault, site));
  const { unchecked } = validation;
  if (unchecked) {
    invalid.push(unchecked.at.finding(`${subject(unchecked.at, site)} was not fully checked: ${unchecked.reason}.`));
  }
  const forbidden = new Set(faults.filter(fault => fault.kind === 'forbidden').map(fault => fault.at));
  const containers = isContainer ? outcomesOfContainers([outcome, ...shared]) : [];
  const undeclared = findUndeclaredKeys(site, containers).filter(({ node }) => !forbidden.has(node));
  return { invalid, undeclared, misdirected: findMisdirected(site, containers) };
}

/** One fault for each thing that the author must change. */
function essentialFaults(faults: Fault[]): Fault[] {
  return [...groupBy(faults, fault => fault.at).values()].flatMap(group => {
    const [first] = OVERRIDING.flatMap(kind => group.filter(fault => fault.kind === kind));
    if (first) return [first];
    const [{ at, schema }] = group;
    const isReference = at.text('$ref') !== undefined && at.keys().length === 1;
    if (!isReference || !group.some(({ kind }) => kind === 'missing')) return group;
    return [{ kind: 'missing' as const, keyword: 'required', schema, at, explain: () => ONLY_A_REFERENCE }];
  });
}

function complaintOf(fault: Fault, site: JudgedValue): Complaint {
  const { at: node, kind } = fault;
  const message = `${subject(node, site)} ${fault.explain()}${adviceOn(fault, site)}`;
  const isKey = kind === 'forbidden' && node !== site.value;
  // A default of null, with an example of null, says that the schema lacks it.
  const isOfSchema = (!site.isDefault || site.value.value === null) && kind !== 'forbidden' && !node.has('$ref');
  return {
    node,
    message,
    fault,
    declaredNames: fault.declaredNames,
    follows: () => (kind === 'type' && lacksItems(node, site) ? 'conflict' : fault.follows?.()),
    cure: () => (node.has('$ref') ? '' : cureFor(fault, site)),
    mendedAt: isOfSchema ? (fault.cause ?? (() => demandOf(fault))) : undefined,
    isExplained: isKey && (fault.cause?.() !== undefined || message.endsWith('?')),
    key: isKey && isString(node.key) ? node.key : undefined,
  };
}

/** Whether a `$ref` stands beside `type: array`, where it is meant for `items`. No value has both types. */
function lacksItems(part: Node, { schema, value }: JudgedValue): boolean {
  const isContradicted = (one: Schema): boolean =>
    one.refers && one.types?.join() === 'array' && commonTypes(conjunction(one))?.length === 0;
  return schemasAlong([schema], part.path.slice(value.path.length), partsOf).some(isContradicted);
}

const demandOf = ({ keyword, schema }: Fault): Node | undefined =>
  keyword === 'required' ? schema.node.find('required') : undefined;

function adviceOn({ at, expected, kind }: Fault, site: JudgedValue): string {
  if (typeof at.value === 'number' && Math.abs(at.value) > Number.MAX_SAFE_INTEGER)
    return ' Tools round so large a number, as it is shown here.';
  if (at.value === 'null' && site.noun === undefined && kind !== 'forbidden')
    return ' If it stands for null, remove the quotes.';
  if (kind !== 'forbidden' && isString(at.value) && /^"[^"]+"$/.test(at.value))
    return ' It has quotes inside its quotes.';
  if (site.isDefault && (site.value.value === null || site.value.value === ''))
    return ' If there is no default, remove the keyword.';
  if (at === site.value && (at.value === null || at.value === '') && site.noun === undefined && !site.isDefault)
    return ' If the example was left blank, fill it in or remove it.';
  // A value with a noun of its own is no example.
  if (site.noun !== undefined || (kind === 'missing' && !expected)) return '';
  const isReference = at.key === '$ref' ? kind === 'type' || kind === 'forbidden' : at.text('$ref') !== undefined;
  return isReference ? REFERENCE_ADVICE : '';
}

const outcomesOfContainers = (roots: Outcome[]): Outcome[] =>
  reachable(roots, ({ parts }) => parts.filter(part => typeof part.at.value === 'object'));

/** Text cannot be blamed for not being the data that it serializes. */
function excusesText(site: JudgedValue, { kind, expected = [] }: Fault): boolean {
  const serializes = kind === 'type' ? site.serializes() : undefined;
  if (!serializes) return false;
  return serializes === 'anything' || expected.includes('array') || expected.includes('object');
}

/** Whether the text is how a parameter's style, or a media type, writes a valid string, number or boolean. */
function spellsValidScalar(site: JudgedValue): boolean {
  const { value, schema } = site;
  const texts = site.serializes() === 'anything' ? [String(value.value)] : (site.unstyled?.() ?? []);
  return texts.flatMap(scalarsIn).some(scalar => new Validation(schema, new Node(scalar, value.file)).outcome.valid);
}

/** `allOf: [{ $ref }, { example }]` is how an example is put beside a reference before 3.1. */
const isNoteOnComposition = ({ type, schema }: JudgedValue): boolean =>
  type === 'schema' &&
  !schema.has('type') &&
  constraintsOf(schema).length === 0 &&
  usesOf(schema).some(use => use.field === 'allOf');

/** `Example`, `Example property "a"` or `Example item 2 of "a"`. */
function subject(node: Node, site: JudgedValue): string {
  if (node === site.value) return nounOf(site);
  if (isString(node.key)) return `${nounOf(site)} property ${quote(node.key)}`;
  const list = node.parent;
  const listName = list && list !== site.value && isString(list.key) ? ` of ${quote(list.key)}` : '';
  return `${nounOf(site)} item ${node.key}${listName}`;
}
