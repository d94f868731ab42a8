/** Offsets of lines in a text that ends with a line break. */
export class Lines {
  constructor(private readonly text: string) {}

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
    const pattern = /[ \t]*/y;
    pattern.lastIndex = this.start(offset);
    return pattern.exec(this.text)?.[0] ?? '';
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

  /** Whether the line is neither blank, nor a comment, nor half of an explicit pair. The end of the text counts. */
  hasContent(offset: number): boolean {
    const pattern = /[ \t]*[#?:\r\n]/y;
    pattern.lastIndex = offset;
    return !pattern.test(this.text);
  }

  private commentColumn(offset: number): number {
    const { length } = this.margin(offset);
    return this.text[this.start(offset) + length] === '#' ? length : -1;
  }
}
