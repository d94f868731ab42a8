import type { RulesetDefinition } from '@stoplight/spectral-core';
import { oas2, oas3 } from '@stoplight/spectral-formats';
import duplicatePaths from '../functions/duplicatePaths.js';
import oasExampleSchema from '../functions/oasExampleSchema.js';
import operationMergeConflicts from '../functions/operationMergeConflicts.js';
import requiredFieldsDefined from '../functions/requiredFieldsDefined.js';
import { rule } from './rule.js';

const validExamples = (type: 'schema' | 'media') =>
  rule('error', 'Examples must be valid against their schema.', oasExampleSchema, { type });

const strictExamples = (type: 'schema' | 'media') =>
  rule('error', 'Examples must use only properties that their schema declares.', oasExampleSchema, {
    type,
    strictMode: true,
    reportInvalid: false,
  });

const core: RulesetDefinition = {
  rules: {
    'oas2-valid-schema-example': { ...validExamples('schema'), formats: [oas2] },
    'oas2-valid-media-example': { ...validExamples('media'), formats: [oas2] },
    'oas3-valid-schema-example': { ...validExamples('schema'), formats: [oas3] },
    'oas3-valid-media-example': { ...validExamples('media'), formats: [oas3] },
    'oas2-valid-schema-example-strict': { ...strictExamples('schema'), formats: [oas2] },
    'oas2-valid-media-example-strict': { ...strictExamples('media'), formats: [oas2] },
    'oas3-valid-schema-example-strict': { ...strictExamples('schema'), formats: [oas3] },
    'oas3-valid-media-example-strict': { ...strictExamples('media'), formats: [oas3] },
    'required-fields-defined': rule('warn', 'Required properties must be declared.', requiredFieldsDefined),
    'duplicate-paths': rule('error', 'Each path must be defined once.', duplicatePaths),
    'operation-merge-conflicts': rule(
      'error',
      'Definitions that HTTP cannot tell apart must agree.',
      operationMergeConflicts,
    ),
  },
};

export default core;
