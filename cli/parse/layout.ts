import type { IRange } from '@stoplight/types';
import { countUpTo } from '../../lib/document/collections.js';
import type { Key } from '../../lib/text/json.js';

// The numbers kept for each value.
const [START, END, AFTER, KEY_START, KEY_END, WIDTH] = [0, 1, 2, 3, 4, 5];
const NO_KEY = -1;

/** Where each value of a file stands, as a flat list in written order. Lines are worked out only for findings. */
export class Layout {
  private cells = new Int32Array(1024 * WIDTH);
  private size = 0;
  private readonly members = new Map<number, Map<string, number>>();
  private lineStarts: number[] | undefined;

  constructor(
    private readonly text: string,
    private readonly readKey: (written: string) => string,
  ) {}

  /** Starts a value. Its members are those added before it is closed. */
  open(start: number, keyStart = NO_KEY, keyEnd = NO_KEY): number {
    const at = this.size++ * WIDTH;
    if (at === this.cells.length) {
      const larger = new Int32Array(at * 2);
      larger.set(this.cells);
      this.cells = larger;
    }
    this.cells[at + START] = start;
    this.cells[at + KEY_START] = keyStart;
    this.cells[at + KEY_END] = keyEnd;
    return this.size - 1;
  }

  close(value: number, end: number): void {
    this.cells[value * WIDTH + END] = end;
    this.cells[value * WIDTH + AFTER] = this.size;
  }

  /** The range that Spectral's JSON parser gives: the value itself, or the nearest that exists. */
  jsonRange(path: readonly Key[], closest: boolean): IRange | undefined {
    const [value, steps] = this.find(path);
    return steps === path.length || closest ? this.range(this.cell(value, START), this.cell(value, END)) : undefined;
  }

  /** The range that Spectral's YAML parser gives: a collection runs from its key to the end of its last value. */
  yamlRange(path: readonly Key[], isCollection: boolean): IRange | undefined {
    const [value, steps] = this.find(path);
    if (steps < path.length) return undefined;
    const keyEnd = this.cell(value, KEY_END);
    let start = isCollection && keyEnd !== NO_KEY ? keyEnd + 1 : this.cell(value, START);
    if (value === 0 && start === this.text.indexOf('\n') + 1) start = 0;
    return this.range(start, this.cell(this.cell(value, AFTER) - 1, END));
  }

  range(start: number, end: number): IRange {
    return { start: this.position(start), end: this.position(end) };
  }

  private cell(value: number, field: number): number {
    return this.cells[value * WIDTH + field] as number;
  }

  /** The deepest value on the path, and how many steps lead to it. */
  private find(path: readonly Key[]): [value: number, steps: number] {
    let value = 0;
    for (const [steps, key] of path.entries()) {
      const member = this.membersOf(value).get(String(key));
      if (member === undefined) return [value, steps];
      value = member;
    }
    return [value, path.length];
  }

  private membersOf(value: number): Map<string, number> {
    let members = this.members.get(value);
    if (members) return members;
    members = new Map();
    for (let member = value + 1; member < this.cell(value, AFTER); member = this.cell(member, AFTER)) {
      const keyStart = this.cell(member, KEY_START);
      members.set(
        keyStart === NO_KEY
          ? String(members.size)
          : this.readKey(this.text.slice(keyStart, this.cell(member, KEY_END))),
        member,
      );
    }
    this.members.set(value, members);
    return members;
  }

  private position(offset: number): IRange['start'] {
    this.lineStarts ??= lineStartsOf(this.text);
    const line = countUpTo(this.lineStarts, offset);
    return { line, character: offset - (this.lineStarts[line - 1] ?? 0) };
  }
}

/** The offset of each line but the first, as Spectral's YAML parser lists them. */
export function lineStartsOf(text: string): number[] {
  const starts: number[] = [];
  for (let at = text.indexOf('\n'); at !== -1; at = text.indexOf('\n', at + 1)) starts.push(at + 1);
  starts.push(text.length + 1);
  return starts;
}
