import { Description } from '../document/description.js';
import { SourceFile } from '../document/node.js';
import { versionOf } from '../document/version.js';
import type { HttpService } from '../http/model.js';
import { serviceOf } from '../http/openapi/service.js';
import { toPlainModel } from '../http/plain-model.js';
import { serviceOfRecording } from './infer/service.js';
import { readRecording } from './recording/read.js';

export type { MergeConflict } from '../http/merge/conflicts.js';
export { type Merged, mergeOperations } from '../http/merge/operations.js';

export type {
  HttpBody,
  HttpContent,
  HttpEncoding,
  HttpExample,
  HttpHeader,
  HttpOperation,
  HttpParameter,
  HttpRequest,
  HttpResponse,
  HttpSecurity,
  HttpServer,
  HttpService,
  SourceLocation,
} from '../http/model.js';

export interface ToHttpServiceOptions {
  /** The path or URL of the document. It appears in source locations, and relative `$ref`s start from it. */
  source?: string;
  /** The other parsed files of a split description, by path or URL. */
  files?: Record<string, unknown>;
}

/** Normalises a parsed OpenAPI description, Postman collection or HAR file. It reads no file, and leaves the document unchanged. */
export function toHttpService(document: unknown, { source, files = {} }: ToHttpServiceOptions = {}): HttpService {
  const root = new SourceFile(source ?? null, document);
  const version = versionOf(root.root);
  if (version === undefined) {
    const recording = readRecording(root.root);
    if (recording) return serviceOfRecording(recording);
    const cause =
      typeof document === 'string'
        ? 'it is text, so parse it first'
        : 'it has no "openapi: 3.x" or "swagger: 2.0" field. Nor is it a Postman collection or a HAR file';
    throw new TypeError(`${source ?? 'The document'} is not an OpenAPI description: ${cause}.`);
  }
  const others = Object.entries(files).map(([name, data]) => new SourceFile(name, data));
  const byUri = new Map(others.map(file => [file.uri, file]));
  const description = new Description(root, version, { find: uri => byUri.get(uri) });
  return toPlainModel(serviceOf(description), description);
}
