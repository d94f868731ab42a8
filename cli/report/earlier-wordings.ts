// Baselines outlive releases. This table says which of today's findings an entry in earlier words stands for.

export interface EarlierWording {
  /** The rules that used these words, with spaces between. */
  rules: string;
  /** The words. Each group is a name that today's message has too. */
  message: RegExp;
  /** Other rules that may report the fault now. */
  now?: string;
  /** What today's message must say, where the old one names nothing. */
  says?: RegExp;
  /** How many keys below the entry's place the finding may be. */
  depth?: number;
  /** The end of the entry's path that today's finding need not share. */
  tail?: RegExp;
  /** Whether the entry stood for all faults at its place. */
  isLump?: boolean;
}

const ANY = /^/;
const STRUCTURE = 'oas2-schema oas3-schema';
const FROM_STRUCTURE = 'ref-placement ref-target-kind path-params operation-parameters oas3-server-variables';

/** Every row that fits an entry counts. Those with the words of `spectral:oas` come first. */
export const EARLIER_WORDINGS: EarlierWording[] = [
  {
    // Each has one message, so the place says it all.
    rules:
      'contact-properties info-contact info-description info-license license-url no-eval-in-markdown ' +
      'no-script-tags-in-markdown openapi-tags openapi-tags-alphabetical operation-description operation-operationId ' +
      'operation-operationId-valid-in-url operation-singular-tag operation-success-response operation-tags ' +
      'path-declarations-must-exist path-keys-no-trailing-slash path-not-include-query tag-description oas2-anyOf ' +
      'oas2-oneOf oas2-api-host oas2-api-schemes oas2-host-not-example oas2-host-trailing-slash ' +
      'oas2-parameter-description oas2-unused-definition oas3-api-servers oas3-callbacks-in-callbacks ' +
      'oas3-parameter-description oas3-server-not-example.com oas3-server-trailing-slash oas3-unused-component ' +
      'oas3_1-callbacks-in-webhook oas3_1-servers-in-webhook',
    message: ANY,
  },
  { rules: 'oas3_2-no-deprecated-xml-attribute', message: /^"xml/, depth: 1 },
  { rules: 'no-$ref-siblings', message: /^\$ref must not/, now: 'ref-sibling-notes' },
  { rules: 'array-items', message: /^Schemas with/, now: 'oas3_1-array-items', depth: 1, tail: /\/items$/ },
  { rules: 'typed-enum', message: /^Enum value/ },
  { rules: 'duplicated-entry-in-enum', message: /^"enum" property/, depth: 1 },
  { rules: 'operation-operationId-unique', message: /^Every operation/ },
  // A path that refers to another has the finding on its `$ref`.
  { rules: 'operation-operationId-unique', message: /^Every operation/, tail: /(\/\w+)?\/operationId$/ },
  { rules: 'operation-parameters', message: /^Operation must not have both/, depth: 1 },
  { rules: 'operation-parameters', message: /^(?:A parameter in|Operation must not)/ },
  { rules: 'operation-tag-defined', message: /^Operation tags/ },
  { rules: 'openapi-tags-uniqueness', message: /^"tags" object/ },
  { rules: 'path-params', message: /^Operation must define parameter "(\{.*?\})"/ },
  { rules: 'path-params', message: /^Parameter (".*") must be used in path (".*")/ },
  // A path in the syntax of a router has the finding itself.
  {
    rules: 'path-params',
    message: /^Parameter (".*") must be used in path (".*")/,
    tail: /(\/\w+)?\/parameters\/\d+$/,
  },
  { rules: 'path-params', message: /^Path parameter (".*?") must have "(required)/, depth: 1 },
  { rules: 'path-params', message: /^Path parameter (".*?") must not/ },
  { rules: 'path-params', message: /^Paths? "/ },
  { rules: 'oas2-operation-formData-consume-check', message: /^Operations with/, depth: 1 },
  { rules: 'oas2-discriminator', message: /^The discriminator property/, depth: 1, tail: /\/(required|properties)$/ },
  {
    rules: 'oas2-operation-security-defined oas3-operation-security-defined',
    message: /values must match|must be listed among/,
  },
  { rules: 'oas3-examples-value-or-externalValue', message: /^Examples must/, depth: 1 },
  { rules: 'oas3-server-variables', message: /^(?:Not all|A few|At least)/, depth: 1, tail: /\/variables$/ },
  { rules: 'oas3-server-variables', message: /^Invalid Server/, now: STRUCTURE, depth: 4, isLump: true },
  { rules: 'oas3-server-variables', message: /^Server(?:'s| Variable) / },
  {
    rules: STRUCTURE,
    message: /^(?:".*" property )?must have required property (".*")/,
    now: FROM_STRUCTURE,
    depth: 1,
  },
  {
    rules: STRUCTURE,
    message: /^(?:".*" property )?must not have unevaluated/,
    now: FROM_STRUCTURE,
    depth: 1,
    isLump: true,
  },
  {
    // Ajv says only that no alternative fits.
    rules: STRUCTURE,
    message: /^(?:".*" property )?must match (?:exactly one|a) schema|^Invalid /,
    now: FROM_STRUCTURE,
    depth: 4,
    isLump: true,
  },
  {
    rules: STRUCTURE,
    message: /must not be valid|^Schema and content|must contain|must not have more/,
    says: /beside|"querystring"|no field/,
    depth: 1,
    isLump: true,
  },
  {
    rules: STRUCTURE,
    message: /property name must|must match pattern/,
    says: /^The name |is not the name|a field of its own/,
    depth: 1,
    isLump: true,
  },
  { rules: STRUCTURE, message: /must not have duplicate/, now: FROM_STRUCTURE, says: /twice/, depth: 1 },
  { rules: STRUCTURE, message: /^"schema" or/, now: FROM_STRUCTURE, says: /"schema"|"\$ref"/, depth: 1 },
  {
    rules: STRUCTURE,
    message: /property must be (?:array|object|string|boolean|number|integer|equal)/,
    now: FROM_STRUCTURE,
    says: /"\$ref"|^Item /,
    depth: 1,
  },
  {
    rules: STRUCTURE,
    message:
      /^(?!.*must have required)(?:Property "|".*" property |must |Parameter must|Security scheme must|The document must|boolean schema)/,
    now: FROM_STRUCTURE,
  },
  {
    // With other keys that matter beside the `$ref`, one finding names them all.
    rules: 'nullable-effective',
    message: /^("nullable") is ignored beside/,
    now: 'no-$ref-siblings',
    depth: 1,
    tail: /\/nullable$/,
  },
  {
    // A `type` that no branch has was known only by the example that it rejects.
    rules: 'oas2-valid-schema-example oas3-valid-schema-example',
    message: /^(?:Example|Default) must be /,
    now: 'schema-contradictions',
    says: /but each branch/,
    depth: 1,
    tail: /\/(example|x-example|default|examples\/[\d-]+)$/,
  },
  {
    // On a schema that is no object, the discriminator is a keyword that does not apply.
    rules: 'discriminator-defined',
    message: /^Discriminator property ".*" is not declared by (?:this schema|any branch)/,
    now: 'schema-keyword-applies',
    tail: /\/propertyName$/,
  },
  {
    // Where all branches but null lack the property, it is reported once, on the discriminator.
    rules: 'discriminator-defined',
    message: /^Discriminator property (".*?") is not declared by (?!this schema|any branch)/,
    depth: 2,
    tail: /\/(oneOf|anyOf)\/\d+$/,
  },
];
