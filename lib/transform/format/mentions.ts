// A name that nothing declares any more can only mean what was removed, wherever it stands.
import type { Description } from '../../document/description.js';
import { isExtension } from '../../document/grammar.js';
import type { Node } from '../../document/node.js';
import { pointerKeys, toPointer } from '../../document/uri.js';
import { schemasWith } from '../../schema/all.js';
import { discriminatorOf } from '../../schema/discriminator.js';
import type { Element } from '../../text/edit/element.js';
import { isString } from '../../text/json.js';
import { plain, quote } from '../../text/wording.js';
import { namesIn } from '../style/names.js';
import { outlined, outlineOf } from '../style/outline.js';
import { RUNTIME_EXPRESSION } from './links.js';
import { namesInSerialized, serializedExamplesIn } from './property-uses.js';
import type { Removal } from './removal.js';
import { operationsOf } from './selection.js';

interface Named {
  name: string;
  /** A property, a parameter or a header: what an example or a runtime expression may name. */
  isField: boolean;
  /** Whether it is secret once it is removed, even without being flagged. */
  isIdentifier: boolean;
  node: Node;
}

// These hold code or prose for readers, and name things as prose does.
const PROSE_EXTENSION = /sample|description|summary/i;

export interface Mentions {
  /** Members of examples. */
  keys: Node[];
  /** What makes no sense without the name. */
  users: Node[];
  warnings: string[];
}

/** The names that a description had before a filter ran. */
export class Names {
  private readonly named: (Named & { element: Element })[];
  /** The properties that discriminators read, whose value is the name of a schema. */
  private readonly choosers: Set<unknown>;

  constructor(before: Description, elementOf: (node: Node) => Element) {
    this.named = namedIn(before).map(one => ({ ...one, element: elementOf(one.node) }));
    this.choosers = new Set(schemasWith(before, 'discriminator').map(schema => discriminatorOf(schema)?.property));
  }

  /** Where those that are gone still stand. */
  mentions({ isPresent, isHidden }: Removal, describe: () => Description): Mentions {
    const kept = new Set(this.named.filter(({ element }) => isPresent(element)).map(({ name }) => name));
    const gone = this.named.filter(one => !kept.has(one.name) && (one.isIdentifier || isHidden(one.element)));
    if (gone.length === 0) return { keys: [], users: [], warnings: [] };
    const names = new Set<unknown>(gone.map(({ name }) => name));
    const fields = new Set<unknown>(gone.filter(({ isField }) => isField).map(({ name }) => name));
    const hasField = (list: string[]): boolean => list.some(name => fields.has(name));
    const isListed = ({ key, value }: Node): boolean => typeof key === 'number' && names.has(value);

    const description = describe();
    const examples = exampleValuesIn(description).flatMap(valuesBelow);
    const extensions = extensionsIn(description).flatMap(valuesBelow);
    const tags = examples.filter(({ key, value }) => this.choosers.has(key) && names.has(value));
    const texts = fields.size > 0 ? serializedExamplesIn(description) : [];
    const expressions = expressionsIn(description).filter(([text]) => hasField(namesInExpression(text)));
    const left = [...extensions.filter(node => !isListed(node)), ...examples.filter(({ key }) => key === '$ref')];
    return {
      keys: examples.filter(({ key }) => fields.has(key)),
      users: [
        ...extensions.filter(isListed),
        ...tags.map(tag => tag.parent as Node),
        ...texts.filter(({ value }) => hasField(namesInSerialized(String(value)))),
        ...expressions.map(([, node]) => node),
      ],
      warnings: left.flatMap(node => mentionIn(node, names)),
    };
  }
}

export const placeOf = ({ file, path }: Node): string => plain(`${file.name}#${toPointer(path)}`, 200);

function namedIn(description: Description): Named[] {
  const identifier = (node: Node, name = String(node.value)): Named => ({
    name,
    node,
    isField: false,
    isIdentifier: true,
  });
  const tags = outlined(description, 'Tag').map(tag => tag.child('name'));
  const usedTags = outlined(description, 'Operation').flatMap(operation => operation.child('tags').items());
  const mapped = outlined(description, 'Discriminator').flatMap(node => node.child('mapping').entries());
  const headers = outlined(description, 'Response').flatMap(response => response.child('headers').entries());
  return [
    ...namesIn(description).map(({ text: name, node, category }) => ({
      name,
      node,
      isField: category === 'properties' || category.startsWith('parameters'),
      isIdentifier: category === 'operationId',
    })),
    ...mapped.map(([name, node]) => ({ name, node, isField: false, isIdentifier: false })),
    ...headers.map(([name, node]) => ({ name, node, isField: true, isIdentifier: false })),
    ...[...tags, ...usedTags].filter(({ value }) => isString(value)).map(node => identifier(node)),
    ...operationsOf(description).map(({ node, path }) => identifier(node, path)),
  ];
}

function valuesBelow(start: Node): Node[] {
  const found = [start];
  for (const node of found) if (typeof node.value === 'object') node.forEach(child => void found.push(child));
  return found;
}

/** The members of each example. */
function exampleValuesIn(description: Description): Node[] {
  const examples = outlineOf(description).flatMap(({ node, kind }) =>
    node.keys().flatMap(key => {
      const slot = description.grammar.slot(kind, key);
      if (slot?.kind !== 'Data' || key === 'enum' || key === 'const' || (kind === 'Link' && key === 'parameters'))
        return [];
      return slot.shape === 'map'
        ? node
            .child(key)
            .entries()
            .map(([, value]) => value)
        : [node.child(key)];
    }),
  );
  return examples.flatMap(example => [...example.entries().map(([, member]) => member), ...example.items()]);
}

function extensionsIn(description: Description): Node[] {
  const isOpaque = (key: string): boolean => isExtension(key) && !PROSE_EXTENSION.test(key);
  return outlineOf(description).flatMap(({ node, kind }) =>
    node.keys().flatMap(key => (isOpaque(key) && !description.grammar.slot(kind, key) ? [node.child(key)] : [])),
  );
}

/** Each with what must go if it names something hidden. */
function expressionsIn(description: Description): [string, Node][] {
  const inLinks = outlined(description, 'Link').flatMap(link =>
    ['parameters', 'requestBody'].flatMap(key => valuesBelow(link.child(key))),
  );
  return [
    ...inLinks.flatMap((node): [string, Node][] => (isString(node.value) ? [[node.value, node]] : [])),
    ...outlined(description, 'Callback').flatMap(callback => callback.entries()),
  ];
}

function namesInExpression(text: string): string[] {
  const inHeaders = text.match(/(?<=\$response\.header\.)[^\s{}#&]+/g) ?? [];
  const others = [...text.matchAll(RUNTIME_EXPRESSION)].flatMap(
    ([, , name, , pointer = '']) => name ?? pointerKeys(pointer),
  );
  return [...inHeaders, ...others];
}

/** We cannot know what an extension means by a name, so that is for the author to judge. */
function mentionIn(node: Node, names: Set<unknown>): string[] {
  const { key, value } = node;
  const name = [key, value, key === '$ref' && String(value).replace(/.*\//, '')].find(text => names.has(text));
  return name === undefined ? [] : [`${placeOf(node)} still names ${quote(name)}, which the filter removes.`];
}
