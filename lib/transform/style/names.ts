import { groupBy } from '../../document/collections.js';
import type { Description } from '../../document/description.js';
import { isExtension } from '../../document/grammar.js';
import { cached } from '../../document/memo.js';
import type { Node } from '../../document/node.js';
import { isString } from '../../text/json.js';
import { CASES, type Case, caseNamed, dominantCase, nudgeToCase, toCase } from './cases.js';
import { checkOptions, type Expected, STRINGS } from './options.js';
import { outlined } from './outline.js';

const LOCATIONS = ['Query', 'Header', 'Path', 'Cookie', 'FormData'] as const;
const SECTIONS = [
  'Schemas',
  'Examples',
  'Headers',
  'Responses',
  'RequestBodies',
  'SecuritySchemes',
  'Links',
  'Callbacks',
  'PathItems',
  'MediaTypes',
] as const;

export type Category =
  | 'operationId'
  | 'properties'
  | 'summary'
  | 'description'
  | `${'parameters' | 'componentsParameters'}${(typeof LOCATIONS)[number]}`
  | `components${(typeof SECTIONS)[number]}`;

/** A style for each kind of name: one such as `snake_case`, or `dominant`. Kinds that are not given stay as they are. */
export type CasingOptions = Partial<Record<Category, string> & Record<`${Category}KeepChars`, string[]>>;

/** A name where it is defined: the node's key, or else its value. */
export interface Name {
  category: Category;
  node: Node;
  text: string;
  isKey: boolean;
}

export interface Renamer {
  style: Case;
  isDominant: boolean;
  rename(name: string): string;
}

const NAME_CATEGORIES = [
  'operationId',
  'properties',
  ...LOCATIONS.flatMap(location => [`parameters${location}`, `componentsParameters${location}`]),
  ...SECTIONS.map(section => `components${section}`),
] as Category[];
const CATEGORIES: Category[] = [...NAME_CATEGORIES, 'summary', 'description'];
const DOMINANT = 'dominant';
const STYLE: Expected = {
  text: `${DOMINANT} or one of ${CASES.map(({ name }) => name).join(', ')}`,
  fits: value => value === DOMINANT || (isString(value) && caseNamed(value) !== undefined),
};
// HTTP spells these, not the author.
const STANDARD_HEADER = /^(accept|content|if|cache)-|^(accept|authorization|cookie|range|user-agent)$/i;

export const ALL_DOMINANT: CasingOptions = Object.fromEntries(NAME_CATEGORIES.map(category => [category, DOMINANT]));

export const CASING_OPTIONS: Record<string, Expected> = Object.fromEntries(
  CATEGORIES.flatMap(category => [
    [category, STYLE],
    [`${category}KeepChars`, STRINGS],
  ]),
);

export const checkCasingOptions = (options: unknown, label: string): CasingOptions =>
  checkOptions(options, label, CASING_OPTIONS);

const capitalized = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export const categoryOfLocation = (location: unknown): Category =>
  `parameters${capitalized(String(location))}` as Category;

/** The maps of components, by their name in OpenAPI 3. */
export function sectionsOf(description: Description): [string, Node][] {
  const { root, version } = description;
  const holder = version === 2 ? root : description.field(root, 'components');
  const v2 = {
    schemas: 'definitions',
    parameters: 'parameters',
    responses: 'responses',
    securitySchemes: 'securityDefinitions',
  };
  const fields =
    version === 2
      ? Object.entries(v2)
      : holder
          .keys()
          .filter(key => !isExtension(key))
          .map(key => [key, key] as const);
  return fields.map(([section, field]) => [section, description.field(holder, field)]);
}

export function namesIn(description: Description): Name[] {
  const value = (category: Category, node: Node): Name[] =>
    isString(node.value) ? [{ category, node, text: node.value, isKey: false }] : [];
  const keys = (map: Node, categoryOf: (node: Node) => string): Name[] =>
    map.entries().map(([text, node]) => ({ category: categoryOf(node) as Category, node, text, isKey: true }));
  return [
    ...outlined(description, 'Operation').flatMap(node => value('operationId', node.child('operationId'))),
    ...outlined(description, 'Parameter').flatMap(node =>
      value(categoryOfLocation(node.get('in')), node.child('name')),
    ),
    ...outlined(description, 'Schema').flatMap(node => keys(description.field(node, 'properties'), () => 'properties')),
    ...sectionsOf(description).flatMap(([section, map]) =>
      keys(
        map,
        node =>
          `components${capitalized(section === 'parameters' ? categoryOfLocation(description.resolve(node)?.get('in')) : section)}`,
      ),
    ),
  ];
}

/** The one definition of a name's right spelling, for the rule and the fixer. */
export function renamersFor(names: Name[], options: CasingOptions): Map<Category, Renamer> {
  const byCategory = groupBy(names, name => name.category);
  return new Map(
    CATEGORIES.flatMap((category): [Category, Renamer][] => {
      const isDominant = options[category] === DOMINANT;
      const isExempt = (name: string): boolean =>
        name === '$ref' ||
        (isDominant &&
          (category === 'parametersHeader'
            ? STANDARD_HEADER.test(name)
            : category === 'properties' && isExtension(name)));
      const texts = (byCategory.get(category) ?? []).map(({ text }) => text).filter(text => !isExempt(text));
      const style = isDominant ? dominantCase(texts) : caseNamed(options[category] ?? '');
      if (!style) return [];
      const convert = (name: string): string =>
        isDominant ? nudgeToCase(name, style) : toCase(name, style, options[`${category}KeepChars`]);
      const known = new Map<string, string>();
      const rename = (name: string): string => (isExempt(name) ? name : cached(known, name, convert));
      return [[category, { style, isDominant, rename }]];
    }),
  );
}
