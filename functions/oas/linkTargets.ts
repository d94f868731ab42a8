import type { Description } from '../../lib/document/description.js';
import type { Finding, Node } from '../../lib/document/node.js';
import { versionOf } from '../../lib/document/version.js';
import { walkOf } from '../../lib/document/walk.js';
import type { Operation } from '../../lib/http/node-model.js';
import { serviceOf } from '../../lib/http/openapi/service.js';
import { allOperations, operationName } from '../../lib/http/routes.js';
import { listedParameters, operationObjects } from '../../lib/http/written-operations.js';
import { defineCheck } from '../../lib/spectral/check.js';
import { didYouMean, kindred, nearest, plain, quote } from '../../lib/text/wording.js';

/** Reports links to an operation that does not exist, or with a parameter that it does not have. */
export default defineCheck({
  name: 'linkTargets',
  *check({ description }) {
    const links = walkOf(description).all('Link');
    if (links.length === 0) return;
    const mounted = new Map(allOperations(serviceOf(description)).map(operation => [operation.source, operation]));
    const byId = new Map([...operationObjects(description)].reverse().map(node => [node.get('operationId'), node]));
    for (const { node } of links) {
      // The links of another description are about its own operations.
      if (node.file !== description.root.file && versionOf(node.file.root)) continue;
      const id = node.text('operationId');
      const target = id === undefined ? referredBy(node, description) : byId.get(id);
      const operation = target && mounted.get(target);
      if (operation) yield* unknownParameters(node, operation, description);
      else if (id === undefined) yield* deadReference(node, target, description);
      else if (!target && !hasUnreadOperations(description))
        yield node
          .child('operationId')
          .finding(
            `No operation has the operationId ${quote(id)}.${didYouMean(id, [...byId.keys()]) || ' Give it to the operation that is meant, name another, or remove the link.'}`,
          );
    }
  },
});

function referredBy(link: Node, description: Description): Node | undefined {
  const reference = link.text('operationRef');
  if (!reference) return undefined;
  // As with a mapping, a split description often writes `#/paths/...` for the root's paths.
  const inRoot = reference.startsWith('#') ? description.locate(reference, description.root) : undefined;
  const target = description.locate(reference, link) ?? inRoot;
  return target && (description.resolve(target) ?? target);
}

function deadReference(link: Node, target: Node | undefined, description: Description): Finding[] {
  const reference = link.text('operationRef');
  // No file is loaded for a link, so one that leads out of the description cannot be judged.
  if (reference === undefined || !description.fileFor(reference, link)) return [];
  if (target ? !description.positions.rulesOut(target, 'Operation') : hasUnreadOperations(description)) return [];
  return [
    link.child('operationRef').finding(`${quote(reference)} ${target ? 'is not an operation' : 'points nowhere'}.`),
  ];
}

const hasUnreadOperations = (description: Description): boolean =>
  walkOf(description).references.some(
    ({ node, kind }) => ['Paths', 'PathItem', 'Operation'].includes(kind) && !description.step(node, kind),
  );

function unknownParameters(link: Node, operation: Operation, description: Description): Finding[] {
  const listed = listedParameters(operation, description);
  if (listed.some(({ name }) => name === undefined)) return [];
  // A key may say where the parameter goes, as in `path.id`. The name of a header has no case.
  // A name beside a `$ref` is ignored, which is no fault of the link.
  const names = listed.flatMap(({ name, location, entry }) => [
    `${name}`,
    `${location}.${name}`,
    entry.text('name') ?? `${name}`,
  ]);
  const headers = listed
    .filter(({ location }) => location === 'header')
    .flatMap(({ name }) => [`${name}`, `header.${name}`]);
  const isKnown = (key: string): boolean =>
    names.includes(key) || headers.some(name => name.toLowerCase() === key.toLowerCase());
  return description
    .field(link, 'parameters')
    .entries()
    .filter(([key]) => !isKnown(key) && key !== '$ref')
    .map(([key, node]) =>
      node.finding(`${plain(operationName(operation))} has no parameter ${quote(key)}.${adviseOnName(key, names)}`),
    );
}

function adviseOnName(key: string, names: string[]): string {
  const meant =
    nearest(key, names) ??
    kindred(
      key,
      names.filter(name => !name.includes('.')),
    );
  return meant === undefined ? ' Name one of its parameters, or remove this.' : ` Did you mean ${quote(meant)}?`;
}
