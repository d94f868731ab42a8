/** How many of the sorted numbers are at most the limit. */
export function countUpTo(sorted: number[], limit: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((sorted[middle] as number) <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

const MARGIN = /[ \t]*/y;

/** The lines of a text. */
export class Lines {
  /** `ends` are the offsets behind the line breaks, where a parser has found them already. */
  constructor(
    private readonly text: string,
    private ends?: number[],
  ) {}

  /** The line and the column, counted from 0. */
  position(offset: number): { line: number; character: number } {
    const line = countUpTo(this.allEnds(), offset);
    return { line, character: offset - (this.allEnds()[line - 1] ?? 0) };
  }

  describe(offset: number): string {
    const { line, character } = this.position(offset);
    return `line ${line + 1}, column ${character + 1}`;
  }

  /** The text of a line, with its line break. */
  line(index: number): string {
    const start = index === 0 ? 0 : (this.allEnds()[index - 1] ?? this.text.length);
    return this.text.slice(start, this.allEnds()[index]);
  }

  start(offset: number): number {
    return offset === 0 ? 0 : this.text.lastIndexOf('\n', offset - 1) + 1;
  }

  /** The start of the next line. */
  after(offset: number): number {
    return this.text.indexOf('\n', offset) + 1 || this.text.length;
  }

  column(offset: number): number {
    return offset - this.start(offset);
  }

  /** The white space that the line starts with. */
  margin(offset: number): string {
    MARGIN.lastIndex = this.start(offset);
    return MARGIN.exec(this.text)?.[0] ?? '';
  }

  isFirstOnLine(offset: number): boolean {
    return this.margin(offset).length === this.column(offset);
  }

  /** The start of the comment lines that stand directly above and in the same column, or else of the line itself. */
  startWithComments(offset: number, earliest: number): number {
    let start = this.start(offset);
    while (start > earliest && this.commentColumn(start - 1) === this.column(offset)) start = this.start(start - 1);
    // The comment that opens a file is about the file.
    return start === 0 ? this.start(offset) : start;
  }

  /** The start of the first line after the offset that is no comment indented beyond the column. */
  afterWithComments(offset: number, column: number): number {
    let next = this.after(offset);
    while (next < this.text.length && this.commentColumn(next) > column) next = this.after(next);
    return next;
  }

  /** The first line from here on that is not blank. */
  skipBlank(lineStart: number): number {
    const pattern = /(?:[ \t]*\r?\n)*/y;
    pattern.lastIndex = lineStart;
    return lineStart + (pattern.exec(this.text)?.[0].length ?? 0);
  }

  private allEnds(): number[] {
    if (this.ends) return this.ends;
    const { text } = this;
    const mark = /^[^\n]*\r[^\n]/.test(text) ? '\r' : '\n';
    const ends = [];
    for (let at = text.indexOf(mark); at !== -1; at = text.indexOf(mark, at + 1)) ends.push(at + 1);
    this.ends = ends;
    return ends;
  }

  private commentColumn(offset: number): number {
    const { length } = this.margin(offset);
    return this.text[this.start(offset) + length] === '#' ? length : -1;
  }
}
