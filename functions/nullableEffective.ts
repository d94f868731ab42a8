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
  check({ description }) {
    const findings: Finding[] = [];
    for (const schema of valueSchemasWith(description, 'nullable', 'enum')) {
      const idle = idleNullable(schema, description.versionAt(schema.node));
      if (idle)
        findings.push(
          schema.node
            .child('nullable')
            .finding(`${idle}${lacksNull(schema) && schema.get('nullable') ? ' Add null to "enum" too.' : ''}`),
        );
      else if (lacksNull(schema) && (schema.nullable || (schema.types?.includes('null') && schema.types.length > 1))) {
        findings.push(
          schema.node
            .child('enum')
            .finding('The schema is nullable, but "enum" still rejects null. Add null, without quotes, to "enum".'),
        );
      }
    }
    return findings;
  },
});

function lacksNull(schema: Schema): boolean {
  const choices = schema.get('enum');
  return Array.isArray(choices) && !choices.includes(null);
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
  composing.endsWith('Of') && composing !== 'allOf'
    ? `Add the branch ${branch} to "${composing}".`
    : `Write anyOf: [the "${composing}", ${branch}].`;
