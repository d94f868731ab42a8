import { groupBy } from '../../document/collections.js';
import { Description } from '../../document/description.js';
import { Node, SourceFile } from '../../document/node.js';
import { isObject } from '../../text/json.js';
import { Comparison } from '../differences.js';
import type { HttpOperation, SourceLocation } from '../model.js';
import type { Operation, Response } from '../node-model.js';

/** Something in which two definitions of an operation disagreed, and which the merged one therefore leaves open. */
export interface MergeConflict {
  method: string;
  path: string;
  /** "Here" is `source`, and "there" is `other`. */
  message: string;
  source: SourceLocation;
  other: SourceLocation;
}

const COMPARED = new Set([
  'request',
  'responses',
  'path',
  'query',
  'querystring',
  'headers',
  'cookie',
  'body',
  'contents',
]);

/** Each distinct disagreement with the first operation, or with the first response of the same status. */
export function conflictsAmong([first, ...others]: [HttpOperation, ...HttpOperation[]]): MergeConflict[] {
  if (others.length === 0) return [];
  const file = new SourceFile(null, {}, { isTree: true });
  const comparison = new Comparison(new Description(file, 3.1, { find: () => undefined }));
  // The comparison reads schemas as nodes.
  function live(part: unknown): unknown {
    if (Array.isArray(part)) return part.map(live);
    if (!isObject(part)) return part;
    const nodeOf = (schema: unknown): Node | undefined => (schema === undefined ? undefined : new Node(schema, file));
    const parts = Object.keys(part).flatMap(key => (COMPARED.has(key) ? [[key, live(part[key])]] : []));
    return {
      ...part,
      ...Object.fromEntries(parts),
      schemaSource: nodeOf(part.schema),
      itemSchemaSource: nodeOf(part.itemSchema),
    };
  }

  const conflicts = new Map<string, MergeConflict>();
  const note = (messages: string[], source: SourceLocation, other: SourceLocation): void => {
    for (const message of messages)
      if (!conflicts.has(message))
        conflicts.set(message, { method: first.method, path: first.path, message, source, other });
  };
  const request = (operation: HttpOperation): Operation => live({ ...operation, responses: [] }) as Operation;
  const there = request(first);
  for (const other of others) note(comparison.operations(request(other), there), other.source, first.source);
  for (const [earliest, ...later] of groupBy(
    [first, ...others].flatMap(({ responses }) => responses),
    ({ code }) => code.toLowerCase(),
  ).values()) {
    const base = live(earliest) as Response;
    for (const response of later)
      note(comparison.responses(live(response) as Response, base), response.source, earliest.source);
  }
  return [...conflicts.values()];
}
