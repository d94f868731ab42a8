import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Fetch, Fetcher, FetchOptions } from './input/fetcher.js';
import { INPUT_LIMITS } from './input/limits.js';

export function positive(text: string): number {
  const value = Number(text);
  if (!(value > 0 && value <= 1e6)) throw new InvalidArgumentError('It must be a positive number.');
  return value;
}

/** Adds the flags of every subcommand that takes URLs. */
export const withFetchFlags = (command: Command): Command =>
  command
    .optionsGroup('Fetching:')
    .addOption(new Option('--cert-file <file>', 'client certificate, in PEM').env('SPECTRAL_STRICT_CERT_FILE'))
    .addOption(new Option('--key-file <file>', "the certificate's key").env('SPECTRAL_STRICT_KEY_FILE'))
    .addOption(
      new Option('--ca-file <file>', 'further certificate authorities to trust').env('SPECTRAL_STRICT_CA_FILE'),
    )
    .option('--insecure', "do not verify servers' certificates")
    .option('--timeout <seconds>', 'time allowed for each fetch', positive, INPUT_LIMITS.fetchSeconds);

/** Most runs fetch nothing, and so never load the network's modules. Certificates are checked up front all the same. */
export async function fetchFor(options: FetchOptions): Promise<Fetch> {
  if (options.insecure)
    console.error('Warning: --insecure is set, so anyone between you and a server can change what is fetched.');
  let fetcher: Promise<Fetcher> | undefined;
  const start = (): Promise<Fetcher> => {
    fetcher ??= import('./input/fetcher.js').then(({ Fetcher }) => new Fetcher(options));
    return fetcher;
  };
  if (options.certFile || options.keyFile || options.caFile) await start();
  return async url => (await start()).fetch(url);
}
