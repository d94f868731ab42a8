import { reachable } from '../lib/document/collections.js';
import { unsafeFix } from '../lib/document/fixes.js';
import type { Finding, Fix } from '../lib/document/node.js';
import type { Version } from '../lib/document/version.js';
import { valueSchemasWith } from '../lib/schema/all.js';
import { possiblePartsOf, unwrap } from '../lib/schema/composition.js';
import { companionsOf, usesOf } from '../lib/schema/holders.js';
import {
  COMPOSING,
  isBareBranch,
  nullByType,
  nullInEnum,
  partsTakeNull,
  takesNull,
  typeBesideNull,
} from '../lib/schema/null-fixes.js';
import type { Schema } from '../lib/schema/schema.js';
import { defineCheck } from '../lib/spectral/check.js';
import { siblingFix } from '../lib/structure/sibling-fix.js';
import { lostSiblings } from '../lib/structure/siblings.js';
import { quote } from '../lib/text/wording.js';

/** Reports schemas that mean to allow null and do not. */
export default defineCheck({
  name: 'nullableEffective',
  check({ description, isOn }) {
    // With other keys that are lost beside the `$ref`, one rewrite mends them all.
    const isOneOfMany = ({ node, dialect, refers }: Schema): boolean =>
      refers &&
      description.version === 3 &&
      !dialect.refSiblings &&
      isOn('no-$ref-siblings') &&
      lostSiblings(node, description).some(key => key !== 'nullable');
    return valueSchemasWith(description, 'nullable', 'enum')
      .filter(schema => !isOneOfMany(schema))
      .flatMap(rejectedNull);
  },
});

function rejectedNull(schema: Schema): Finding[] {
  const { node, types, description } = schema;
  const choices = schema.get('enum');
  const lacksNull = Array.isArray(choices) && !choices.includes(null);
  const idle = idleNullable(schema, description.versionAt(node));
  if (idle) {
    const more = lacksNull && schema.get('nullable') ? ' Add null to "enum" too.' : '';
    return [node.child('nullable').finding(idle + more, () => nullableFix(schema))];
  }
  const isNullable = schema.nullable || (types?.includes('null') && types.length > 1);
  if (!isNullable || !lacksNull) return [];
  const problem = 'The schema is nullable, but "enum" still rejects null.';
  // Some tools write `x-nullable` for a value that may be absent.
  const fix = schema.dialect.nullable === 'x-nullable' ? undefined : () => unsafeFix(...(nullInEnum(schema) ?? []));
  const advice = adviseOnChoices(schema, choices);
  return [node.child('enum').finding(`${problem} ${advice}${adviseOnParts(schema)}`, fix)];
}

function nullableFix(schema: Schema): Fix | undefined {
  const { node, description } = schema;
  if (schema.get('nullable') && isRejectedAround(schema)) return undefined;
  if (description.versionAt(node) >= 3.1) return nullByType(schema);
  return schema.refers && description.resolve(node) ? siblingFix(node, description) : undefined;
}

function adviseOnParts(schema: Schema): string {
  const composing = schema.dialect.nullable ? undefined : COMPOSING.find(keyword => schema.has(keyword));
  if (!composing || partsTakeNull(schema)) return '';
  return ` "${composing}" rejects it too. ${addBranch(composing, '{ type: "null" }')}`;
}

function adviseOnChoices({ dialect }: Schema, choices: unknown[]): string {
  if (choices.includes('null')) return 'Add null, without quotes, in place of the text "null".';
  if (dialect.nullable === 'x-nullable')
    return 'If "x-nullable" means that null is sent, add null, without quotes, to "enum". Otherwise remove "x-nullable".';
  return 'Add null, without quotes, to "enum".';
}

/** Why `nullable` does nothing here, and what to write. */
function idleNullable(schema: Schema, version: Version): string | undefined {
  const nullable = schema.get('nullable');
  if (typeof nullable !== 'boolean' || version === 2) return undefined;
  const composing = COMPOSING.find(keyword => schema.has(keyword));
  if (version >= 3.1)
    return `"nullable" means nothing from OpenAPI 3.1. ${nullable ? withNullType(schema, composing) : 'Remove it.'}`;
  if (!nullable || schema.has('type')) return undefined;
  const problem = schema.refers
    ? '"nullable" is ignored beside "$ref".'
    : '"nullable" does nothing without "type" beside it.';
  if (schema.refers && unwrap(schema).nullable) return `${problem} Remove it: the target is nullable already.`;
  const type = typeBesideNull(schema);
  const branch = `{ type: ${type}, ${type === 'array' ? 'items: {}, ' : ''}nullable: true, enum: [null] }`;
  if (composing) return `${problem} ${addBranch(composing, branch)}`;
  if (isRejectedAround(schema)) return `${problem} ${adviseOnMember(schema, branch)}`;
  if (isBareBranch(schema)) {
    return `${problem} This branch allows any value. For null alone, write ${branch}.`;
  }
  return `${problem} Add the type, or remove "nullable": a schema with no type allows null.`;
}

function withNullType(schema: Schema, composing: string | undefined): string {
  const { types } = schema;
  const branch = '{ type: "null" }';
  const newType = types && !types.includes('null') ? `Write type: [${types.join(', ')}, "null"].` : undefined;
  if (composing && !partsTakeNull(schema))
    return `${addBranch(composing, branch)}${newType ? ' Then remove "type" here, or add "null" to it.' : ''}`;
  if (isRejectedAround(schema)) return adviseOnMember(schema, branch);
  if (newType) return newType;
  if (schema.has('const') && schema.get('const') !== null)
    return `Write enum: [${quote(schema.get('const'))}, null] for "const".`;
  return schema.has('enum')
    ? 'Remove it.'
    : `Remove it: the ${composing || !types ? 'schema' : 'type'} allows null already.`;
}

/** Whether another schema that `allOf` gives to the same value rejects null, whatever this one says. */
const isRejectedAround = (schema: Schema): boolean =>
  companionsOf(schema).some(companion => !takesNull(companion) && !holds(companion, schema));

const holds = (outer: Schema, inner: Schema): boolean => reachable([outer], possiblePartsOf).includes(inner);

function adviseOnMember(schema: Schema, branch: string): string {
  const isMember = usesOf(schema).some(({ field }) => field === 'allOf');
  const advice = isMember ? `Write anyOf: [the "allOf", ${branch}].` : 'Allow null in both.';
  return `Another member of "allOf" rejects null, and this one cannot undo that. ${advice}`;
}

const addBranch = (composing: string, branch: string): string =>
  composing === 'oneOf' || composing === 'anyOf'
    ? `Add the branch ${branch} to "${composing}".`
    : `Write anyOf: [the "${composing}", ${branch}].`;
