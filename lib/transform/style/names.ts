import { groupBy, mapValues } from '../../document/collections.js';
import type { Description } from '../../document/description.js';
import { isExtension } from '../../document/grammar.js';
import { cached } from '../../document/memo.js';
import type { Node } from '../../document/node.js';
import { isObject, isString } from '../../text/json.js';
import { checkOptions } from '../options/check.js';
import { type Case, caseNamed, dominantCase, nudgeToCase, toCase } from './cases.js';
import { outlined, sectionsOf } from './outline.js';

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

export type Rename = (name: string) => string;

export interface Renamer {
  style: Case;
  isDominant: boolean;
  rename: Rename;
}

const NAME_CATEGORIES = [
  'operationId',
  'properties',
  ...LOCATIONS.flatMap(location => [`parameters${location}`, `componentsParameters${location}`]),
  ...SECTIONS.map(section => `components${section}`),
] as Category[];
const CATEGORIES: Category[] = [...NAME_CATEGORIES, 'summary', 'description'];
const DOMINANT = 'dominant';
// HTTP spells these, not the author.
const STANDARD_HEADER = /^(accept|content|if|cache)-|^(accept|authorization|cookie|range|user-agent)$/i;

export const ALL_DOMINANT: CasingOptions = Object.fromEntries(NAME_CATEGORIES.map(category => [category, DOMINANT]));

export const CASING_OPTIONS = CATEGORIES.flatMap(category => [category, `${category}KeepChars`]);

/** A style may itself be spelt in any style, which a schema cannot list. */
export function checkCasingOptions(options: unknown, label: string): CasingOptions {
  const asListed = (value: unknown): unknown => (isString(value) && caseNamed(value)?.name) || value;
  return checkOptions('casing', isObject(options) ? mapValues(options, asListed) : options, label);
}

const capitalized = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export const categoryOfLocation = (location: unknown): Category =>
  `parameters${capitalized(String(location))}` as Category;

export function namesIn(description: Description): Name[] {
  const names: Name[] = [];
  const addValue = (category: Category, node: Node): void => {
    if (isString(node.value)) names.push({ category, node, text: node.value, isKey: false });
  };
  for (const node of outlined(description, 'Operation')) addValue('operationId', node.child('operationId'));
  for (const node of outlined(description, 'Parameter'))
    addValue(categoryOfLocation(node.get('in')), node.child('name'));
  for (const schema of outlined(description, 'Schema'))
    for (const [text, node] of description.field(schema, 'properties').entries())
      names.push({ category: 'properties', node, text, isKey: true });
  for (const [section, map] of sectionsOf(description))
    for (const [text, node] of map.entries()) {
      const group = section === 'parameters' ? categoryOfLocation(description.resolve(node)?.get('in')) : section;
      names.push({ category: `components${capitalized(group)}` as Category, node, text, isKey: true });
    }
  return names;
}

const isPrescribed = (category: Category, name: string): boolean =>
  category === 'parametersHeader' ? STANDARD_HEADER.test(name) : category === 'properties' && isExtension(name);

/** The one definition of a name's right spelling, for the rule and the fixer. */
export function renamersFor(names: Name[], options: CasingOptions): Map<Category, Renamer> {
  const byCategory = groupBy(names, name => name.category);
  const renamers = new Map<Category, Renamer>();
  for (const category of CATEGORIES) {
    const isDominant = options[category] === DOMINANT;
    const isExempt = (name: string): boolean => name === '$ref' || (isDominant && isPrescribed(category, name));
    const texts = (byCategory.get(category) ?? []).map(({ text }) => text).filter(text => !isExempt(text));
    const style = isDominant ? dominantCase(texts) : caseNamed(options[category] ?? '');
    if (!style) continue;
    const convert: Rename = name =>
      isDominant ? nudgeToCase(name, style) : toCase(name, style, options[`${category}KeepChars`]);
    const known = new Map<string, string>();
    const rename: Rename = name => (isExempt(name) ? name : cached(known, name, convert));
    renamers.set(category, { style, isDominant, rename });
  }
  return renamers;
}
