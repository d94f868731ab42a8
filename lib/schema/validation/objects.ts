import { Node } from '../../document/node.js';
import { type JsonObject, stringsIn } from '../../text/json.js';
import { didYouMean, kindred, quote } from '../../text/wording.js';
import { conjunction, declares, dependentsOf } from '../composition.js';
import { propertyNamesOf } from '../names.js';
import type { Schema } from '../schema.js';
import type { Outcome, SchemaFault } from './outcome.js';
import type { Check, Validation } from './validation.js';
import { checkSize, isFittingScalar } from './values.js';

// An example with this many declared keys was written with the schema in view.
const MANY_NAMES = 3;

const NAMES_ARE_TEXT = 'Every name is a string: in "propertyNames", write a "pattern" for "type".';

export const checkObject: Check = (outcome, validation) => {
  checkRequired(outcome, validation);
  checkSize(outcome, 'Properties', outcome.at.keys().length, 'property', 'properties');
  checkProperties(outcome, validation);
  checkPropertyNames(outcome, validation);
  for (const [key, dependent] of dependentsOf(outcome.schema)) {
    if (outcome.at.has(key)) outcome.include(validation.apply(dependent, outcome.at));
  }
};

function demand(outcome: Outcome, validation: Validation, name: string, along?: string): void {
  const explain = (): string =>
    along === undefined
      ? `lacks the required property ${quote(name)}.`
      : `lacks the property ${quote(name)}, which is required with ${quote(along)}.`;
  const follows = (): SchemaFault | undefined =>
    along === undefined && isSlip(name, outcome, validation) ? 'slip' : undefined;
  if (validation.mayOmit(name, outcome)) outcome.doubtful = true;
  else
    outcome.fail('missing', along === undefined ? 'required' : 'dependentRequired', explain, {
      expected: [name],
      follows,
    });
}

const checkRequired: Check = (outcome, validation) => {
  const { schema, at } = outcome;
  for (const name of schema.required) if (!at.has(name)) demand(outcome, validation, name);
  for (const keyword of ['dependentRequired', 'dependencies']) {
    if (!schema.has(keyword)) continue;
    for (const [key, names] of schema.node.child(keyword).entries()) {
      if (!at.has(key)) continue;
      for (const name of stringsIn(names.value)) if (!at.has(name)) demand(outcome, validation, name, key);
    }
  }
};

/** Whether nothing declares a required name, and it is near an optional key of the object or left over among many. */
function isSlip(name: string, { schema, at }: Outcome, validation: Validation): boolean {
  const always = validation.schemasAlwaysAt(at);
  const declared = at.keys().filter(key => schema.names(key) || always.some(part => part.names(key)));
  const optional = declared.filter(key => !schema.required.includes(key));
  const isSuspect = declared.length >= MANY_NAMES || kindred(name, optional) !== undefined;
  return isSuspect && !declares(schema, name) && !validation.isDeclaredNearby(name, at);
}

/** No example can be right about a key that `additionalProperties` forbids, if it is also required. */
function clashOver(key: string, { schema, at }: Outcome, validation: Validation): SchemaFault | undefined {
  if (schema.get('additionalProperties') !== false) return undefined;
  if (schema.required.includes(key)) return 'contradiction';
  const clashesIn = (parts: readonly Schema[]): boolean => {
    // If the keyword overlooks one required name of another member, it overlooks that member's optional ones too.
    const isHit = (name: string): boolean =>
      name === key || (!declares(schema, name) && parts.some(part => part.names(key)));
    return parts.includes(schema) && parts.some(part => part.required.some(isHit));
  };
  const compositions = [validation.schemasAlwaysAt(at), ...validation.schemasPossiblyAt(at).map(conjunction)];
  return compositions.some(clashesIn) ? 'conflict' : undefined;
}

const checkProperties: Check = (outcome, validation) => {
  const { schema, at } = outcome;
  const patterned = schema.map('patternProperties');
  const rest = outcome.incomplete ? undefined : schema.sub('additionalProperties');
  if (schema.propertyNames.length + patterned.size === 0 && !rest) return;
  for (const key of at.keys()) {
    const declared = schema.property(key);
    if (declared && !isFittingScalar((at.value as JsonObject)[key], declared))
      outcome.include(validation.enter(declared, at.child(key)));
    if ((patterned.size > 0 && checkPatterned(outcome, validation, key)) || declared) {
      outcome.matchCount++;
      outcome.markEvaluated(key);
    } else if (rest) checkRest(outcome, validation, key, rest, [schema]);
  }
};

/** Returns whether a pattern matches the key, or may. */
function checkPatterned(outcome: Outcome, validation: Validation, key: string): boolean {
  let mayBeDeclared = false;
  for (const [source, member] of outcome.schema.map('patternProperties')) {
    const matched = validation.matches(source, key, outcome);
    if (matched) outcome.include(validation.enter(member, outcome.at.child(key)));
    mayBeDeclared ||= matched !== false;
  }
  return mayBeDeclared;
}

function checkRest(outcome: Outcome, validation: Validation, key: string, rest: Schema, declarers: Schema[]): void {
  const at = outcome.at.child(key);
  outcome.markEvaluated(key);
  if (rest.rejectsAll) {
    const cause = (): Node | undefined => (validation.isDeclaredNearby(key, outcome.at) ? rest.node : undefined);
    const declaredNames = (): string[] => (cause() ? [] : propertyNamesOf(declarers));
    const advice = (): string =>
      cause() ? ' It is declared, but in a schema that this keyword does not see.' : didYouMean(key, declaredNames());
    const follows = (): SchemaFault | undefined => clashOver(key, outcome, validation);
    outcome.fail('forbidden', String(rest.node.key), () => `is not allowed by "${rest.node.key}: false".${advice()}`, {
      at,
      cause,
      follows,
      declaredNames,
    });
  } else outcome.include(validation.enter(rest, at));
}

const checkPropertyNames: Check = (outcome, validation) => {
  const names = outcome.schema.sub('propertyNames');
  if (!names) return;
  for (const key of outcome.at.keys()) {
    const result = validation.apply(names, new Node(key, outcome.at.file));
    outcome.doubtful ||= result.doubtful;
    if (result.valid) continue;
    const [fault] = result.ownFaults();
    const explain = (): string => {
      const reason = `is not allowed: its name ${fault?.explain()}`;
      return fault?.kind === 'type' ? `${reason.replace(/ Remove the quotes\.$/, '')} ${NAMES_ARE_TEXT}` : reason;
    };
    outcome.fail('forbidden', 'propertyNames', explain, { at: outcome.at.child(key) });
    // The type rejects every other name too.
    if (fault?.kind === 'type') return;
  }
};

/** Runs last, since it sees what every other keyword and subschema has dealt with. */
export const checkUnevaluatedProperties: Check = (outcome, validation) => {
  const rest = outcome.schema.sub('unevaluatedProperties');
  if (!rest) return;
  const applied = outcome.inPlace().map(part => part.schema);
  for (const key of outcome.unevaluated(outcome.at.keys())) checkRest(outcome, validation, key, rest, applied);
};
