import type { Description } from '../../document/description.js';
import { isExtension } from '../../document/grammar.js';
import type { Node } from '../../document/node.js';
import { referencesIn } from '../../document/references.js';
import { Element, type Member } from '../../text/edit/element.js';
import { isObject } from '../../text/json.js';
import { outlined, outlineOf, sectionsOf } from '../style/outline.js';
import type { FilterOptions } from './filter-options.js';
import { removeNodes } from './removal.js';
import { excludedContent, excludedOperations, excludedTags, flaggableIn, flagged, operationsOf } from './selection.js';
import { unusedComponents } from './unused.js';
import type { Workspace } from './workspace.js';

const TEXT_FIELDS = ['title', 'summary', 'description', 'url'];
const MARKDOWN_COMMENT = '[comment]: <>';

export function applyFilter(workspace: Workspace, options: FilterOptions): void {
  const { preserveEmptyObjects: preserved, unusedComponents: sections = [] } = options;
  const keepsEmpty = (key: string): boolean =>
    preserved === true || (Array.isArray(preserved) && preserved.includes(key));

  let description = workspace.describe();
  const marked = flagged(description, options);
  const operations = new Set(excludedOperations(description, options).map(({ node }) => node));
  const all = operationsOf(description).map(({ node }) => node);
  const kept = all.filter(node => !operations.has(node) && !marked.includes(node));
  // What an operation shares with others is not secret because the operation is.
  const carriers = new Set(outlined(description, 'Operation', 'PathItem'));
  const hidden = marked.filter(node => !carriers.has(node));
  const dropped = [
    ...marked.filter(node => carriers.has(node)),
    ...operations,
    ...excludedContent(description, options),
    ...excludedTags(description, options, kept),
    ...(preserved === true ? [] : emptyContainers(description)),
  ];
  removeNodes(workspace, description, { hidden, dropped, keepsEmpty });
  if (sections.length > 0) {
    description = workspace.describe();
    removeNodes(workspace, description, { hidden: [], dropped: unusedComponents(description, sections), keepsEmpty });
  }
  editFields(workspace, options);
  if (preserved === false || Array.isArray(preserved)) removeEmptyObjects(workspace, keepsEmpty);
}

/** Those that say nothing. An empty schema or security requirement does say something. */
function emptyContainers(description: Description): Node[] {
  const paths = description.field(description.root, 'paths').entries();
  return [
    ...outlined(description, 'Components'),
    ...outlined(description, 'MediaType').map(node => node.child('examples')),
    ...sectionsOf(description).map(([, map]) => map),
    ...paths.filter(([key]) => !isExtension(key)).map(([, item]) => item),
  ].filter(node => isObject(node.value) && node.keys().length === 0 && node.parent);
}

function withoutComments(text: string): string {
  if (!text.includes(MARKDOWN_COMMENT)) return text;
  const lines = text.split('\n');
  return lines.filter(line => !line.startsWith(MARKDOWN_COMMENT)).join('\n');
}

function editFields(workspace: Workspace, { stripFlags = [], textReplace = [] }: FilterOptions): void {
  const description = workspace.describe();
  const texts = outlineOf(description).flatMap(({ node }) =>
    TEXT_FIELDS.flatMap(field => {
      const text = node.text(field);
      if (text === undefined) return [];
      let result = field === 'description' ? withoutComments(text) : text;
      for (const { searchFor, replaceWith } of textReplace) result = result.split(searchFor).join(replaceWith);
      return result === text ? [] : [{ element: workspace.elementOf(node.child(field)), result }];
    }),
  );
  const holders = stripFlags.length > 0 ? flaggableIn(description) : [];
  const flags = holders.flatMap(node => stripFlags.filter(flag => node.has(flag)).map(flag => node.child(flag)));
  const stripped = flags.map(workspace.elementOf);
  for (const flag of stripped) flag.parent?.remove(new Set([flag]));
  for (const { element, result } of texts) element.replaceWith(Element.fromData(result));
}

/** Everywhere, as the option asks, but for list items, defaults, `paths` and what a reference points at. */
function removeEmptyObjects(workspace: Workspace, keepsEmpty: (key: string) => boolean): void {
  const description = workspace.describe();
  const targets = referencesIn(description).map(({ target }) => target);
  const needed = new Set([...targets, ...outlined(description, 'Paths')].map(workspace.elementOf));
  const isSpare = ({ key = '', element }: Member): boolean =>
    element.kind === 'object' && element.members.length === 0 && !keepsEmpty(key) && !needed.has(element);
  const prune = (holder: Element): void => {
    for (const { element } of holder.members) prune(element);
    if (holder.kind !== 'object' || holder.key === 'default') return;
    const empty = holder.members.filter(isSpare);
    if (empty.length > 0) holder.remove(new Set(empty.map(({ element }) => element)));
  };
  for (const root of new Set([description.root, ...targets].map(node => workspace.textOf(node).root))) prune(root);
}
