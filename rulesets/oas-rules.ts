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
const v2 = (definition: RuleData): RuleData => ({ ...definition, formats: ['oas2'] });
const v3 = (definition: RuleData): RuleData => ({ ...definition, formats: ['oas3'] });
const before31 = (definition: RuleData): RuleData => ({ ...definition, formats: ['oas2', 'oas3_0'] });

/** For a function that finds one kind of fault: the description is the message. */
const described = ({ message: _, ...definition }: RuleData): RuleData => definition;

/**
 * A user who gives a stock rule another `given` and `then` keeps its `resolved`, so that stays as it is in `spectral:oas`.
 * Our own functions read the files as they are written either way.
 */
const resolved = (definition: RuleData): RuleData => ({ ...definition, resolved: true });

const STRUCTURE = rule(
  'error',
  'Objects must have the fields and values that the specification gives them.',
  structure,
);
const SECURITY = resolved(rule('warn', 'Security requirements must name defined schemes and scopes.', securityDefined));
const UNUSED = rule('warn', 'Components must be in use.', unusedComponents);

export const STOCK_RULES: RuleTable = {
  'oas2-schema': v2(STRUCTURE),
  'oas3-schema': v3(STRUCTURE),
  'no-$ref-siblings': before31(
    rule('error', 'Keys that matter must not stand beside a $ref, where they are ignored.', refSiblings),
  ),
  'array-items': rule('error', 'An array must have "items".', arrayItems),
  'typed-enum': resolved(rule('warn', 'The values of an enum must be of its type.', typedEnum)),
  'duplicated-entry-in-enum': resolved(rule('warn', 'An enum must list each value once.', enumDuplicates)),
  'operation-operationId-unique': resolved(
    rule('error', 'No two operations may share an operationId.', operationIdUnique),
  ),
  'operation-parameters': resolved(
    rule('warn', 'A list of parameters must have each once, and one body at most.', operationParameters),
  ),
  'operation-success-response': resolved(
    rule('warn', 'An operation must have a response for success.', successResponse),
  ),
  'operation-tag-defined': resolved(
    rule('warn', 'The tags of operations must be in the top-level "tags".', tagDefined),
  ),
  'openapi-tags-uniqueness': resolved(rule('error', 'Each tag must be defined once.', tagsUnique)),
  'path-params': resolved(rule('error', 'The templates of a path and its path parameters must match.', pathParameters)),
  'license-url': {
    ...resolved(rule('warn', 'The license must have a URL or an identifier.', licenseUrl)),
    recommended: false,
  },
  'no-eval-in-markdown': resolved(
    described(
      rule(
        'warn',
        'Put "eval(" between backticks, or remove it: a page that shows this text could run it.',
        markdownCode,
        { code: 'eval' },
      ),
    ),
  ),
  'no-script-tags-in-markdown': resolved(
    described(
      rule(
        'warn',
        'Put "<script>" between backticks, or remove it: a page that shows this text could run it.',
        markdownCode,
        { code: 'script' },
      ),
    ),
  ),
  'oas2-operation-formData-consume-check': v2(
    resolved(rule('warn', 'An operation with form parameters must consume a form.', formConsumes)),
  ),
  'oas2-discriminator': v2(
    resolved(rule('error', 'A discriminator must be a required property.', discriminatorRequired)),
  ),
  'oas2-operation-security-defined': v2(SECURITY),
  'oas3-operation-security-defined': v3(SECURITY),
  'oas2-unused-definition': v2(UNUSED),
  'oas3-unused-component': v3(UNUSED),
  'oas3-examples-value-or-externalValue': v3(resolved(rule('warn', 'An example must have one value.', exampleValue))),
  'oas3-api-servers': v3(
    resolved(
      described(rule('warn', 'List at least one URL in "servers", so that clients know where the API is.', apiServers)),
    ),
  ),
  'oas3-server-variables': resolved(rule('error', 'The variables of a server must match its URL.', serverVariables)),
  'oas3-callbacks-in-callbacks': v3(
    resolved(
      described(
        rule('warn', 'Move these callbacks out of the callback: few tools read them here.', outgoingFields, {
          within: 'callbacks',
          field: 'callbacks',
        }),
      ),
    ),
  ),
  'oas3_1-servers-in-webhook': v3(
    resolved(
      described(
        rule('warn', 'Remove "servers" from the webhook: its receiver chooses the URL.', outgoingFields, {
          within: 'webhooks',
          field: 'servers',
        }),
      ),
    ),
  ),
  'oas3_1-callbacks-in-webhook': v3(
    resolved(
      described(
        rule('warn', 'Move these callbacks out of the webhook: few tools read them here.', outgoingFields, {
          within: 'webhooks',
          field: 'callbacks',
        }),
      ),
    ),
  ),
  'oas3_2-no-deprecated-xml-attribute': v3(
    resolved(rule('warn', 'XML attributes must use "nodeType" from 3.2.', xmlAttribute)),
  ),
};

export const ADDED_RULES: RuleTable = {
  'ref-placement': rule('info', 'A $ref should stand only where the specification allows one.', refPlacement),
  'ref-sibling-notes': before31(
    rule('info', 'Notes should not stand beside a $ref, where they are ignored.', refSiblings, { harmless: true }),
  ),
  'oas3_1-array-items': v3(rule('warn', 'An array should say what it holds.', arrayItems, { optional: true })),
  'link-target-defined': v3(rule('warn', 'A link must name an operation and parameters that exist.', linkTargets)),
  'external-value-exists': v3(rule('warn', 'The local file of an externalValue must exist.', externalValues)),
};
