import type { Description } from '../../document/description.js';
import type { Node } from '../../document/node.js';
import { Element } from '../../text/edit/element.js';
import { Failure } from '../../text/failure.js';
import { isObject, isString } from '../../text/json.js';
import { type Outlined, outlineOf } from '../style/outline.js';
import type { FilterOptions } from './filter-options.js';
import { flaggableIn } from './selection.js';
import type { Workspace } from './workspace.js';

const PROSE = ['title', 'summary', 'description'];
// Those that the table of objects knows as plain text, in some version at least.
const ADDRESSES = ['url', 'termsOfService', 'host', 'basePath'];
const MARKDOWN_COMMENT = '[comment]: <>';

function withoutComments(text: string): string {
  if (!text.includes(MARKDOWN_COMMENT)) return text;
  const lines = text.split('\n');
  return lines.filter(line => !line.startsWith(MARKDOWN_COMMENT)).join('\n');
}

/** Its prose, and whatever is or goes into an address. An identifier such as `$id` stays, since references rest on it. */
function textsOf({ node, kind }: Outlined, { grammar }: Description): Node[] {
  const fields = grammar.fieldsOf(kind);
  const isAddress = (key: string): boolean =>
    key !== '$self' &&
    (ADDRESSES.includes(key) || ['url', 'absoluteUrl', 'email'].includes(fields.get(key)?.value ?? ''));
  const own = node.keys().filter(key => PROSE.includes(key) || isAddress(key));
  const inVariable = kind === 'ServerVariable' ? [node.child('default'), ...node.child('enum').items()] : [];
  const ofScopes = fields.has('scopes')
    ? node
        .child('scopes')
        .entries()
        .map(([, text]) => text)
    : [];
  return [...own.map(key => node.child(key)), ...inVariable, ...ofScopes].filter(({ value }) => isString(value));
}

/** Replaces text and strips flags. */
export function editFields(workspace: Workspace, { stripFlags = [], textReplace = [] }: FilterOptions): void {
  const description = workspace.describe();
  const texts = outlineOf(description)
    .flatMap(object => textsOf(object, description))
    .flatMap(node => {
      const text = node.value as string;
      let result = node.key === 'description' ? withoutComments(text) : text;
      for (const { searchFor, replaceWith } of textReplace) result = result.split(searchFor).join(replaceWith);
      return result === text ? [] : [{ element: workspace.elementOf(node), result }];
    });
  const holders = stripFlags.length > 0 ? flaggableIn(description) : [];
  const flags = holders.flatMap(node => stripFlags.filter(flag => node.has(flag)).map(flag => node.child(flag)));
  const stripped = flags.map(workspace.elementOf);
  for (const flag of stripped) flag.parent?.remove(new Set([flag]));
  for (const { element, result } of texts) element.replaceWith(element.with(result));
}

export function setTitle(workspace: Workspace, title: string): void {
  const description = workspace.describe();
  const info = description.field(description.root, 'info');
  if (!isObject(info.value)) throw new Failure(`${info.file.name}: it has no "info" to hold the title.`);
  const holder = workspace.elementOf(info);
  const known = holder.child('title');
  if (!known) holder.add({ key: 'title', element: Element.fromData(title) });
  else if (known.data !== title) known.replaceWith(known.with(title));
}
