// The rules of `spectral:oas` that need a function of their own, and those that the preset adds beside them.
import apiServers from '../functions/oas/apiServers.js';
import arrayItems from '../functions/oas/arrayItems.js';
import discriminatorRequired from '../functions/oas/discriminatorRequired.js';
import enumDuplicates from '../functions/oas/enumDuplicates.js';
import exampleValue from '../functions/oas/exampleValue.js';
import externalValues from '../functions/oas/externalValues.js';
import formConsumes from '../functions/oas/formConsumes.js';
import licenseUrl from '../functions/oas/licenseUrl.js';
import linkTargets from '../functions/oas/linkTargets.js';
import markdownCode from '../functions/oas/markdownCode.js';
import operationIdUnique from '../functions/oas/operationIdUnique.js';
import operationParameters from '../functions/oas/operationParameters.js';
import outgoingFields from '../functions/oas/outgoingFields.js';
import pathParameters from '../functions/oas/pathParameters.js';
import refPlacement from '../functions/oas/refPlacement.js';
import refSiblings from '../functions/oas/refSiblings.js';
import securityDefined from '../functions/oas/securityDefined.js';
import serverVariables from '../functions/oas/serverVariables.js';
import structure from '../functions/oas/structure.js';
import successResponse from '../functions/oas/successResponse.js';
import tagDefined from '../functions/oas/tagDefined.js';
import tagsUnique from '../functions/oas/tagsUnique.js';
import typedEnum from '../functions/oas/typedEnum.js';
import unusedComponents from '../functions/oas/unusedComponents.js';
import xmlAttribute from '../functions/oas/xmlAttribute.js';
import { type RuleData, type RuleTable, rule } from './rule.js';

// Older hosts know no later format, so a rule for 3.1 or 3.2 takes all of 3.x and its function tells them apart.
const V2: Partial<RuleData> = { formats: ['oas2'] };
const V3: Partial<RuleData> = { formats: ['oas3'] };
const BEFORE_3_1: Partial<RuleData> = { formats: ['oas2', 'oas3_0'] };

/**
 * A user who gives a stock rule another `given` and `then` keeps its `resolved`, so that stays as it is in `spectral:oas`.
 * Our own functions read the files as they are written either way.
 */
const resolved: typeof rule = (...parts) => ({ ...rule(...parts), resolved: true });

/** For a function that finds one kind of fault: the description is the message. */
const described: typeof rule = (...parts) => {
  const { message: _, ...definition } = resolved(...parts);
  return definition;
};

const STRUCTURE = rule('error', 'Objects must have the fields and values of the specification.', structure);
const SIBLINGS = rule('error', 'Keys that matter must not stand beside a $ref.', refSiblings);
const SECURITY = resolved('warn', 'Security requirements must name defined schemes and scopes.', securityDefined);
const UNUSED = rule('warn', 'Components must be in use.', unusedComponents);

const unsafeText = (shown: string, code: 'eval' | 'script'): RuleData =>
  described('warn', `Put "${shown}" between backticks, or remove it: a page could run it.`, markdownCode, { code });

const nestedCallbacks = (within: 'callbacks' | 'webhooks'): RuleData => {
  const description = `Move these callbacks out of the ${within.slice(0, -1)}: few tools read them here.`;
  return { ...V3, ...described('warn', description, outgoingFields, { within, field: 'callbacks' }) };
};

export const STOCK_RULES: RuleTable = {
  'oas2-schema': { ...V2, ...STRUCTURE },
  'oas3-schema': { ...V3, ...STRUCTURE },
  'no-$ref-siblings': { ...BEFORE_3_1, ...SIBLINGS },
  'array-items': rule('error', 'An array must have "items".', arrayItems),
  'typed-enum': resolved('warn', 'The values of an enum must be of its type.', typedEnum),
  'duplicated-entry-in-enum': resolved('warn', 'An enum must list each value once.', enumDuplicates),
  'operation-operationId-unique': resolved('error', 'No two operations may share an operationId.', operationIdUnique),
  'operation-parameters': resolved('warn', 'A list must have each parameter once, and one body.', operationParameters),
  'operation-success-response': resolved('warn', 'An operation must have a response for success.', successResponse),
  'operation-tag-defined': resolved('warn', 'The tags of operations must be in the top-level "tags".', tagDefined),
  'openapi-tags-uniqueness': resolved('error', 'Each tag must be defined once.', tagsUnique),
  'path-params': resolved('error', 'The templates of a path and its path parameters must match.', pathParameters),
  'license-url': { ...resolved('warn', 'The license must have a URL or identifier.', licenseUrl), recommended: false },
  'no-eval-in-markdown': unsafeText('eval(', 'eval'),
  'no-script-tags-in-markdown': unsafeText('<script>', 'script'),
  'oas2-operation-formData-consume-check': { ...V2, ...resolved('warn', 'Form parameters need a form.', formConsumes) },
  'oas2-discriminator': { ...V2, ...resolved('error', 'A discriminator must be required.', discriminatorRequired) },
  'oas2-operation-security-defined': { ...V2, ...SECURITY },
  'oas3-operation-security-defined': { ...V3, ...SECURITY },
  'oas2-unused-definition': { ...V2, ...UNUSED },
  'oas3-unused-component': { ...V3, ...UNUSED },
  'oas3-examples-value-or-externalValue': { ...V3, ...resolved('warn', 'An example needs one value.', exampleValue) },
  'oas3-api-servers': { ...V3, ...described('warn', 'List at least one URL of the API in "servers".', apiServers) },
  'oas3-server-variables': resolved('error', 'The variables of a server must match its URL.', serverVariables),
  'oas3-callbacks-in-callbacks': nestedCallbacks('callbacks'),
  'oas3_1-callbacks-in-webhook': nestedCallbacks('webhooks'),
  'oas3_1-servers-in-webhook': {
    ...V3,
    ...described('warn', 'Remove "servers" from the webhook: its receiver chooses the URL.', outgoingFields, {
      within: 'webhooks',
      field: 'servers',
    }),
  },
  'oas3_2-no-deprecated-xml-attribute': { ...V3, ...resolved('warn', 'XML needs "nodeType" from 3.2.', xmlAttribute) },
};

export const ADDED_RULES: RuleTable = {
  'ref-placement': rule('info', 'A $ref should stand only where the specification allows one.', refPlacement),
  'ref-sibling-notes': {
    ...BEFORE_3_1,
    ...rule('info', 'Notes should not stand beside a $ref.', refSiblings, { harmless: true }),
  },
  'oas3_1-array-items': {
    ...V3,
    ...rule('warn', 'An array should say what it holds.', arrayItems, { optional: true }),
  },
  'link-target-defined': { ...V3, ...rule('warn', 'A link must name an operation that exists.', linkTargets) },
  'external-value-exists': { ...V3, ...rule('warn', 'The local file of an externalValue must exist.', externalValues) },
};
