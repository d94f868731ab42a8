import { parseMultipart } from '@remix-run/multipart-parser';
import { Failure } from '../../text/failure.js';
import type { MediaType } from './media-types.js';
import type { Header } from './message.js';

export interface FormPart {
  name: string;
  isFile: boolean;
  contentType: string | undefined;
  headers: Header[];
  bytes: Uint8Array;
}

// The body is in memory already, so its own size is the limit.
const LIMITS = { maxFileSize: Infinity, maxTotalSize: Infinity, maxParts: 10_000 };

/** Throws the rest of a sentence about the body. */
export function partsOf(body: Uint8Array | string, { parameters }: MediaType): FormPart[] {
  const boundary = parameters.get('boundary');
  if (!boundary) throw new Failure('is multipart, but its Content-Type names no boundary');
  const bytes = typeof body === 'string' ? new TextEncoder().encode(body) : body;
  try {
    return [...parseMultipart(bytes, { boundary, ...LIMITS })].map(part => ({
      name: part.name ?? '',
      isFile: part.filename !== undefined,
      contentType: part.headers['content-type'],
      headers: Object.entries(part.headers).map(([name, value = '']) => [name, value]),
      bytes: part.bytes,
    }));
  } catch {
    throw new Failure('is not multipart with the boundary that its Content-Type names');
  }
}
