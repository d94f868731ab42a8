import allOfConflicts from '../functions/allOfConflicts.js';
import ambiguousPaths from '../functions/ambiguousPaths.js';
import discriminatorDefined from '../functions/discriminatorDefined.js';
import duplicatePaths from '../functions/duplicatePaths.js';
import exampleDirection from '../functions/exampleDirection.js';
import httpSemantics from '../functions/httpSemantics.js';
import nullableEffective from '../functions/nullableEffective.js';
import oasExampleSchema from '../functions/oasExampleSchema.js';
import operationMergeConflicts from '../functions/operationMergeConflicts.js';
import refTargetKind from '../functions/refTargetKind.js';
import requiredFieldsDefined from '../functions/requiredFieldsDefined.js';
import schemaContradictions from '../functions/schemaContradictions.js';
import schemaKeywordApplies from '../functions/schemaKeywordApplies.js';
import { documented } from './documentation.js';
import { type RuleTable, rule } from './rule.js';

const validExamples = (type: 'schema' | 'media') =>
  rule('error', 'Examples must be valid against their schema.', oasExampleSchema, { type });

const strictExamples = (type: 'schema' | 'media') =>
  rule('error', 'Examples must use only properties that their schema declares.', oasExampleSchema, {
    type,
    strictMode: true,
    reportInvalid: false,
  });

export const CORE_RULES: RuleTable = documented({
  'oas2-valid-schema-example': { ...validExamples('schema'), formats: ['oas2'] },
  'oas2-valid-media-example': { ...validExamples('media'), formats: ['oas2'] },
  'oas3-valid-schema-example': { ...validExamples('schema'), formats: ['oas3'] },
  'oas3-valid-media-example': { ...validExamples('media'), formats: ['oas3'] },
  'oas2-valid-schema-example-strict': { ...strictExamples('schema'), formats: ['oas2'] },
  'oas2-valid-media-example-strict': { ...strictExamples('media'), formats: ['oas2'] },
  'oas3-valid-schema-example-strict': { ...strictExamples('schema'), formats: ['oas3'] },
  'oas3-valid-media-example-strict': { ...strictExamples('media'), formats: ['oas3'] },
  'required-fields-defined': rule('warn', 'Required properties must be declared.', requiredFieldsDefined),
  'duplicate-paths': rule('error', 'Each path must be defined once.', duplicatePaths),
  'operation-merge-conflicts': rule(
    'error',
    'Definitions that HTTP cannot tell apart must agree.',
    operationMergeConflicts,
  ),
  'allof-conflicts': rule('error', 'The members of allOf must be satisfiable together.', allOfConflicts),
  'schema-contradictions': rule('error', 'A schema must not contradict itself.', schemaContradictions),
  'schema-keyword-applies': rule('warn', 'Keywords and formats must apply to the schema type.', schemaKeywordApplies),
  'discriminator-defined': rule(
    'error',
    'A discriminator must read a declared property and map to existing schemas.',
    discriminatorDefined,
  ),
  'nullable-effective': rule('warn', 'A schema that is meant to allow null must do so.', nullableEffective),
  'ref-target-kind': rule('error', 'A $ref must point at the kind of object that belongs in its place.', refTargetKind),
  'ambiguous-paths': rule('info', 'Path templates must not cross.', ambiguousPaths),
  'example-direction': rule(
    'warn',
    'Examples must not carry properties that are not sent in their direction.',
    exampleDirection,
  ),
  'http-semantics': rule('warn', 'Bodies and headers must have a meaning in HTTP and OpenAPI.', httpSemantics),
});
