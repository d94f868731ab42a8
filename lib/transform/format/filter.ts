import type { Description } from '../../document/description.js';
import { isExtension } from '../../document/grammar.js';
import type { Node } from '../../document/node.js';
import { referencesIn } from '../../document/references.js';
import { Element } from '../../text/edit/element.js';
import { isObject } from '../../text/json.js';
import { outlined, outlineOf, sectionsOf } from '../style/outline.js';
import type { FilterOptions } from './filter-options.js';
import { Removal } from './removal.js';
import { excludedContent, excludedOperations, excludedTags, flaggableIn, flagged, operationsOf } from './selection.js';
import { unusedComponents } from './unused.js';
import type { Workspace } from './workspace.js';

const TEXT_FIELDS = ['title', 'summary', 'description', 'url'];
const MARKDOWN_COMMENT = '[comment]: <>';

export function applyFilter(workspace: Workspace, options: FilterOptions): void {
  const { preserveEmptyObjects: preserved, unusedComponents: sections = [] } = options;
  const keepsEmpty = (key: string): boolean =>
    preserved === true || (Array.isArray(preserved) && preserved.includes(key));
  const remove = (description: Description, hidden: Node[], dropped: Node[]): void => {
    if (hidden.length + dropped.length > 0) new Removal(workspace, description, keepsEmpty).run(hidden, dropped);
  };

  let description = workspace.describe();
  const marked = flagged(description, options);
  const operations = new Set(excludedOperations(description, options).map(({ node }) => node));
  const kept = operationsOf(description)
    .map(({ node }) => node)
    .filter(node => !operations.has(node) && !marked.includes(node));
  // What an operation shares with others is not secret because the operation is.
  const carriers = new Set(outlined(description, 'Operation', 'PathItem'));
  remove(
    description,
    marked.filter(node => !carriers.has(node)),
    [
      ...marked.filter(node => carriers.has(node)),
      ...operations,
      ...excludedContent(description, options),
      ...excludedTags(description, options, kept),
      ...(preserved === true ? [] : emptyContainers(description)),
    ],
  );
  if (sections.length > 0) {
    description = workspace.describe();
    remove(description, [], unusedComponents(description, sections));
  }
  editFields(workspace, options);
  if (preserved === false || Array.isArray(preserved)) removeEmptyObjects(workspace, keepsEmpty);
}

const isEmpty = (node: Node): boolean => isObject(node.value) && node.keys().length === 0;

/** Those that say nothing. An empty schema or security requirement does say something. */
const emptyContainers = (description: Description): Node[] =>
  [
    ...outlined(description, 'Components'),
    ...outlined(description, 'MediaType').map(node => node.child('examples')),
    ...sectionsOf(description).map(([, map]) => map),
    ...description
      .field(description.root, 'paths')
      .entries()
      .flatMap(([key, item]) => (isExtension(key) ? [] : [item])),
  ].filter(node => isEmpty(node) && node.parent);

function editFields(workspace: Workspace, { stripFlags = [], textReplace = [] }: FilterOptions): void {
  const description = workspace.describe();
  const texts = outlineOf(description).flatMap(({ node }) =>
    TEXT_FIELDS.flatMap(field => {
      const text = node.text(field);
      if (text === undefined) return [];
      const uncommented =
        field === 'description' && text.includes(MARKDOWN_COMMENT)
          ? text
              .split('\n')
              .filter(line => !line.startsWith(MARKDOWN_COMMENT))
              .join('\n')
          : text;
      const result = textReplace.reduce(
        (current, { searchFor, replaceWith }) => current.split(searchFor).join(replaceWith),
        uncommented,
      );
      return result === text ? [] : [{ element: workspace.elementOf(node.child(field)), result }];
    }),
  );
  const holders = stripFlags.length > 0 ? flaggableIn(description) : [];
  const flags = holders.flatMap(node =>
    stripFlags.filter(flag => node.has(flag)).map(flag => workspace.elementOf(node.child(flag))),
  );
  for (const { element, result } of texts) element.replaceWith(Element.fromData(result));
  for (const flag of flags) flag.parent?.remove(new Set([flag]));
}

/** Everywhere, as the option asks, but for list items, defaults, `paths` and what a reference points at. */
function removeEmptyObjects(workspace: Workspace, keepsEmpty: (key: string) => boolean): void {
  const description = workspace.describe();
  const targets = referencesIn(description).map(({ target }) => target);
  const needed = new Set([...targets, ...outlined(description, 'Paths')].map(workspace.elementOf));
  const prune = (element: Element): void => {
    for (const member of element.members) prune(member.element);
    if (element.key === 'default') return;
    const empty = element.members.filter(
      ({ key, element: value }) =>
        key !== undefined &&
        value.kind === 'object' &&
        value.members.length === 0 &&
        !keepsEmpty(key) &&
        !needed.has(value),
    );
    if (empty.length > 0) element.remove(new Set(empty.map(member => member.element)));
  };
  for (const root of new Set([description.root, ...targets].map(node => workspace.textOf(node).root))) prune(root);
}
