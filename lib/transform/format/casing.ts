import { groupBy } from '../../document/collections.js';
import type { Description } from '../../document/description.js';
import { cached } from '../../document/memo.js';
import type { Node } from '../../document/node.js';
import { toPointer } from '../../document/uri.js';
import { exampleSites } from '../../examples/sites.js';
import { schemasWith } from '../../schema/all.js';
import { conjunction } from '../../schema/composition.js';
import type { Element } from '../../text/edit/element.js';
import { Failure } from '../../text/failure.js';
import { isString } from '../../text/json.js';
import { quote } from '../../text/wording.js';
import type { CasingOptions, Category, Name, Rename, Renamer } from '../style/names.js';
import { categoryOfLocation, namesIn, renamersFor } from '../style/names.js';
import { outlined, outlineOf, requirementsIn } from '../style/outline.js';
import { pinTags } from './discriminator-values.js';
import { operationOf, parametersNamed, parametersOf, RUNTIME_EXPRESSION, readLinkKey } from './links.js';
import {
  isDeclaredElsewhere,
  namesInKeywords,
  propertyValuesIn,
  renameInSerialized,
  serializedExamplesIn,
} from './property-uses.js';
import { tieReferences } from './tied-references.js';
import type { Workspace } from './workspace.js';

/** Renames, with everything that depends on each name. Throws, before any edit, if two names would become one. */
export function applyCasing(workspace: Workspace, options: CasingOptions): void {
  let description = workspace.describe();
  const renamers = renamersFor(namesIn(description), options);
  const schemaNames = renamers.get('componentsSchemas');
  if (schemaNames && pinTags(description, workspace, name => schemaNames.rename(name) !== name))
    description = workspace.describe();
  new Renaming(description, renamers).collect().applyTo(workspace);
}

class Renaming {
  private readonly keys = new Map<Node, string>();
  private readonly values = new Map<Node, string>();
  private names = new Map<Category, Name[]>();

  constructor(
    private readonly description: Description,
    private readonly renamers: Map<Category, Renamer>,
  ) {}

  collect(): this {
    const { description, renamers } = this;
    const names = namesIn(description);
    this.names = groupBy(names, name => name.category);
    for (const { category, node, isKey } of names) {
      if (isKey) this.key(node, this.to(category));
      else this.value(node, this.to(category));
    }
    if (renamers.has('properties')) this.followProperties();
    // An example has the same name where it is used as among the components.
    if (renamers.get('componentsExamples')?.isDominant === false)
      for (const media of outlined(description, 'MediaType'))
        this.allKeys(media.child('examples'), this.to('componentsExamples'));
    this.followParameters();
    this.followLinks();
    for (const requirement of requirementsIn(description))
      this.allKeys(requirement, this.to('componentsSecuritySchemes'));
    for (const field of (['summary', 'description'] as const).filter(category => renamers.has(category)))
      for (const { node } of outlineOf(description)) this.value(node.child(field), this.to(field));
    this.checkCollisions();
    return this;
  }

  applyTo(workspace: Workspace): void {
    const links = tieReferences(this.description, workspace);
    const keys = new Map<Element, Map<Element, string>>();
    for (const [node, key] of this.keys)
      cached(keys, workspace.elementOf(node.parent as Node), () => new Map()).set(workspace.elementOf(node), key);
    const values = [...this.values].map(([node, text]) => [workspace.elementOf(node), text] as const);
    for (const [holder, renamed] of keys) holder.rename(renamed);
    for (const link of links) link.refresh();
    for (const [element, text] of values) element.replaceWith(element.with(text));
  }

  private to(category: Category): Rename {
    return this.renamers.get(category)?.rename ?? (name => name);
  }

  /** Leaves alone a name that the description does not declare. */
  private ifDeclared(category: Category): Rename {
    const declared = new Set(this.names.get(category)?.map(({ text }) => text));
    return name => (declared.has(name) ? this.to(category)(name) : name);
  }

  private key(node: Node, rename: Rename): void {
    const key = rename(String(node.key));
    if (key !== node.key) this.keys.set(node, key);
  }

  private allKeys(map: Node, rename: Rename): void {
    for (const [, member] of map.entries()) this.key(member, rename);
  }

  private value(node: Node, rename: Rename): void {
    if (isString(node.value) && rename(node.value) !== node.value) this.values.set(node, rename(node.value));
  }

  private followProperties(): void {
    const rename = this.to('properties');
    for (const schema of outlined(this.description, 'Schema')) {
      const { keys, values } = namesInKeywords(schema);
      for (const key of keys) this.key(key, rename);
      const discriminator = schema.child('discriminator');
      for (const name of [...values, discriminator, discriminator.child('propertyName')]) this.value(name, rename);
    }
    for (const holder of outlined(this.description, 'MediaType', 'Encoding'))
      this.allKeys(this.description.field(holder, 'encoding'), rename);
    for (const value of propertyValuesIn(this.description)) this.key(value, rename);
    for (const value of propertyValuesIn(this.description, isDeclaredElsewhere))
      if (!value.parent?.has(rename(String(value.key)))) this.key(value, rename);
    const declared = this.ifDeclared('properties');
    for (const example of serializedExamplesIn(this.description))
      this.value(example, text => renameInSerialized(text, declared));
  }

  private followParameters(): void {
    const rename = this.ifDeclared('parametersPath');
    const inTemplate: Rename = path => path.replace(/(?<=\{)[^{}]+(?=\})/g, rename);
    for (const paths of outlined(this.description, 'Paths')) this.allKeys(paths, inTemplate);
    if (![...this.renamers.keys()].some(category => category.startsWith('parameters'))) return;
    // An example may be written as it is sent, behind the parameter's name.
    const sites = exampleSites(this.description).map(({ holder, value }) => ({ parameter: holder.node, value }));
    for (const parameter of outlined(this.description, 'Parameter')) {
      const examples = this.description.field(parameter, 'examples').entries();
      for (const [, example] of examples)
        sites.push({ parameter, value: (this.description.resolve(example) ?? example).child('serializedValue') });
    }
    for (const { parameter, value } of sites) {
      const name = parameter.text('name');
      const renamed = name && this.to(categoryOfLocation(parameter.get('in')))(name);
      if (renamed === name) continue;
      const inText = (text: string): string =>
        renameInSerialized(text, other => (other === name ? (renamed as string) : other));
      this.value(value, text => inText(this.values.get(value) ?? text));
    }
  }

  private followLinks(): void {
    const renameProperty = this.ifDeclared('properties');
    const inExpressions: Rename = text =>
      text.replace(RUNTIME_EXPRESSION, (_, location, name, body, pointer: string) =>
        body
          ? body + pointer.replace(/[^/]+/g, renameProperty)
          : `$request.${location}.${this.to(categoryOfLocation(location))(name)}`,
      );
    const inValues = (node: Node): void =>
      isString(node.value) ? this.value(node, inExpressions) : node.forEach(inValues);
    for (const callback of outlined(this.description, 'Callback')) this.allKeys(callback, inExpressions);
    for (const link of outlined(this.description, 'Link')) {
      const operation = operationOf(link, this.description);
      const listed = operation ? parametersOf(operation, this.description) : [];
      this.value(link.child('operationId'), this.to('operationId'));
      this.allKeys(link.child('parameters'), key => {
        const { name, location } = readLinkKey(key);
        const category = categoryOfLocation(location ?? parametersNamed(key, listed)[0]?.parameter.get('in'));
        return (location ? `${location}.` : '') + this.to(category)(name);
      });
      for (const field of ['parameters', 'requestBody']) inValues(link.child(field));
    }
  }

  private checkCollisions(): void {
    const clashes = new Set<string>();
    const check = (place: Node, names: Iterable<string>, rename: Rename): void => {
      for (const [result, [first, second]] of groupBy(new Set(names), rename)) {
        if (second === undefined) continue;
        const where = `${place.file.name}#${toPointer(place.path)}`;
        clashes.add(`${where}: ${quote(first)} and ${quote(second)} would both become ${quote(result)}.`);
      }
    };
    for (const holder of new Set([...this.keys.keys()].map(node => node.parent as Node)))
      check(holder, holder.keys(), key => this.keys.get(holder.child(key)) ?? key);
    check(this.description.root, this.names.get('operationId')?.map(({ text }) => text) ?? [], this.to('operationId'));
    for (const operation of outlined(this.description, 'Operation')) {
      const all = parametersOf(operation, this.description).map(({ parameter }) => parameter);
      for (const [location, parameters] of groupBy(all, parameter => parameter.get('in'))) {
        // Headers that differ only in case are the same already.
        const same: Rename = name => (location === 'header' ? name.toLowerCase() : name);
        const names = parameters.map(parameter => parameter.text('name') ?? '');
        const distinct = new Map(names.map(name => [same(name), name]));
        check(operation, distinct.values(), name => same(this.to(categoryOfLocation(location))(name)));
      }
    }
    const mayClash = clashes.size === 0 && this.renamers.has('properties');
    for (const schema of mayClash ? schemasWith(this.description, 'allOf', 'required', '$ref') : []) {
      if (schema.refers && schema.keywords.length === 1) continue;
      const names = conjunction(schema).flatMap(part => [...part.map('properties').keys(), ...part.required]);
      check(schema.node, names, this.to('properties'));
    }
    if (clashes.size > 0) throw new Failure([...clashes].join('\n'));
  }
}
