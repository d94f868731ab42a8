/** Something the user can put right. Its message says all there is to say, so it is shown without a stack. */
export class Failure extends Error {}

const SYSTEM_CAUSES: Record<string, string> = {
  ENOENT: 'no such file',
  EACCES: 'permission denied',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of the path is not a folder',
};

/** What went wrong in plain words, with the causes that Spectral wraps. */
export function causeOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const { code, errors, cause } = error as Error & { code?: string; errors?: unknown[] };
  if (errors?.length) return [...new Set(errors.map(causeOf))].join('; ');
  // The JSONPath engine repeats its cause in the notation of code.
  if (cause instanceof Error && / threw: \w+\(/.test(error.message)) return causeOf(cause);
  const text = SYSTEM_CAUSES[code ?? ''] ?? (error.message.trim() || code || error.name);
  return cause instanceof Error && !text.includes(cause.message) ? `${text}: ${causeOf(cause)}` : text;
}
