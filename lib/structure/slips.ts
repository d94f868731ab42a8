// For rules that must not report what only follows from a structural fault.
import type { Description } from '../document/description.js';
import { isExtension } from '../document/grammar.js';
import { memoize } from '../document/memo.js';
import type { Node } from '../document/node.js';
import type { Visit } from '../document/walk.js';
import { isObject } from '../text/json.js';
import type { Syntax } from '../text/syntax.js';
import { nearest } from '../text/wording.js';
import { isMisindented } from './indentation.js';
import { structureOf } from './inspection.js';

const OTHER_FORMS = new Map([
  ['servers', ['host', 'basePath']],
  ['host', ['servers']],
  ['schemes', ['servers']],
]);

export const structureRuleOf = ({ version }: Description): string => (version === 2 ? 'oas2-schema' : 'oas3-schema');

const faultedNodes = memoize(
  (description: Description) =>
    new Set(
      structureOf(description)
        .faults.filter(({ leftTo }) => !leftTo)
        .map(({ node }) => node),
    ),
);

export const isFaulted = (node: Node, description: Description): boolean => faultedNodes(description).has(node);

/** YAML takes `{{name}}` for a map, which the parser reports. */
export function isUnquotedTemplate(node: Node, syntaxOf: (node: Node) => Syntax | undefined): boolean {
  const written = isObject(node.value) && node.keys().length <= 1 ? syntaxOf(node) : undefined;
  return written?.source.text.startsWith('{{', written.start) ?? false;
}

/** The keys of an object that the specification does not give it. */
export function strayKeys({ node, kind }: Pick<Visit, 'node' | 'kind'>, { grammar, version }: Description): string[] {
  if (kind === 'Schema' && version >= 3.1) return [];
  return node.keys().filter(key => !isExtension(key) && !grammar.fieldsOf(kind).has(key));
}

/** Whether a field that an object lacks is there under a misspelt name, in the form of another version, or beside it. */
export function isMisspelt(missing: Node, holder: Pick<Visit, 'node' | 'kind'>, description: Description): boolean {
  const field = String(missing.key);
  const isField = missing.parent === holder.node && description.grammar.fieldsOf(holder.kind).has(field);
  if (!isField) return false;
  const standsFor = (key: string): boolean =>
    nearest(key, [field]) !== undefined || (holder.kind === 'Root' && OTHER_FORMS.get(field)?.includes(key) === true);
  return strayKeys(holder, description).some(standsFor) || isMisindented(field, holder.node, description);
}
