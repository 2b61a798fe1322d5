import { InputError } from '../../../common/errors.js';
import { counted, quote } from '../../../common/text.js';
import type { Chunks } from '../../containers/bytes.js';
import type { Layout } from './layout.js';
import { CsvRecord, INCOMPLETE, MALFORMED } from './record.js';
import { decodeText } from '../../containers/encoding.js';
import { LIMITS, sizeText } from '../../limits.js';
import type { Visitor } from '../../table.js';

const LF = 0x0a;
const CR = 0x0d;
const SPACE = 0x20;
const QUOTE = 0x22;

/** Finds line ends of any kind by native search, remembering the next of each so that no byte is searched twice. */
class LineEnds {
  private nextLf = -1;
  private nextCr = -1;

  constructor(private readonly bytes: Buffer) {}

  /** The first line end at or after `start`, or the length if there is none. */
  after(start: number): number {
    if (this.nextLf < start) this.nextLf = this.find(LF, start);
    if (this.nextCr < start) this.nextCr = this.find(CR, start);
    return Math.min(this.nextLf, this.nextCr);
  }

  private find(byte: number, start: number): number {
    const at = this.bytes.indexOf(byte, start);
    return at < 0 ? this.bytes.length : at;
  }
}

/** Walks the data rows of a text table, one batch of bytes at a time. */
class Scanner {
  private readonly record: CsvRecord;
  private readonly delimiter: number;
  private readonly headerMark: number;

  constructor(
    private readonly name: string,
    private readonly layout: Layout,
    private readonly visitor: Visitor,
  ) {
    this.delimiter = layout.delimiter.charCodeAt(0);
    this.record = new CsvRecord(this.delimiter);
    this.record.row = layout.headerRow;
    this.headerMark = Buffer.from(layout.headerCells[0]).at(-1) ?? 0;
  }

  /** `bytes` start at the line end of the last row read. Returns the position of that of the last row read here. */
  scan(bytes: Buffer, isLast: boolean): number {
    const { record, visitor } = this;
    const lineEnds = new LineEnds(bytes);
    for (let at = 0; ;) {
      const start = at + (bytes[at] === CR && bytes[at + 1] === LF ? 2 : 1);
      if (start >= bytes.length) return at;
      if (visitor.wants) {
        const end = lineEnds.after(start);
        if (end === bytes.length && !isLast) return at;
        // A last line with no line end is always parsed, to see whether the file was cut off.
        if (!this.isWanted(bytes, start, end) && end < bytes.length) {
          record.row++;
          at = end;
          continue;
        }
      }
      const end = record.split(bytes, start, isLast);
      if (end === INCOMPLETE) return at;
      const problem = end === MALFORMED ? record.problem : this.shapeProblem(end === bytes.length);
      if (!problem) {
        record.row++;
        if (!this.isFiller()) visitor.row(record);
        at = end;
        continue;
      }
      // Only the first line is given up, so that an unclosed quote cannot swallow good rows.
      const lineEnd = lineEnds.after(start);
      if (lineEnd === bytes.length && !isLast && lineEnd - start <= LIMITS.rowBytes) return at;
      const value = decodeText(bytes.subarray(start, Math.min(lineEnd, start + 2000)));
      visitor.bad({ file: this.name, row: ++record.row, value, problem: `${problem} The row starts ${quote(value)}.` });
      if (lineEnd === bytes.length && !isLast) throw this.tooLong();
      at = lineEnd;
    }
  }

  tooLong(): InputError {
    const limit = sizeText(LIMITS.rowBytes);
    return new InputError(
      `${this.name}, row ${this.record.row + 1}: it is over the limit of ${limit}. Is this a table?`,
    );
  }

  private isWanted(bytes: Buffer, start: number, lineEnd: number): boolean {
    while (start < lineEnd && (bytes[start] === QUOTE || bytes[start] === SPACE)) start++;
    let end = start;
    while (end < lineEnd && bytes[end] !== this.delimiter) end++;
    while (end > start && (bytes[end - 1] === QUOTE || bytes[end - 1] === SPACE)) end--;
    return this.visitor.wants!(bytes, start, end);
  }

  private shapeProblem(isAtEnd: boolean): string | undefined {
    const { width } = this.record;
    const expected = this.layout.header.length;
    if (width === expected || this.isFiller()) return undefined;
    const counts = `it has ${counted(width, 'field')} where the header has ${expected}.`;
    if (isAtEnd && width < expected) return `${counts} The file seems cut off: get it again.`;
    return `${counts} Correct the row, quoting any cell that holds a ${quote(this.layout.delimiter)}.`;
  }

  /** A blank row, or the header again, as in files that were joined end to end. */
  private isFiller(): boolean {
    const { record } = this;
    const { headerCells } = this.layout;
    if (record.isBlank()) return true;
    if (record.width !== headerCells.length || record.lastByteOfFirstCell() !== this.headerMark) return false;
    return headerCells.every((cell, column) => record.text(column) === cell);
  }
}

export async function* scanCsv(name: string, chunks: Chunks, layout: Layout, visitor: Visitor): AsyncIterable<void> {
  const scanner = new Scanner(name, layout, visitor);
  let work = Buffer.alloc(0);
  let held = 0;
  let toSkip = layout.bodyStart;
  for await (const whole of chunks) {
    const chunk = whole.subarray(toSkip);
    toSkip = Math.max(0, toSkip - whole.length);
    if (held + chunk.length > work.length) work = Buffer.concat([work.subarray(0, held)], 2 * (held + chunk.length));
    held += chunk.copy(work, held);
    const done = scanner.scan(work.subarray(0, held), false);
    work.copyWithin(0, done, held);
    held -= done;
    if (held > LIMITS.rowBytes + 2) throw scanner.tooLong();
    yield;
  }
  scanner.scan(work.subarray(0, held), true);
  yield;
}
