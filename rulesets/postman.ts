import type { RuleDefinition, RulesetDefinition } from '@stoplight/spectral-core';
import { collectionCheck, isCollection } from '../lib/spectral/collection-check.js';
import { typeConflicts, unparsableBodies } from '../lib/traffic/recording/faults.js';
import { documented } from './documentation.js';
import { rule } from './rule.js';

const collectionRule = (description: string, check: Parameters<typeof collectionCheck>[0]): RuleDefinition => ({
  ...rule('error', description, collectionCheck(check)),
  formats: [isCollection],
});

const postman: RulesetDefinition = {
  rules: documented({
    'postman-operation-conflicts': collectionRule(
      'A field must have one type throughout an operation.',
      ({ exchanges }) => typeConflicts(exchanges),
    ),
    'postman-json-body': collectionRule('A JSON body must parse.', ({ exchanges }) => unparsableBodies(exchanges)),
    'postman-path-variable': collectionRule(
      'Each path variable must be defined.',
      ({ undefinedVariables }) => undefinedVariables,
    ),
    'postman-item': collectionRule('Each item and saved response must be readable.', ({ malformed }) => malformed),
  }),
};

export default postman;
