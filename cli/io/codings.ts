import zlib from 'node:zlib';
import { Failure } from '../../lib/text/failure.js';
import type { Decompress } from '../../lib/traffic/checker/text.js';

const MAX_MEGABYTES = 64;
const LIMIT = { maxOutputLength: MAX_MEGABYTES * 2 ** 20 };

type Decoder = (bytes: Uint8Array, limit: typeof LIMIT) => Uint8Array;

// Some servers leave out the header that `deflate` asks for.
const inflate: Decoder = (bytes, limit) =>
  (((bytes[0] ?? 0) & 0x0f) === 8 ? zlib.inflateSync : zlib.inflateRawSync)(bytes, limit);

const DECODERS = new Map<string, Decoder | undefined>([
  ['gzip', zlib.gunzipSync],
  ['x-gzip', zlib.gunzipSync],
  ['deflate', inflate],
  ['br', zlib.brotliDecompressSync],
  // From Node 22.15.
  ['zstd', (zlib as { zstdDecompressSync?: Decoder }).zstdDecompressSync],
]);

export const decompress: Decompress = (coding, bytes) => {
  try {
    return DECODERS.get(coding)?.(bytes, LIMIT);
  } catch (error) {
    const isTooLarge = (error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE';
    throw isTooLarge ? new Failure(`unpacks to more than ${MAX_MEGABYTES} MB`) : error;
  }
};
