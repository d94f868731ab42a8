import type { Key } from './json.js';
import type { Lines } from './lines.js';

export type TextFormat = 'json' | 'yaml';

export interface Source {
  name: string;
  text: string;
  lines: Lines;
  format: TextFormat;
  hasAliases: boolean;
  hasMerges?: boolean;
}

/** A value as it stands in a text. Offsets leave out its anchor, its tag and any comment behind it. */
export interface Syntax {
  readonly kind: 'scalar' | 'map' | 'list' | 'alias';
  readonly source: Source;
  readonly start: number;
  readonly end: number;
  /** Written between brackets. */
  readonly isFlow: boolean;
  /** In written order, with repeated keys and merge keys. */
  readonly members: SyntaxMember[];
  /** Its data. Other readers share it, so it must not be changed. */
  readonly value: unknown;
  /** What an alias stands for. */
  readonly target?: Syntax;
  /** A quick way to one member of a small map, where that is possible. */
  find?(key: string): SyntaxMember | undefined;
}

export interface SyntaxMember {
  key?: string;
  /** The key as it is written, in YAML. */
  keyText?: string;
  isMerge?: boolean;
  /** Of the key, with its anchor or question mark, or of the dash. */
  start: number;
  keyStart: number;
  keyEnd: number;
  /** Just behind the colon or dash. Undefined for a flow key that has no colon. */
  valueFrom: number | undefined;
  value: Syntax;
}

// Up to this many, searching the members beats keeping an index.
export const FEW_MEMBERS = 24;
const indexes = new WeakMap<Syntax, Map<string, SyntaxMember>>();

export const textOf = ({ source, start, end }: Syntax): string => source.text.slice(start, end);

export const resolved = (syntax: Syntax): Syntax => syntax.target ?? syntax;

export const isBlockScalar = ({ kind, source, start, end }: Syntax): boolean =>
  kind === 'scalar' && end > start && '|>'.includes(source.text.charAt(start));

export const mergeSources = ({ value }: SyntaxMember): Syntax[] =>
  resolved(value).kind === 'list' ? resolved(value).members.map(member => member.value) : [value];

/** The members that count, by key: those of merged maps where the merge key stands, unless the map has its own. */
export function effectiveMembers(map: Syntax): Map<string, SyntaxMember> {
  const members = new Map<string, SyntaxMember>();
  for (const member of map.members) {
    if (!member.isMerge) members.set(member.key as string, member);
    for (const source of member.isMerge ? mergeSources(member) : []) {
      for (const [key, inherited] of effectiveMembers(resolved(source)))
        if (!members.has(key)) members.set(key, inherited);
    }
  }
  return members;
}

/** The member that counts for a key or index, also through an alias or a merge key. */
export function memberOf(written: Syntax, key: Key): SyntaxMember | undefined {
  const holder = resolved(written);
  if (holder.kind !== 'map') return holder.members[Number(key)];
  const name = String(key);
  const found = holder.find?.(name);
  if (found) return found;
  const { members } = holder;
  if (members.length <= FEW_MEMBERS && !holder.source.hasAliases && !members.some(member => member.isMerge))
    return members.findLast(member => member.key === name);
  if (!indexes.has(holder)) indexes.set(holder, effectiveMembers(holder));
  return indexes.get(holder)?.get(name);
}

/** The members along a path, as far as it leads. */
export function membersAlong(root: Syntax, path: readonly Key[]): SyntaxMember[] {
  const found: SyntaxMember[] = [];
  for (const key of path) {
    const member = memberOf(found.at(-1)?.value ?? root, key);
    if (!member) break;
    found.push(member);
  }
  return found;
}

export const syntaxAt = (root: Syntax, path: readonly Key[]): Syntax =>
  resolved(membersAlong(root, path).at(-1)?.value ?? root);

/** `name:line:column`. */
export function positionIn({ name, lines }: Source, offset: number): string {
  const { line, character } = lines.position(offset);
  return `${name}:${line + 1}:${character + 1}`;
}

/** `name:line:column` of the key or item at a path, or of the nearest one that exists. */
export const positionAt = (root: Syntax, path: readonly Key[]): string =>
  positionIn(root.source, (membersAlong(root, path).at(-1) ?? root).start);
