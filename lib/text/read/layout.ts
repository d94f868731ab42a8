import { FEW_MEMBERS, type Source, type Syntax, type SyntaxMember } from '../syntax.js';

// The numbers kept for each value. `AFTER` is the row behind its last descendant.
const [MEMBER_START, KEY_START, KEY_END, VALUE_FROM, START, END, AFTER, FORM, WIDTH] = [0, 1, 2, 3, 4, 5, 6, 7, 8];

export const FORMS = { scalar: 0, alias: 1, map: 2, list: 3, flowMap: 4, flowList: 5 };
const KINDS = ['scalar', 'alias', 'map', 'list', 'map', 'list'] as const;
export const ABSENT = -1;

const jsonKey = (written: string): string => (written.includes('\\') ? JSON.parse(written) : written.slice(1, -1));

/** Where each value of a text stands, one row each in written order. Nodes are made only for those that are asked for. */
export class Layout {
  /** By row, from YAML's readers. Those of JSON follow from its text and data. */
  readonly keys: (string | undefined)[] = [];
  readonly values: unknown[] = [];
  readonly mergeRows = new Set<number>();
  readonly aliasTargets = new Map<number, number>();
  size = 0;
  private cells: Int32Array;
  private readonly nodes: (Syntax | undefined)[] = [];

  constructor(readonly source: Source) {
    // Descriptions have a value for every 40 characters or so.
    this.cells = new Int32Array((2 + Math.ceil(source.text.length / 32)) * WIDTH);
  }

  /** Says where the key or dash of the next value is. */
  member(start: number, keyStart: number, keyEnd: number, valueFrom: number): void {
    const at = this.size * WIDTH;
    this.cells[at + MEMBER_START] = start;
    this.cells[at + KEY_START] = keyStart;
    this.cells[at + KEY_END] = keyEnd;
    this.cells[at + VALUE_FROM] = valueFrom;
  }

  /** Starts a value, and returns its row. Its members are those added before it is closed. */
  open(form: number, start: number): number {
    const at = this.size * WIDTH;
    if (at + WIDTH === this.cells.length) {
      const larger = new Int32Array(this.cells.length * 2);
      larger.set(this.cells);
      this.cells = larger;
    }
    this.cells[at + FORM] = form;
    this.cells[at + START] = start;
    return this.size++;
  }

  close(row: number, end: number): void {
    this.cells[row * WIDTH + END] = end;
    this.cells[row * WIDTH + AFTER] = this.size;
  }

  cell(row: number, field: number): number {
    return this.cells[row * WIDTH + field] as number;
  }

  node(row: number, value = this.values[row]): Syntax {
    // At its full length, the list stays quick to index.
    if (this.nodes.length < this.size) this.nodes.length = this.size;
    this.nodes[row] ??= new RowSyntax(this, row, value);
    return this.nodes[row];
  }

  membersOf(holder: number, syntax: Syntax): SyntaxMember[] {
    const members: SyntaxMember[] = [];
    for (let row = holder + 1; row < this.cell(holder, AFTER); row = this.cell(row, AFTER))
      members.push(this.memberAt(row, syntax, members.length));
    return members;
  }

  /** Undefined also where the answer takes all the members: among many, behind a merge key or an escape. */
  find(holder: number, map: Syntax, key: string): SyntaxMember | undefined {
    const { text } = this.source;
    let found: number | undefined;
    let count = 0;
    for (let row = holder + 1; row < this.cell(holder, AFTER); row = this.cell(row, AFTER)) {
      if (++count > FEW_MEMBERS) return undefined;
      const start = this.cell(row, KEY_START);
      const isJsonKey = this.keys.length === 0 && this.cell(row, KEY_END) - start === key.length + 2;
      if (isJsonKey ? text.startsWith(key, start + 1) : this.keys[row] === key) found = row;
    }
    if (found === undefined || this.mergeRows.has(found) || key.includes('\\')) return undefined;
    return this.memberAt(found, map, 0);
  }

  private memberAt(row: number, { kind, value: data }: Syntax, index: number): SyntaxMember {
    const { text, format } = this.source;
    const keyStart = this.cell(row, KEY_START);
    const keyEnd = this.cell(row, KEY_END);
    const written = kind === 'map' ? text.slice(keyStart, keyEnd) : undefined;
    const key: string | undefined = written === undefined ? undefined : (this.keys[row] ?? jsonKey(written));
    const value = this.values.length > 0 ? this.values[row] : (data as never)[key ?? index];
    return {
      key,
      keyText: format === 'yaml' ? written : undefined,
      isMerge: this.mergeRows.has(row),
      start: this.cell(row, MEMBER_START),
      keyStart,
      keyEnd,
      valueFrom: this.cell(row, VALUE_FROM) === ABSENT ? undefined : this.cell(row, VALUE_FROM),
      value: this.node(row, value),
    };
  }
}

class RowSyntax implements Syntax {
  readonly kind: Syntax['kind'];
  readonly source: Source;
  readonly start: number;
  readonly end: number;
  readonly isFlow: boolean;
  private known: SyntaxMember[] | undefined = undefined;

  constructor(
    private readonly layout: Layout,
    private readonly row: number,
    readonly value: unknown,
  ) {
    this.kind = KINDS[layout.cell(row, FORM)] ?? 'scalar';
    this.source = layout.source;
    this.start = layout.cell(row, START);
    this.end = layout.cell(row, END);
    this.isFlow = layout.cell(row, FORM) >= FORMS.flowMap;
  }

  get members(): SyntaxMember[] {
    this.known ??= this.layout.membersOf(this.row, this);
    return this.known;
  }

  find(key: string): SyntaxMember | undefined {
    return this.known ? undefined : this.layout.find(this.row, this, key);
  }

  get target(): Syntax | undefined {
    const row = this.kind === 'alias' ? this.layout.aliasTargets.get(this.row) : undefined;
    return row === undefined ? undefined : this.layout.node(row);
  }
}
