import type { Finding } from '../lib/document/node.js';
import type { Version } from '../lib/document/version.js';
import { valueSchemasWith } from '../lib/schema/all.js';
import { conjunction } from '../lib/schema/composition.js';
import { commonTypes } from '../lib/schema/intersection.js';
import type { Schema } from '../lib/schema/schema.js';
import { defineCheck } from '../lib/spectral/check.js';

const COMPOSING = ['$ref', 'allOf', 'oneOf', 'anyOf'];

/** Reports schemas that mean to allow null and do not. */
export default defineCheck({
  name: 'nullableEffective',
  check: ({ description }) => valueSchemasWith(description, 'nullable', 'enum').flatMap(rejectedNull),
});

function rejectedNull(schema: Schema): Finding[] {
  const { node, types, description } = schema;
  const choices = schema.get('enum');
  const lacksNull = Array.isArray(choices) && !choices.includes(null);
  const idle = idleNullable(schema, description.versionAt(node));
  if (idle) {
    const more = lacksNull && schema.get('nullable') ? ' Add null to "enum" too.' : '';
    return [node.child('nullable').finding(idle + more)];
  }
  const isNullable = schema.nullable || (types?.includes('null') && types.length > 1);
  const message = 'The schema is nullable, but "enum" still rejects null. Add null, without quotes, to "enum".';
  return isNullable && lacksNull ? [node.child('enum').finding(message)] : [];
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
  if (!composing) return `${problem} Add the type, or remove "nullable": a schema with no type allows null.`;
  const [type = 'object'] = commonTypes(conjunction(schema)) ?? [];
  return `${problem} ${addBranch(composing, `{ type: ${type}, nullable: true, enum: [null] }`)}`;
}

function withNullType({ types }: Schema, composing: string | undefined): string {
  if (composing) return addBranch(composing, '{ type: "null" }');
  if (!types || types.includes('null')) return 'Remove it: the type allows null already.';
  return `Write type: [${types.join(', ')}, "null"].`;
}

const addBranch = (composing: string, branch: string): string =>
  composing === 'oneOf' || composing === 'anyOf'
    ? `Add the branch ${branch} to "${composing}".`
    : `Write anyOf: [the "${composing}", ${branch}].`;
