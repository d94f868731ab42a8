import { harmless } from '../io/log.js';

const OPTIONS = { timeout: 10_000, context: 3 };

/** A unified diff, as `git apply -p0` takes it. */
export async function diffOf(name: string, before: string, after: string): Promise<string> {
  const { createTwoFilesPatch } = await import('diff');
  const patch = createTwoFilesPatch(name, name, before, after, undefined, undefined, OPTIONS);
  return harmless(patch?.slice(patch.indexOf('--- ')) ?? `${name}: too many lines differ to show them.\n`);
}
