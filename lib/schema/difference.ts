import { unique } from '../document/collections.js';
import { cached } from '../document/memo.js';
import { fingerprint, isDefined } from '../text/json.js';
import { listOf, plain, quote } from '../text/wording.js';
import { admitsNull, conjunction, itemSchemasOf, unwrap } from './composition.js';
import { commonTypes, commonValues } from './intersection.js';
import { boundsOf, words } from './keywords.js';
import type { Schema } from './schema.js';

const PLAIN_KEYWORDS = words(
  'format pattern multipleOf maxLength maxItems maxProperties dependentRequired dependencies ' +
    'minContains maxContains discriminator',
);
// Keywords whose default is 0 or false.
const OFF_BY_DEFAULT = ['minLength', 'minItems', 'minProperties', 'uniqueItems', 'readOnly', 'writeOnly'];
const SINGLE_SUBSCHEMAS = words(
  'additionalProperties unevaluatedProperties propertyNames unevaluatedItems contains not if then else',
);
// Far deeper than any two real schemas first differ.
const MAX_DEPTH = 100;

/** All the schemas for one value on one side of a comparison. */
type Side = readonly Schema[];

/** The first way in which two schemas allow different values, however each is spread over `$ref` and `allOf`. */
export const schemaDifference = (here: Schema, there: Schema): string | undefined =>
  new SchemaComparison().compare([here], [there], []);

/** Whether two schemas surely allow the same values. */
export function areEquivalent(here: Schema, there: Schema): boolean {
  const comparison = new SchemaComparison();
  return comparison.compare([here], [there], []) === undefined && comparison.sawAll;
}

class SchemaComparison {
  /** False once something was passed over, which may have hidden a difference. */
  sawAll = true;
  private readonly numbers = new Map<Schema, number>();
  private readonly results = new Map<string, string | undefined>();

  compare(here: Side, there: Side, path: string[]): string | undefined {
    const [hereKey, thereKey] = [this.keyOf(here), this.keyOf(there)];
    if (hereKey === thereKey) return undefined;
    const key = `${hereKey}/${thereKey}`;
    if (!this.results.has(key)) {
      // Recursive schemas are alike unless something else shows a difference.
      this.results.set(key, undefined);
      this.results.set(key, this.search(here, there, path));
    }
    return this.results.get(key);
  }

  private keyOf(side: Side): string {
    const meant = side.map(schema => (admitsNull(schema) ? schema : unwrap(schema)));
    const numbers = meant.map(schema => cached(this.numbers, schema, () => this.numbers.size));
    return `${unique(numbers).sort()} ${side.some(schema => schema.get('readOnly'))} ${side.some(schema => schema.get('writeOnly'))}`;
  }

  private search(hereRoots: Side, thereRoots: Side, path: string[]): string | undefined {
    const [here, there] = [unique(hereRoots.flatMap(conjunction)), unique(thereRoots.flatMap(conjunction))];
    if (path.length > MAX_DEPTH || [...here, ...there].some(schema => schema.isIncomplete)) {
      this.sawAll = false;
      return undefined;
    }
    const subject = (what: string): string => (path.length > 0 ? `${what} of ${quote(path.join('.'))}` : what);

    const [hereFacts, thereFacts] = [factsOf(here, hereRoots), factsOf(there, thereRoots)];
    for (const [name, values] of hereFacts) {
      const others = thereFacts.get(name) ?? [];
      if (values.length === others.length && values.every((value, index) => value === others[index])) continue;
      return `${subject(name)} is ${describe(values)} here and ${describe(others)} there`;
    }

    const [hereInner, thereInner] = [subschemasOf(here), subschemasOf(there)];
    for (const step of unique([...hereInner.keys(), ...thereInner.keys()])) {
      const [a, b] = [hereInner.get(step), thereInner.get(step)];
      const inner = [...path, step.slice(1)];
      const isLoneProperty = !(a && b) && step.startsWith(PROPERTY);
      if (isLoneProperty) return `${quote(inner.join('.'))} is declared only ${a ? 'here' : 'there'}`;
      const difference = this.compare(a ?? [], b ?? [], inner);
      if (difference) return difference;
    }

    for (const keyword of ['oneOf', 'anyOf']) {
      const [a, b] = [here.flatMap(schema => schema.list(keyword)), there.flatMap(schema => schema.list(keyword))];
      const hasTwin = (branch: Schema, others: Side): boolean =>
        others.some(other => this.compare([branch], [other], [...path, keyword]) === undefined);
      if (!a.every(branch => hasTwin(branch, b))) return `${subject(keyword)} has a branch only here`;
      if (!b.every(branch => hasTwin(branch, a))) return `${subject(keyword)} has a branch only there`;
    }
    return undefined;
  }
}

const describe = (facts: string[]): string => (facts.length > 0 ? listOf(facts.map(text => plain(text))) : 'not set');

/** What the schemas say of the value itself, as sorted text. */
function factsOf(schemas: Side, roots: Side): Map<string, string[]> {
  const values = (keyword: string): unknown[] => schemas.map(schema => schema.get(keyword)).filter(isDefined);
  const facts = new Map<string, string[]>();
  const add = (name: string, texts: string[]): unknown => facts.set(name, unique(texts).sort());

  const types = commonTypes(schemas);
  const nullable = types && roots.some(root => admitsNull(root) || admitsNull(unwrap(root)));
  const allowed = nullable ? [...types, 'null'] : types;
  add('type', schemas.some(schema => schema.rejectsAll) ? ['forbidden'] : (allowed ?? []));
  add('enum', commonValues(schemas)?.map(fingerprint) ?? []);
  add('required', schemas.flatMap(schema => schema.required).map(fingerprint));
  for (const side of ['minimum', 'maximum'] as const) {
    const bounds = schemas.flatMap(schema => boundsOf(schema, side));
    const limits = bounds.map(({ limit, exclusive }) => `${limit}${exclusive ? ' exclusive' : ''}`);
    add(side, limits);
  }
  for (const keyword of PLAIN_KEYWORDS) add(keyword, values(keyword).map(fingerprint));
  for (const keyword of OFF_BY_DEFAULT) add(keyword, values(keyword).filter(Boolean).map(fingerprint));
  return facts;
}

// The first character of a step keeps a property named `not` apart from the keyword.
const PROPERTY = '.';
const KEYWORD = ':';

function subschemasOf(schemas: Side): Map<string, Schema[]> {
  const found = new Map<string, Schema[]>();
  const add = (step: string, schema: Schema | undefined): void => {
    if (schema) cached(found, step, () => []).push(schema);
  };
  for (const schema of schemas) {
    const { leading, rest } = itemSchemasOf(schema);
    for (const [name, member] of schema.map('properties')) add(PROPERTY + name, member);
    for (const keyword of ['patternProperties', 'dependentSchemas']) {
      for (const [name, member] of schema.map(keyword)) add(`${KEYWORD}${keyword} ${name}`, member);
    }
    for (const [index, item] of leading.entries()) add(KEYWORD + index, item);
    add(`${KEYWORD}items`, rest);
    for (const keyword of SINGLE_SUBSCHEMAS) add(KEYWORD + keyword, schema.sub(keyword));
  }
  return found;
}
