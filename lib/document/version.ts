import type { Node } from './node.js';

export type Version = 2 | 3 | 3.1 | 3.2;

/** The OpenAPI version that a root declares. A later 3.x reads as the latest we know. */
export function versionOf(root: Node): Version | undefined {
  const [major, minor = 0] = numbersIn(root.get('openapi'));
  if (major === 3) return ([3, 3.1] as const)[minor] ?? 3.2;
  return numbersIn(root.get('swagger'))[0] === 2 ? 2 : undefined;
}

function numbersIn(value: unknown): number[] {
  if (typeof value !== 'string' && typeof value !== 'number') return [];
  return String(value)
    .split('.')
    .map(part => Number.parseInt(part, 10) || 0);
}
