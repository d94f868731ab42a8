import { type JsonObject, setKey } from '../json.js';

export type TextFormat = 'json' | 'yaml';

/** A value as it stands in a text. Offsets leave out its anchor, its tag and any comment behind it. */
export interface Syntax {
  kind: 'scalar' | 'map' | 'list' | 'alias';
  source: Source;
  start: number;
  end: number;
  /** Written between brackets. */
  isFlow: boolean;
  members: SyntaxMember[];
  /** Of a scalar. */
  value?: unknown;
  /** Of an alias. */
  target?: Syntax;
  /** A quicker way to a fresh copy of its data. */
  takeData?(): unknown;
}

export interface SyntaxMember {
  key?: string;
  /** The key as it is written. */
  keyText?: string;
  isMerge?: boolean;
  /** Of the key, or of the dash. */
  start: number;
  /** Just behind the colon or dash. Undefined for a flow key that has no colon. */
  valueFrom: number | undefined;
  value: Syntax;
}

export interface Source {
  name: string;
  text: string;
  format: TextFormat;
  hasAliases: boolean;
}

export function positionIn({ name, text }: Pick<Source, 'name' | 'text'>, offset: number): string {
  const before = text.slice(0, offset);
  return `${name}:${before.split('\n').length}:${offset - before.lastIndexOf('\n')}`;
}

export const textOf = ({ source, start, end }: Syntax): string => source.text.slice(start, end);

export const resolved = (syntax: Syntax): Syntax => syntax.target ?? syntax;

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

export const mergeSources = ({ value }: SyntaxMember): Syntax[] =>
  resolved(value).kind === 'list' ? resolved(value).members.map(member => member.value) : [value];

/** Plain data, with a copy for each alias. `moves` gives lists another order. */
export function dataOf(written: Syntax, moves?: ReadonlyMap<Syntax, number[]>): unknown {
  const syntax = resolved(written);
  if (syntax.kind === 'scalar') return syntax.value;
  if (syntax.takeData && !moves) return syntax.takeData();
  if (syntax.kind === 'list') {
    const items = syntax.members.map(({ value }) => dataOf(value, moves));
    return moves?.get(syntax)?.map(index => items[index]) ?? items;
  }
  const object: JsonObject = {};
  for (const [key, { value }] of effectiveMembers(syntax)) setKey(object, key, dataOf(value, moves));
  return object;
}
