import { gather, groupBy } from '../../document/collections.js';
import { Description } from '../../document/description.js';
import { cached } from '../../document/memo.js';
import { Node, SourceFile } from '../../document/node.js';
import { isObject, type JsonObject } from '../../text/json.js';
import { Comparison, identity } from '../differences.js';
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

const COMPARED = ['request', 'path', 'query', 'querystring', 'headers', 'cookie', 'body', 'contents'];

/** The comparison reads schemas as nodes. */
function withNodes(part: unknown, file: SourceFile): unknown {
  if (Array.isArray(part)) return part.map(item => withNodes(item, file));
  if (!isObject(part)) return part;
  const nodeOf = (schema: unknown): Node | undefined => (schema === undefined ? undefined : new Node(schema, file));
  const copy: JsonObject = { ...part, schemaSource: nodeOf(part.schema), itemSchemaSource: nodeOf(part.itemSchema) };
  for (const key of COMPARED) if (key in part) copy[key] = withNodes(part[key], file);
  return copy;
}

/** Each distinct disagreement with the first operation, or with the first response of the same status. */
export function conflictsAmong([first, ...others]: [HttpOperation, ...HttpOperation[]]): MergeConflict[] {
  if (others.length === 0) return [];
  const file = new SourceFile(null, {}, { isTree: true });
  const comparison = new Comparison(new Description(file, 3.1, { find: () => undefined }));
  const { method, path } = first;
  const conflicts = new Map<string, MergeConflict>();
  function note(messages: string[], source: SourceLocation, other: SourceLocation): void {
    for (const message of messages) cached(conflicts, message, () => ({ method, path, message, source, other }));
  }

  const request = (operation: HttpOperation): Operation =>
    withNodes({ ...operation, responses: [] }, file) as Operation;
  const there = request(first);
  for (const other of others) note(comparison.operations(request(other), there), other.source, first.source);
  for (const [earliest, ...later] of groupBy(gather([first, ...others], 'responses'), identity.response).values()) {
    const base = withNodes(earliest, file) as Response;
    for (const response of later)
      note(comparison.responses(withNodes(response, file) as Response, base), response.source, earliest.source);
  }
  return [...conflicts.values()];
}
