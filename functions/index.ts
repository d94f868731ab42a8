export { default as duplicatePaths } from './duplicatePaths.js';
export { default as oasExampleSchema, type OasExampleSchemaOptions } from './oasExampleSchema.js';
export { default as oasExampleStrict, type OasExampleStrictOptions } from './oasExampleStrict.js';
export { default as operationMergeConflicts } from './operationMergeConflicts.js';
export { default as requiredFieldsDefined } from './requiredFieldsDefined.js';
