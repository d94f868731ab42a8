import type { Syntax, SyntaxMember } from '../syntax.js';

/** A change to a key and its value, or to an item. */
export type MemberChange =
  | { kind: 'quote-key' }
  | { kind: 'rename'; key: string }
  | { kind: 'remove' }
  /** `a: 1` becomes `KEY: [{ a: 1 }, ...others]`. */
  | { kind: 'wrap'; key: string; others: unknown[] };

interface Item {
  value: unknown;
  /** Sorts it among the items that are added at one place. */
  rank?: string | undefined;
}

/** A change to a value. */
export type ValueChange =
  /** The scalar's text stays, as a string or as what it spells. */
  | { kind: 'quote' | 'unquote' }
  | { kind: 'set'; value: string }
  /** Adds an item to a list, by default at its end. A scalar becomes the first item of a new list. */
  | ({ kind: 'add'; before?: number } & Item)
  /** Gives a map a new list with this item. */
  | ({ kind: 'add-list'; key: string; before?: string } & Item)
  /** Makes one of all the maps under these keys, under the first key. Of a field that several have, one stays. */
  | { kind: 'join'; keys: string[] }
  /** Of a list, the keys are its indexes. */
  | { kind: 'order'; keys: string[] };

/** A small change to a text, as plain data. */
export type Change = MemberChange | ValueChange;

export const isOfMember = (change: Change): change is MemberChange =>
  ['quote-key', 'rename', 'remove', 'wrap'].includes(change.kind);

/** `at` is the offset of the member's key or dash, or of the value. */
export interface Patch {
  at: number;
  change: Change;
}

/** The changes to a text, by what they are made to. */
export class Changes {
  readonly ofMembers = new Map<SyntaxMember, MemberChange[]>();
  readonly ofValues = new Map<Syntax, ValueChange[]>();
  /** Each value that is changed, or holds a change. */
  readonly touched = new Set<Syntax>();
  /** The member that holds each of those but the root. */
  readonly places = new Map<Syntax, { member: SyntaxMember; holder: Syntax }>();

  constructor(root: Syntax, patches: readonly Patch[]) {
    const rankOf = ({ change }: Patch): string => ('rank' in change && change.rank) || '';
    const ranked = patches.filter(rankOf).sort((a, b) => rankOf(a).localeCompare(rankOf(b)));
    for (const patch of [...patches.filter(one => !rankOf(one)), ...ranked]) this.locate(root, patch);
  }

  onMember<Kind extends MemberChange['kind']>(member: SyntaxMember, kind: Kind): Of<Kind> | undefined {
    return this.ofMembers.get(member)?.find(change => change.kind === kind) as Of<Kind> | undefined;
  }

  onValue<Kind extends ValueChange['kind']>(value: Syntax, kind: Kind): Of<Kind>[] {
    return (this.ofValues.get(value)?.filter(change => change.kind === kind) ?? []) as Of<Kind>[];
  }

  private locate(holder: Syntax, { at, change }: Patch): void {
    this.touched.add(holder);
    if (!isOfMember(change) && holder.start === at) {
      this.ofValues.set(holder, [...(this.ofValues.get(holder) ?? []), change]);
      return;
    }
    const member = holder.members.findLast(({ start }) => start <= at);
    if (!member) throw new Error(`nothing starts at ${holder.source.lines.describe(at)}`);
    this.places.set(member.value, { member, holder });
    if (isOfMember(change) && member.keyStart === at)
      this.ofMembers.set(member, [...(this.ofMembers.get(member) ?? []), change]);
    else this.locate(member.value, { at, change });
  }
}

export type Of<Kind extends Change['kind']> = Change & { kind: Kind };

/** The members that `join` makes one of. The first takes in the others, so it is written as a block if any with its key is. */
export function membersToJoin(map: Syntax, keys: readonly string[]): SyntaxMember[] {
  const members = map.members.filter(({ key = '' }) => keys.includes(key));
  const named = members.filter(({ key }) => key === keys[0]);
  const first = named.find(({ value }) => !value.isFlow) ?? named[0];
  return first ? [first, ...members.filter(member => member !== first)] : [];
}
