// How to recognise each correction of docs/stock-rules.md: in a stock finding that is `gone`, or in one of ours that is `added`.
import fs from 'node:fs';
import { basename } from 'node:path';
import { isDeepStrictEqual } from 'node:util';

const is = (finding, pattern) => pattern.test(finding.code);
const isWithin = (inner, outer, levels = Infinity) =>
  inner.source === outer.source &&
  inner.path.length - outer.path.length <= levels &&
  outer.path.every((key, index) => key === inner.path[index]);
const above = (finding, levels = 1) => ({ ...finding, path: finding.path.slice(0, finding.path.length - levels) });
const ofRule = (findings, { code }) => findings.filter(other => other.code === code);
const names = (other, value) => other.message.includes(`"${String(value).slice(0, 60)}`);

const STRUCTURE = /^oas\d-schema$/;
const UNUSED = /unused/;
const SPLIT_FROM = {
  'ref-sibling-notes': /siblings/,
  'oas3_1-array-items': /^array-items/,
  'ref-placement': STRUCTURE,
};
const LEVELS_TO_OBJECT = { 'no-$ref-siblings': 1, 'typed-enum': 2 };
const IN_DATA = /(?<!\/properties)\/(x-[^/]*|example|default|examples\/[^/]+\/value|examples\/\d+)(\/|$)/;
const OUTGOING = /\/(callbacks|webhooks|pathItems|additionalOperations|query)\//;

const isListingOf = (parameter, entry) =>
  is(entry, /path-params|operation-parameters/) &&
  entry.value?.$ref?.endsWith(`/${parameter.path.at(-1) ?? basename(parameter.source)}`);

const isRepeatedBy = (id, reference) =>
  is(id, /operationId-unique/) && reference.path.at(-1) === '$ref' && names(reference, id.value);

/** The stock rule follows a path's `$ref`, and reports the key in that file. */
const isOfPathKey = (theirs, ours) =>
  is(ours, /^path-keys/) && ours.value?.$ref?.endsWith(basename(theirs.source)) === true;

const isInRouterPath = (theirs, ours) =>
  /^path-params/.test(ours.code) && /Write "\{/.test(ours.message) && isWithin(theirs, ours, 3);

/** The stock finding is on the object, or beside it, and ours on the field to change. */
const isMoved = (theirs, ours) =>
  theirs.code === ours.code &&
  (isListingOf(theirs, ours) ||
    isRepeatedBy(theirs, ours) ||
    isOfPathKey(theirs, ours) ||
    isInRouterPath(theirs, ours) ||
    isWithin(ours, theirs, is(ours, STRUCTURE) ? 3 : 2) ||
    (is(ours, /discriminator|server-var/) && isWithin(ours, above(theirs), 1)));

/** Whether an object has all that another has, as a merge key leaves it. The prose may be replaced. */
const includes = (object, part) =>
  typeof part === 'object' &&
  Object.entries(part ?? {}).every(
    ([key, value]) => ['title', 'description'].includes(key) || isDeepStrictEqual(object?.[key], value),
  );

/** A YAML alias puts one object at several paths, and ours is where it is written. */
const isAliased = (theirs, ours) =>
  theirs.code === ours.code &&
  theirs.values.slice(-2).some(object => includes(object, ours.values.at(-2))) &&
  /[\s[]&\w+\s/.test(fs.readFileSync(ours.source, 'utf8'));

/** For one fault deep in a security scheme, or in the schema of a 2.0 response, Ajv complains of each alternative. */
function objectOfAlternatives(finding) {
  if (finding.path.at(-2) === 'securitySchemes') return finding;
  const [object] = /^.*\/responses\/\w+\/schema(?=(\/\w+)?$)/.exec(finding.pointer) ?? [];
  return object && above(finding, object === finding.pointer ? 0 : 1);
}

function isSaidOnce(finding, { ours }) {
  const same = ofRule(ours, finding);
  if (is(finding, /tag-defined/)) return same.some(other => names(other, finding.value));
  if (is(finding, /security-defined/))
    return same.some(other =>
      [finding.path.at(-1), finding.path.at(-2), finding.value].some(name => names(other, name)),
    );
  if (is(finding, /^parser$/)) return same.some(({ source }) => source === finding.source);
  if (is(finding, UNUSED))
    return same.some(other => other.message.includes('no operations') || names(other, finding.path.at(-1)));
  const around = is(finding, STRUCTURE) && objectOfAlternatives(finding);
  if (around && same.some(other => isWithin(other, around))) return true;
  if (is(finding, /operation-parameters/) || /must not be defined multiple/.test(finding.message))
    return same.some(
      other => /is listed \d+ times|The same goes/.test(other.message) && isWithin(other, above(finding), 1),
    );
  if (is(finding, /typed-enum|siblings/) || is(finding, STRUCTURE))
    return same.some(other => isWithin(other, above(finding), finding.path.at(-3) === 'parameters' ? 2 : 1));
  return (
    is(finding, /path-params/) &&
    same.some(
      ({ message }) =>
        /Did you mean|The same goes/.test(message) && message.includes(/path (".*")/.exec(finding.message)?.[1]),
    )
  );
}

function isInUse({ path, value, source }, { documents, ours }) {
  if (ours.some(({ message }) => /^The file .* does not exist|cannot be loaded/.test(message))) return true;
  const name = path.at(-1);
  const text = JSON.stringify([...documents.values()]);
  const isNamed = [`/${name}"`, `/${name}/`, `:"${name}"`].some(form => text.includes(form));
  return (
    name === '$ref' ||
    isNamed ||
    /: &\w+\s/.test(fs.readFileSync(source, 'utf8')) ||
    value?.$ref !== undefined ||
    (value?.allOf !== undefined && text.includes('"discriminator"'))
  );
}

const isGivenBesideReference = ({ source }, { documents }) =>
  (JSON.stringify([...documents.values()]).match(/\{[^{}]*\}/g) ?? []).some(
    object => object.includes('"operationId":') && object.includes(`/${basename(source)}"`),
  );

/** One fault in a parameter makes Ajv complain of each alternative that it fails. */
const levelsToObject = finding =>
  is(finding, STRUCTURE) && finding.path.at(-3) === 'parameters' ? 1 : (LEVELS_TO_OBJECT[finding.code] ?? 0);

const isEquivalentPath = ({ message }, { code, message: ours }) =>
  code === 'duplicate-paths' && ours.includes(/ and (".*") must not be equivalent/.exec(message)?.[1]);

/** The stock rules judge the target of a `$ref` as the kind that its place calls for. */
const isOfWrongKind = ({ path }, { code, message }) =>
  code === 'ref-target-kind' && message.includes(`/${path[2]}" is `);

const isGarbled = (finding, other) =>
  other.code === 'parser' && other.severity === 0 && other.path.length === 0 && other.source === finding.source;

const countComponents = ({ components = {} }) => Object.values(components).flatMap(Object.keys).length;

function isAllowed(finding, context) {
  const { value, values, path, message } = finding;
  const { description } = context;
  const isLater = /^3\.[12]/.test(description.openapi);
  const schemes = description.components?.securitySchemes ?? {};
  if (is(finding, /^parser$/)) return description.swagger !== undefined;
  if (is(finding, /success-response/)) return '101' in value;
  if (is(finding, /^array-items/)) return isLater || '$ref' in value;
  if (is(finding, /siblings/)) return values.at(-2)?.$ref?.constructor !== String || path.at(-3) === 'paths';
  if (is(finding, /security-defined/)) return schemes[path.at(-2)]?.type !== 'oauth2' || '$ref' in schemes;
  if (is(finding, /api-servers/))
    return (
      (Object.keys(description.paths ?? {}).length === 0 && countComponents(description) > 10) ||
      JSON.stringify([...context.documents.values()]).includes('"servers":[{')
    );
  if (is(finding, /parameter-description/)) return value?.$ref !== undefined;
  if (is(finding, /^oas2-(one|any)Of/)) return path.at(-2) === 'properties';
  if (is(finding, /^operation-operationId$/)) return isGivenBesideReference(finding, context);
  if (is(finding, /license-url/)) return value?.identifier !== undefined;
  if (is(finding, /in-markdown/)) return /`|\weval\(/.test(value);
  if (is(finding, /not-example/)) return /\wexample\.com/.test(value);
  if (is(finding, /server-variables/)) return /invalid URLs: [\w.-]*\//.test(message);
  if (is(finding, /path-params/)) return /must be used in path ".*\{[^}]*[^\w}-]/.test(message);
  return (
    is(finding, STRUCTURE) &&
    (/uri-reference/.test(message) ||
      (description.openapi && /format "uri"/.test(message) && !/\s/.test(value)) ||
      values.some(object => object?.$ref !== undefined) ||
      /must match format "regex"/.test(message))
  );
}

/** A long list of names is cut short. */
const namesSibling = ({ message }, { path }) =>
  message.includes('Not every bundler') && (message.includes(`"${path.at(-1)}"`) || / \d+ more /.test(message));

export const CORRECTIONS = {
  'On its own line': {
    gone: (finding, { ours }) => ours.some(other => isMoved(finding, other)),
    added: (finding, { theirs }) => theirs.some(other => isMoved(other, finding)),
  },
  'Said once': { gone: isSaidOnce },
  'Harmless, under a rule of its own': {
    gone: (finding, { ours }) =>
      (is(finding, /siblings/) && ours.some(other => other.code === 'ref-placement' && namesSibling(other, finding))) ||
      ours.some(other => SPLIT_FROM[other.code]?.test(finding.code) && isWithin(other, above(finding), 2)),
    added: ({ code }) => code in SPLIT_FROM,
  },
  'Data is data': { gone: ({ pointer }) => IN_DATA.test(pointer) },
  'In use': { gone: (finding, context) => is(finding, UNUSED) && isInUse(finding, context) },
  Allowed: { gone: isAllowed },
  'Left to one rule': {
    gone: (finding, { ours }) =>
      ours.some(
        other => isEquivalentPath(finding, other) || isOfWrongKind(finding, other) || isGarbled(finding, other),
      ) ||
      ours.some(other => other.code === 'invalid-ref' && other.value === finding.values.at(-2)?.$ref) ||
      ours.some(
        other =>
          other.code !== finding.code &&
          other.severity <= 1 &&
          (isWithin(other, above(finding, levelsToObject(finding)), 2) || isWithin(finding, other, 1)),
      ),
  },
  'In every file': { added: ({ source }, { root }) => source !== root },
  'On every object': {
    added: finding =>
      OUTGOING.test(finding.pointer) ||
      (is(finding, /server|parameter-description|operation-parameters|formData/) && finding.path.length > 2),
  },
  'By the text of the specification': {
    added: finding =>
      /A template holds only a name/.test(finding.message) ||
      (is(finding, STRUCTURE) &&
        /^The name |needs "type"|empty list|needs either|both "readOnly"/.test(finding.message)),
  },
  'At the anchor': {
    gone: (finding, { ours }) => ours.some(other => isAliased(finding, other)),
    added: (finding, { theirs }) => theirs.some(other => isAliased(other, finding)),
  },
  'New rules': { added: finding => is(finding, /^(link-target|external-value)/) },
};
