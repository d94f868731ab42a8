import type { Description } from '../document/description.js';
import { ALL, type Field, type Slot } from '../document/fields.js';
import { grammarOf, isExtension } from '../document/grammar.js';
import { IGNORE } from '../document/ignores.js';
import { describeTarget, misfiledAs } from '../document/kinds.js';
import { memoize } from '../document/memo.js';
import type { Node } from '../document/node.js';
import { ANY_KEY, type Kind } from '../document/objects.js';
import type { Version } from '../document/version.js';
import { type Use, type Visit, walkOf } from '../document/walk.js';
import { dialectAt } from '../schema/dialect.js';
import { isObject, isString, type JsonObject } from '../text/json.js';
import { listOf, quote } from '../text/wording.js';
import { adviceOn } from './advice.js';
import { alternativesOf, CONSTRAINTS, isRightKey } from './constraints.js';
import { capitalized, type Fault, nounFor, type Subject } from './fault.js';
import { isMisindented } from './indentation.js';
import { fieldsMeantFor, hasBlankOwner } from './media-fields.js';
import { explainStrays } from './strays.js';
import { checkValue, emptyList, FILL_IT, mismatch, quickTestFor, type ValueContext, wrongTarget } from './values.js';
import { variantOf } from './variants.js';

const UNQUOTED_POINTER = ' A pointer that starts with # needs quotes, or YAML takes it for a comment.';

const REF_AMONG_PROPERTIES =
  'Among properties, "$ref" is the name of one and refers to nothing. To add the properties of another schema, use "allOf".';

/** What the table says of one kind of object in one version, in the form that is quickest to check. */
interface Plan {
  fields: ReadonlyMap<string, Field>;
  anyField: Field | undefined;
  quickTests: Map<string, (value: unknown) => boolean>;
  required: string[];
}

const plans = new Map<Version, Map<Kind, Plan>>(ALL.map(version => [version, new Map()]));

function planFor(kind: Kind, version: Version): Plan {
  const known = plans.get(version)?.get(kind);
  if (known) return known;
  const fields = grammarOf(version).fieldsOf(kind);
  const plan = {
    fields,
    anyField: fields.get(ANY_KEY),
    quickTests: new Map([...fields].map(([name, field]) => [name, quickTestFor(field)])),
    required: [...fields].filter(([, { requiredIn }]) => requiredIn?.includes(version)).map(([name]) => name),
  };
  plans.get(version)?.set(kind, plan);
  return plan;
}

/** Compares each object of a description with the table of objects. */
class Inspection implements ValueContext {
  readonly faults: Fault[] = [];
  /** The `$ref`s that stand for a map, a list or a plain value. */
  readonly standIns = new Set<Node>();

  constructor(private readonly description: Description) {}

  inspect(visit: Visit): void {
    const { node, kind } = visit;
    const subject = { node, kind, version: this.description.versionAt(node) };
    const before = this.faults.length;
    if (kind !== 'Root' && node.has('$ref')) this.checkReferrer(subject, visit);
    else this.checkObject(subject, visit);
    if (this.faults.length > before) this.excuse(visit, before);
  }

  report(node: Node, message: string, advice?: string): void {
    this.faults.push({ node, message, advice });
  }

  follow(node: Node, isText: boolean): Node | undefined {
    if (node.text('$ref') === undefined) return node;
    this.standIns.add(node);
    // Spectral parses a file of prose as YAML, into anything at all.
    return isText ? undefined : this.description.resolve(node);
  }

  /** The faults of an object that is not what its place calls for all follow from that. */
  private excuse({ node, kind, uses }: Visit, from: number): void {
    if (uses.length > 0 && uses.every(use => isUnderWrongKey(use, this.description.version))) this.faults.length = from;
    if (kind === 'MediaType' && hasBlankOwner(node)) this.faults.length = from;
    if (misfiledAs(node, this.description))
      for (const fault of this.faults.slice(from)) fault.leftTo = 'ref-target-kind';
    const isReferred = uses.every(({ holder }) => node.parent !== holder.node && node.parent?.parent !== holder.node);
    if (!isReferred || kind === 'Root') return;
    if (kind === 'Items' && this.description.positions.slotOf(node)?.kind === 'Schema') this.faults.length = from;
    if (!describeTarget(node, kind, this.description)) return;
    for (const fault of this.faults.slice(from)) fault.leftTo = 'ref-target-kind';
  }

  private checkReferrer(subject: Subject, visit: Visit): void {
    const { node, kind, version } = subject;
    const reference = node.child('$ref');
    if (node.text('$ref') === undefined)
      this.report(reference, mismatch(reference, 'a string'), reference.value === null ? UNQUOTED_POINTER : '');
    else if (kind === 'PathItem' || version >= 3.1) this.checkObject(subject, visit);
  }

  private checkObject(subject: Subject, visit: Visit): void {
    const { node, kind, version } = subject;
    const plan = planFor(kind, version);
    const variant = variantOf(subject, visit.uses[0]?.field);
    const strays: string[] = [];
    const before = this.faults.length;
    for (const key of node.keys()) {
      const isLacked = variant?.lacks?.includes(key);
      const choices = variant?.choices?.[key];
      if (!isLacked && !choices && plan.quickTests.get(key)?.((node.value as JsonObject)[key])) continue;
      if (isExtension(key) || (key === '$ref' && kind !== 'Root') || !isRightKey(kind, key, version)) continue;
      const field = plan.fields.get(key) ?? plan.anyField;
      if (field && !isLacked) this.checkField(subject, visit, key, choices ? { ...field, choices } : field);
      else if (kind !== 'Schema' || version < 3.1) strays.push(key);
    }
    // A body from Swagger 2.0 is wrong as a whole, and its `in` says so.
    if (kind === 'Parameter' && !variant && adviceOn(subject, 'in')) return;
    const found = strays.length > 0 ? explainStrays(subject, strays, variant, visit.uses[0]?.holder.kind) : undefined;
    if (found) {
      // A field is empty because what it should hold stands beside it.
      const follows = ({ node: field }: Fault): boolean =>
        field.parent === node && field.value === null && found.explained.includes(String(field.key));
      this.faults.push(...this.faults.splice(before).filter(fault => !follows(fault)), ...found.faults);
    }
    if (kind !== 'Schema')
      this.checkPresence(
        subject,
        variant?.needs ? [...plan.required, ...variant.needs] : plan.required,
        found?.explained,
      );
    const breaches = CONSTRAINTS[kind]?.(subject, this.description);
    if (breaches) for (const fault of breaches) this.faults.push(fault);
  }

  private checkPresence(subject: Subject, required: string[], explained: string[] | undefined): void {
    const { node, kind } = subject;
    const isMissing = (name: string): boolean =>
      !node.has(name) && !explained?.includes(name) && !isMisindented(name, node, this.description);
    const missing = required.filter(isMissing).map(quote);
    const alternatives = alternativesOf(subject);
    if (alternatives.length > 0 && alternatives.every(isMissing))
      missing.push(`either ${listOf(alternatives.map(quote), 'or')}`);
    if (missing.length === 0) return;
    const message = `${capitalized(nounFor(kind))} needs ${listOf(missing)}.`;
    this.faults.push({ node, message, leftTo: kind === 'ServerVariable' ? 'oas3-server-variables' : undefined });
  }

  private checkField(subject: Subject, visit: Visit, key: string, field: Field): void {
    const { node, kind } = subject;
    if (kind === 'Schema' && this.isAllowedKeyword(subject, visit, key)) return;
    const before = this.faults.length;
    const child = node.child(key);
    if (field.value) checkValue(child, field, this);
    else if (field.slot) this.checkSlot(child, field.slot, field, subject);
    const fault = this.faults[before];
    const advice = fault?.node === child ? adviceOn(subject, key) : undefined;
    if (fault && advice) fault.advice = ` ${advice}`;
    else if (fault?.node === child && fault.advice === FILL_IT && field.requiredIn?.includes(subject.version))
      fault.advice = ' Fill it in.';
  }

  /** Forms that depend on the schema's place or dialect. */
  private isAllowedKeyword({ node, version }: Subject, { uses }: Visit, key: string): boolean {
    const value = node.get(key);
    if (key === 'additionalProperties') return typeof value === 'boolean';
    if (version === 2 && key === 'type' && value === 'file')
      return uses.some(({ holder, field }) => holder.kind === 'Response' || holder.kind === 'Root' || field === '$ref');
    if (version < 3.1) return false;
    const { unknown } = dialectAt(node, this.description);
    // It mixes schemas with lists of names.
    if (key === 'dependencies' || unknown.includes(key)) return true;
    return key.startsWith('exclusiveM') && typeof value === 'boolean' && unknown.includes('const');
  }

  private checkSlot(node: Node, { kind, shape }: Slot, field: Field, subject: Subject): void {
    const expected = shape === 'either' ? this.shapeOfItems(node, subject) : shape;
    if (expected === 'one') this.checkMember(node, kind, subject.version);
    else this.checkMembers(node, { kind, shape: expected }, field.isFilled || shape === 'either', subject.version);
  }

  private checkMembers(written: Node, { kind, shape }: Slot, isFilled: boolean, version: Version): void {
    // Among other properties, `$ref` is the name of one.
    const node = written.key === 'properties' && written.keys().length > 1 ? written : this.follow(written, false);
    if (!node) return;
    const fits = shape === 'list' ? Array.isArray(node.value) : isObject(node.value);
    if (!fits && node !== written) this.report(...wrongTarget(written, node, `a ${shape}`));
    else if (!fits) this.report(node, mismatch(node, `a ${shape}`), node.value === null ? FILL_IT : '');
    else if (isFilled && (node.value as unknown[]).length === 0) this.report(node, emptyList(node));
    else if (kind !== 'Data')
      node.forEach(member => {
        this.checkMember(member, kind, version);
      });
  }

  private shapeOfItems(items: Node, { node, version }: Subject): 'one' | 'list' {
    if (!Array.isArray(items.value) || version === 3) return 'one';
    return version === 2 || dialectAt(node, this.description).unknown.includes('prefixItems') ? 'list' : 'one';
  }

  /** The walk visits what is an object, and leaves the rest to us. */
  private checkMember(node: Node, kind: Kind, version: Version): void {
    const { value } = node;
    if (kind === 'Data' || isObject(value) || (kind === 'Schema' && version >= 3.1 && typeof value === 'boolean'))
      return;
    if (kind === 'MediaType' && hasBlankOwner(node)) return;
    const isProperty = node.parent?.key === 'properties' && kind === 'Schema';
    if (isProperty && node.key === '$ref') this.report(node, REF_AMONG_PROPERTIES);
    else
      this.report(
        node,
        mismatch(node, kind === 'Schema' ? 'a schema' : 'an object'),
        memberAdvice(node, isProperty, version),
      );
  }
}

const isUnderWrongKey = ({ holder, field }: Use, version: Version): boolean => !isRightKey(holder.kind, field, version);

function memberAdvice(node: Node, isProperty: boolean, version: Version): string {
  const { key, value } = node;
  if (key === IGNORE) return ' An exception goes on the object around this map, or on one in it.';
  const outdented = value === null ? fieldsMeantFor(node) : [];
  if (outdented.length > 0) return ` Indent ${listOf(outdented.map(quote))} under it.`;
  if (value === null) return FILL_IT;
  if (isString(value) && /#\/|\.(ya?ml|json)$/.test(value)) return ` To refer to it, write { $ref: ${quote(value)} }.`;
  if (!isProperty) return '';

  return grammarOf(version).fieldsOf('Schema').has(String(key))
    ? ' Did you mean it for the schema around "properties"?'
    : '';
}

/** What is wrong with the structure of a description, in any of its files. */
export const structureOf = memoize((description: Description): Pick<Inspection, 'faults' | 'standIns'> => {
  const inspection = new Inspection(description);
  for (const visit of walkOf(description).objects) inspection.inspect(visit);
  return inspection;
});
