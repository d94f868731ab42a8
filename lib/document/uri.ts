// Two letters at least, so that a Windows drive is no scheme.
const SCHEME = /^[a-z][a-z0-9+.-]+:/i;
const DRIVE = /^\/?([a-z]):\//i;
const PLAIN_PATH = /^(\.\/)?(\.\.\/)*[\w-][\w.-]*(\/[\w-][\w.-]*)*$/;
const PLAIN_FILE = /^file:\/\/(\/[\w-][\w.-]*|\/\.[\w-][\w.-]*)+$/;
// Relative names hang below a deep folder, so that `../a.yaml` and `a.yaml` stay apart.
const RELATIVE_BASE = `file:///${'-/'.repeat(32)}`;

export const isUrl = (name: string): boolean => /^https?:\/\//i.test(name);

export const hasScheme = (reference: string): boolean => SCHEME.test(reference);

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
  return (
    (PLAIN_PATH.test(reference) && PLAIN_FILE.test(base) && joined(reference, base)) || resolveByUrl(reference, base)
  );
}

/** A split description has thousands of such references, and `URL` takes ten times as long. */
function joined(path: string, base: string): string | undefined {
  let end = base.lastIndexOf('/');
  let start = path.startsWith('./') ? 2 : 0;
  for (; path.startsWith('../', start); start += 3) end = base.lastIndexOf('/', end - 1);
  return end >= 'file://'.length ? base.slice(0, end + 1) + path.slice(start) : undefined;
}

function resolveByUrl(reference: string, base: string): string | undefined {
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
  if (PLAIN_FILE.test(name)) return name;
  const reference = SCHEME.test(name) ? name : name.replace(/[#?]/g, encodeURIComponent);
  return resolveUri(reference || '-', RELATIVE_BASE) ?? name;
}

/** How the file at `base` names the one at `uri`: by a path if both are local, and else in full. */
export function relativeUri(uri: string, base: string): string {
  if (!isLocal(uri) || !isLocal(base)) return uri;
  const [parts, folders] = [uri.split('/'), base.split('/').slice(0, -1)];
  const parting = folders.findIndex((folder, index) => folder !== parts[index] || index === parts.length - 1);
  // Another host, or another drive.
  if (parting !== -1 && parting <= 3 && (parting < 3 || /^[a-z](:|%3A)$/i.test(parts[3] as string))) return uri;
  const shared = parting === -1 ? folders.length : parting;
  // Spectral and others look for a name as it is written, so only what would be misread stays escaped.
  const names = parts.slice(shared).map(name => decode(name).replace(/[%#?:\\]/g, encodeURIComponent));
  return ('../'.repeat(folders.length - shared) || './') + names.join('/');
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

/** A JSON Pointer as it stands behind a `#`. */
export const toFragment = (path: readonly (string | number)[]): string =>
  toPointer(path).replace(/[%#\s{}]/g, encodeURIComponent);
