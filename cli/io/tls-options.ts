import fs from 'node:fs';
import type https from 'node:https';
import tls from 'node:tls';
import { causeOf, Failure } from '../../lib/text/failure.js';
import type { FetchOptions } from './fetcher.js';

export function readTlsOptions({ certFile, keyFile, caFile, insecure }: FetchOptions): https.RequestOptions {
  if (!certFile !== !keyFile) throw new Failure('--cert-file and --key-file must be given together.');
  const read = (file: string | undefined): string | undefined => {
    if (!file) return undefined;
    try {
      const text = fs.readFileSync(file, 'utf8');
      if (!text.includes('-----BEGIN ')) throw new Failure('it is not in PEM format');
      return text;
    } catch (error) {
      throw new Failure(`Cannot read ${file}: ${causeOf(error)}.`);
    }
  };
  const [cert, key, ca] = [read(certFile), read(keyFile), read(caFile)];
  try {
    if (cert) tls.createSecureContext({ cert, key });
  } catch (error) {
    throw new Failure(`Cannot use ${certFile} with ${keyFile}: ${causeOf(error)}.`);
  }
  return { cert, key, ca: ca && [...tls.rootCertificates, ca], ...(insecure && { rejectUnauthorized: false }) };
}
