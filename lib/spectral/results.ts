import type { IFunctionResult } from '@stoplight/spectral-core';
import type { IRange } from '@stoplight/types';
import { cached, memoize } from '../document/memo.js';
import type { Finding } from '../document/node.js';
import type { Key } from '../text/json.js';
import type { HostFiles } from './files.js';
import type { HostDocument, HostInventory, HostPlace } from './host.js';
import { hasRepeatedKeys, writtenKeys, writtenPath, yamlRangeAt } from './syntax.js';

/** Turns findings into Spectral's results, each pinned to the file and place where its node is written. */
export function toResults(findings: Iterable<Finding>, files: HostFiles, inventory: HostInventory): IFunctionResult[] {
  const results = new Map<string, IFunctionResult>();
  for (const { node, message } of findings) {
    const document = files.documentOf(node.file);
    const path = writtenPath(document, node.path).map(String);
    cached(results, JSON.stringify([node.file.uri, path, message]), () => {
      const place = { document: withExactRanges(document), path, missingPropertyPath: path };
      cached(pinsOf(inventory), JSON.stringify(path), () => []).push(place);
      return { message: inert(message), path: path.map(key => key.replaceAll('~', '~0')) };
    });
  }
  return [...results.values()];
}

/**
 * Spectral finds a result's file by following its path through the dereferenced document. No such path leads to a
 * `$ref` itself, or behind a cycle in another file. So for this run, we answer its look-up for our own results.
 */
const pinsOf = memoize((inventory: HostInventory): Map<string, HostPlace[]> => {
  const pins = new Map<string, HostPlace[]>();
  const lookUp = inventory.findAssociatedItemForPath;
  inventory.findAssociatedItemForPath = (path, resolved) =>
    pins.get(JSON.stringify(path))?.shift() ?? lookUp.call(inventory, path, resolved);
  return pins;
});

/** Spectral has no range for an empty list item, and in JSON it points at the first of repeated keys, not the one in effect. */
const withExactRanges = memoize((document: HostDocument): HostDocument => {
  function getRangeForJsonPath(path: Key[]): IRange | undefined {
    const last = hasRepeatedKeys(document)
      ? writtenKeys(document, path.slice(0, -1)).findLast(({ key }) => key === path.at(-1))
      : undefined;
    const range = last?.range ?? yamlRangeAt(document, path) ?? document.getRangeForJsonPath(path, true);
    return range ?? (path.length > 0 ? getRangeForJsonPath(path.slice(0, -1)) : undefined);
  }
  return Object.create(document, { getRangeForJsonPath: { value: getRangeForJsonPath } });
});

/** Spectral fills in `{{name}}` and evaluates `#{{…}}`. An unknown variable splits each `}}`, and then vanishes. */
const inert = (message: string): string => message.replace(/\}(?=\})/g, '}{{_}}');
