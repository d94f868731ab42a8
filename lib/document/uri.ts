// Two letters at least, so that a Windows drive is no scheme.
const SCHEME = /^[a-z][a-z0-9+.-]+:/i;
const DRIVE = /^\/?([a-z]):\//i;
// Relative names hang below a deep folder, so that `../a.yaml` and `a.yaml` stay apart.
const RELATIVE_BASE = `file:///${'-/'.repeat(32)}`;

export const isUrl = (name: string): boolean => /^https?:\/\//i.test(name);

export const isLocal = (uri: string): boolean => uri.startsWith('file:');

export function decode(text: string): string {
  try {
    return text.includes('%') ? decodeURIComponent(text) : text;
  } catch {
    return text;
  }
}

/** One spelling for each address, without its fragment. Undefined when the reference is malformed. */
export function resolveUri(reference: string, base: string): string | undefined {
  const written = splitReference(reference)
    .address.replaceAll('\\', '/')
    .replace(DRIVE, (_, drive) => `file:///${drive.toLowerCase()}:/`);
  try {
    const url = new URL(written, base);
    if (url.protocol === 'file:' && /[^\w./-]/.test(url.pathname))
      url.pathname = url.pathname.split('/').map(decode).map(encodeURIComponent).join('/');
    return url.href;
  } catch {
    return undefined;
  }
}

/** The address of a file that the host names by path or URL. */
export function toUri(name: string): string {
  const reference = SCHEME.test(name) ? name : name.replace(/[#?]/g, encodeURIComponent);
  return resolveUri(reference || '-', RELATIVE_BASE) ?? name;
}

export function splitReference(reference: string): { address: string; fragment: string } {
  const hash = reference.indexOf('#');
  if (hash === -1) return { address: reference, fragment: '' };
  return { address: reference.slice(0, hash), fragment: reference.slice(hash + 1).trim() };
}

/** The keys of a JSON Pointer in a URI fragment. */
export const pointerKeys = (fragment: string): string[] =>
  fragment
    .split('/')
    .slice(1)
    .map(key => decode(key).replaceAll('~1', '/').replaceAll('~0', '~'));

export const toPointer = (path: readonly (string | number)[]): string =>
  path.map(key => `/${String(key).replaceAll('~', '~0').replaceAll('/', '~1')}`).join('');
