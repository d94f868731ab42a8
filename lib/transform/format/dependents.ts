// What names something without a `$ref`, and must go when that does.
import { reachable } from '../../document/collections.js';
import type { Description } from '../../document/description.js';
import type { Node } from '../../document/node.js';
import { templateNames } from '../../http/routes.js';
import { schemasWith } from '../../schema/all.js';
import { branchesOf, conjunction, propertySchemas } from '../../schema/composition.js';
import { discriminatorOf, possiblePartsOrHeirsOf } from '../../schema/discriminator.js';
import { holderOf, usesOf } from '../../schema/holders.js';
import type { Schema } from '../../schema/schema.js';
import { isDefined } from '../../text/json.js';
import { plain, quote } from '../../text/wording.js';
import { outlined, requirementsIn } from '../style/outline.js';
import { operationOf, parametersNamed, parametersOf } from './links.js';
import { operationsOf } from './selection.js';

export interface Dependent<Value = Node> {
  user: Value;
  /** It goes when all of these have. */
  needs: Value[];
  /** If this has gone too, its loss says nothing about the user. */
  owner?: Value | undefined;
  /** For a removal that nobody asked for and that may surprise. */
  warning?: string;
}

/** Schemas depend only on what is hidden, which most filters never ask for. */
export function dependentsIn(description: Description, hidesSome: boolean): Dependent[] {
  const sources = [ofLinks, ofSecurity, ofTags, ...(hidesSome ? [ofTemplates, ofProperties, ofDiscriminators] : [])];
  return sources.flatMap(source => [...source(description)]).filter(({ needs }) => needs.length > 0);
}

function* ofLinks(description: Description): Generator<Dependent> {
  for (const link of outlined(description, 'Link')) {
    const operation = operationOf(link, description);
    if (!operation) continue;
    yield { user: link, needs: [operation] };
    const listed = parametersOf(operation, description);
    for (const [key, user] of link.child('parameters').entries())
      yield { user, needs: parametersNamed(key, listed).map(({ entry }) => entry) };
    if (link.has('requestBody') && operation.has('requestBody'))
      yield { user: link.child('requestBody'), needs: [operation.child('requestBody')] };
  }
}

function* ofSecurity(description: Description): Generator<Dependent> {
  const schemes = description.components('securitySchemes');
  for (const user of requirementsIn(description)) {
    for (const [name, scopes] of user.entries().filter(([key]) => schemes.has(key))) {
      yield { user, needs: [schemes.child(name)] };
      const flows = description.field(description.field(schemes, name), 'flows').entries();
      for (const scope of scopes.items()) {
        const having = flows.filter(([, flow]) => flow.child('scopes').has(String(scope.value)));
        yield { user: scope, needs: having.map(([, flow]) => flow), owner: schemes.child(name) };
      }
    }
  }
}

function* ofTags(description: Description): Generator<Dependent> {
  const { root } = description;
  const tags = description.field(root, 'tags').items();
  const byName = new Map(tags.map(tag => [description.resolve(tag)?.get('name'), tag]));
  const lists = [...outlined(description, 'Operation'), ...description.field(root, 'x-tagGroups').items()];
  for (const user of [
    ...lists.flatMap(holder => holder.child('tags').items()),
    ...tags.map(tag => tag.child('parent')),
  ])
    if (user.exists) yield { user, needs: [byName.get(user.value)].filter(isDefined) };
}

/** A path or a server's URL cannot do without what fills it in. */
function* ofTemplates(description: Description): Generator<Dependent> {
  for (const { path, method, items, node: user } of operationsOf(description)) {
    const listed = parametersOf(description.resolve(user) ?? user, description, items);
    for (const name of templateNames(path)) {
      const needs = parametersNamed(`path.${name}`, listed).map(({ entry }) => entry);
      const warning = `${plain(`${method.toUpperCase()} ${path}`)} is removed too, since its path parameter ${quote(name)} is hidden.`;
      yield { user, needs, warning };
    }
  }
  for (const user of outlined(description, 'Server')) {
    const variables = templateNames(user.text('url') ?? '').map(name => user.child('variables').child(name));
    for (const variable of variables.filter(({ exists }) => exists)) yield { user, needs: [variable] };
  }
}

/** The schemas in which this one is written, as far as they describe the same value, and the keywords that lead there. */
function enclosingOf(schema: Schema): { schema: Schema; keyword: string; inner: Schema }[] {
  const use = usesOf(schema).find(({ field }) => field !== '$ref');
  const holder = use && holderOf(use, schema);
  return holder?.path.length === 0 ? [{ ...holder, inner: schema }, ...enclosingOf(holder.schema)] : [];
}

/** A hidden property is hidden too where a composition declares it again, and a test for it can no longer be met. */
function* ofProperties(description: Description): Generator<Dependent> {
  for (const schema of schemasWith(description, 'properties', 'required')) {
    const around = enclosingOf(schema);
    const others = [schema, ...around.map(outer => outer.schema)].flatMap(conjunction).filter(one => one !== schema);
    if (others.length === 0) continue;
    const test = around.find(({ keyword }) => keyword === 'not' || keyword === 'if')?.inner;
    const isBranch = around[0]?.keyword === 'oneOf' || around[0]?.keyword === 'anyOf';
    for (const name of new Set([...schema.propertyNames, ...schema.required])) {
      const user = test ?? schema.property(name) ?? (isBranch && !schema.has('properties') ? schema : undefined);
      for (const owner of user ? others.filter(other => other.property(name)) : [])
        yield { user: (user as Schema).node, needs: [(owner.property(name) as Schema).node], owner: owner.node };
    }
  }
}

/** The value that selects a hidden schema leaves the `enum` of the discriminator's property. */
function* ofDiscriminators(description: Description): Generator<Dependent> {
  for (const schema of schemasWith(description, 'discriminator')) {
    const discriminator = discriminatorOf(schema);
    if (!discriminator) continue;
    const { property } = discriminator;
    const all = reachable([schema], possiblePartsOrHeirsOf);
    const candidates = branchesOf(schema).length > 0 ? branchesOf(schema) : discriminator.heirs;
    for (const tag of propertySchemas(all, property).flatMap(({ node }) => node.child('enum').items())) {
      const chosen = discriminator.select(tag.value, candidates);
      const named = chosen && description.resolve(chosen.node);
      // A branch that is written in place also goes when its union does, which says nothing about the tag.
      if (named)
        yield { user: tag, needs: [named], owner: named.parent?.parent === schema.node ? schema.node : undefined };
    }
  }
}
