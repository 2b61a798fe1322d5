import { InputError } from '../../../common/errors.js';
import { counted, quote } from '../../../common/text.js';
import type { Chunks } from '../../containers/bytes.js';
import { CR, CsvCells, LF, QUOTE, SPACE } from './cells.js';
import type { CsvLayout } from './layout.js';
import { INCOMPLETE, MALFORMED, RecordSplitter } from './record.js';
import { decodeText } from '../../containers/encoding.js';
import { LIMITS, sizeText } from '../../limits.js';
import type { BadRow, Block, ScanOptions } from '../../table.js';

/** More than a usual row. */
const SEAM_BYTES = 2048;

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

function doubled(values: Int32Array): Int32Array<ArrayBuffer> {
  const longer = new Int32Array(2 * values.length);
  longer.set(values);
  return longer;
}

/** Walks the data rows of a text table, one batch of bytes at a time. */
class Scanner {
  private readonly record: RecordSplitter;
  private readonly delimiter: number;
  private readonly headerMark: number;
  /** The number of the last row read. */
  private row: number;
  /** The bytes for each row that the last batch kept, by which the next one's room is judged. */
  private rowBytes = SEAM_BYTES;

  constructor(
    private readonly name: string,
    private readonly layout: CsvLayout,
    private readonly columns: readonly number[],
    private readonly wants: ScanOptions['wants'],
  ) {
    this.delimiter = layout.delimiter.charCodeAt(0);
    this.record = new RecordSplitter(this.delimiter);
    this.row = layout.headerRow;
    this.headerMark = Buffer.from(layout.headerCells[0]).at(-1) ?? 0;
  }

  /** `bytes` start at the line end of the last row read, and so does the `rest` that is left for the next call. */
  scan(bytes: Buffer, isLast: boolean): { block: Block; rest: Buffer } {
    const { record, columns } = this;
    const lineEnds = new LineEnds(bytes);
    const stride = 2 * columns.length;
    const [rows, bad] = [[] as number[], [] as BadRow[]];
    let bounds = new Int32Array(stride * Math.ceil(bytes.length / this.rowBytes + 8));
    let at = 0;
    for (;;) {
      const start = at + (bytes[at] === CR && bytes[at + 1] === LF ? 2 : 1);
      if (start >= bytes.length) break;
      if (this.wants) {
        const end = lineEnds.after(start);
        if (end === bytes.length && !isLast) break;
        // A last line with no line end is always parsed, to see whether the file was cut off.
        if (!this.isWanted(bytes, start, end) && end < bytes.length) {
          this.row++;
          at = end;
          continue;
        }
      }
      const end = record.split(bytes, start, isLast);
      if (end === INCOMPLETE) break;
      const problem = end === MALFORMED ? record.problem : this.shapeProblem(end === bytes.length);
      if (problem) {
        // Only the first line is given up, so that an unclosed quote cannot swallow good rows.
        const lineEnd = lineEnds.after(start);
        const isUnfinished = lineEnd === bytes.length && !isLast;
        if (isUnfinished && lineEnd - start <= LIMITS.rowBytes) break;
        const value = decodeText(bytes.subarray(start, Math.min(lineEnd, start + 2000)));
        bad.push({ file: this.name, row: this.row + 1, value, problem: `${problem} The row starts ${quote(value)}.` });
        if (isUnfinished) break;
        [at, this.row] = [lineEnd, this.row + 1];
        continue;
      }
      this.row++;
      at = end;
      if (this.isFiller()) continue;
      if (rows.length * stride === bounds.length) bounds = doubled(bounds);
      record.copyBounds(columns, bounds, rows.length * stride);
      rows.push(this.row);
    }
    if (rows.length > 0) this.rowBytes = at / rows.length;
    const cells = columns.map((_, i) => new CsvCells(bytes, bounds, 2 * i, stride, rows.length));
    return { block: { rows, columns: cells.slice(1), labels: cells[0], bad }, rest: bytes.subarray(at) };
  }

  tooLong(): InputError {
    const limit = sizeText(LIMITS.rowBytes);
    return new InputError(`${this.name}, row ${this.row + 1}: it is over the limit of ${limit}. Is this a table?`);
  }

  private isWanted(bytes: Buffer, start: number, lineEnd: number): boolean {
    while (start < lineEnd && (bytes[start] === QUOTE || bytes[start] === SPACE)) start++;
    let end = start;
    while (end < lineEnd && bytes[end] !== this.delimiter) end++;
    while (end > start && (bytes[end - 1] === QUOTE || bytes[end - 1] === SPACE)) end--;
    return this.wants!(bytes, start, end);
  }

  private shapeProblem(isAtEnd: boolean): string | undefined {
    const { width } = this.record;
    const expected = this.layout.header.length;
    if (width === expected || this.isFiller()) return undefined;
    const counts = `it has ${counted(width, 'field')} where the header has ${expected}.`;
    const delimiter = quote(this.layout.delimiter);
    if (isAtEnd && width < expected) return `${counts} The file seems cut off: get it again.`;
    if (this.row === this.layout.headerRow && width === expected + 1)
      return `${counts} Name every column in the header, or quote any cell that holds a ${delimiter}.`;
    return `${counts} Correct the row, quoting any cell that holds a ${delimiter}.`;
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

export async function* scanCsv(
  name: string,
  chunks: Chunks,
  layout: CsvLayout,
  columns: readonly number[],
  { wants }: ScanOptions,
): AsyncIterable<Block> {
  if (layout.refusal) throw layout.refusal;
  const scanner = new Scanner(name, layout, [0, ...columns], wants);
  let unread: Buffer = Buffer.alloc(0);
  let toSkip = layout.bodyStart;
  for await (const chunk of chunks) {
    const fresh = chunk.subarray(toSkip);
    toSkip = Math.max(0, toSkip - chunk.length);
    // Copying a whole chunk would be slow, so only its start is joined to the row that the last chunk left unfinished.
    const joined = Math.min(fresh.length, SEAM_BYTES);
    const seam = scanner.scan(Buffer.concat([unread, fresh.subarray(0, joined)]), false);
    unread = seam.rest;
    yield seam.block;
    if (joined < fresh.length) {
      const isPastSeam = unread.length <= joined;
      const bytes = isPastSeam
        ? fresh.subarray(joined - unread.length)
        : Buffer.concat([unread, fresh.subarray(joined)]);
      const { block, rest } = scanner.scan(bytes, false);
      unread = rest;
      yield block;
    }
    if (unread.length > LIMITS.rowBytes + 2) throw scanner.tooLong();
  }
  yield scanner.scan(unread, true).block;
}
