import { decodeText } from '../../containers/encoding.js';
import { LIMITS, sizeText } from '../../limits.js';
import type { Cursor } from '../../table.js';

const LF = 0x0a;
const CR = 0x0d;
const SPACE = 0x20;
const QUOTE = 0x22;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));

export const INCOMPLETE = -1;
export const MALFORMED = -2;

const PROBLEMS = {
  unclosed: 'a quote is opened and not closed. Close it or, if the file was cut off, get it again.',
  strayQuote:
    'a quote is unclosed, or text follows a closing quote. Close the quote, and double any quote inside a cell.',
  longField: `a field is over the limit of ${sizeText(LIMITS.fieldBytes)}. Look for an unclosed quote.`,
  wide: `it has more than ${LIMITS.columns} columns, which is the limit.`,
};

/**
 * Splits one RFC 4180 record in place. Cells stay as bytes until they are asked for, which is many times faster than
 * building every string. Spaces around a quoted cell are allowed.
 */
export class CsvRecord implements Cursor {
  row = 0;
  width = 0;
  /** Why the last record was MALFORMED. */
  problem = '';
  private bytes: Buffer = Buffer.alloc(0);
  private readonly starts = new Int32Array(LIMITS.columns + 1);
  private readonly ends = new Int32Array(LIMITS.columns + 1);
  private readonly quoted = new Uint8Array(LIMITS.columns + 1);

  constructor(private readonly delimiter: number) {}

  /** Returns the position of the record's line end (or of the end of the last bytes), INCOMPLETE or MALFORMED. */
  split(bytes: Buffer, start: number, isLast: boolean): number {
    const { delimiter, starts, ends, quoted } = this;
    const { length } = bytes;
    const { fieldBytes } = LIMITS;
    this.bytes = bytes;
    for (let cell = 0, at = start; cell < starts.length; cell++, at++) {
      while (at < length && bytes[at] === SPACE) at++;
      const isQuoted = at < length && bytes[at] === QUOTE;
      const from = isQuoted ? ++at : at;
      for (; at < length; at++) {
        const byte = bytes[at];
        if (!isQuoted) {
          if (byte === delimiter || byte === LF || byte === CR) break;
        } else if (byte === QUOTE) {
          if (at + 1 === length || bytes[at + 1] !== QUOTE) break;
          at++;
        }
      }
      if (at - from > fieldBytes) return this.malformed(PROBLEMS.longField);
      starts[cell] = from;
      ends[cell] = at;
      quoted[cell] = isQuoted ? 1 : 0;
      if (isQuoted) {
        if (at === length) return isLast ? this.malformed(PROBLEMS.unclosed) : INCOMPLETE;
        do at++;
        while (at < length && bytes[at] === SPACE);
      }
      if (at < length && bytes[at] === delimiter) continue;
      if (at === length && !isLast) return INCOMPLETE;
      if (at < length && bytes[at] !== LF && bytes[at] !== CR) return this.malformed(PROBLEMS.strayQuote);
      this.width = cell + 1;
      return at;
    }
    return this.malformed(PROBLEMS.wide);
  }

  private malformed(problem: string): number {
    this.problem = problem;
    return MALFORMED;
  }

  text(column: number): string {
    const { bytes } = this;
    const start = this.starts[column];
    const end = this.ends[column];
    if (start === end) return '';
    let highBits = 0;
    for (let at = start; at < end; at++) highBits |= bytes[at];
    const text =
      highBits < 0x80 ? bytes.toString('latin1', start, end) : decodeText(bytes.subarray(start, end)).normalize();
    return (this.quoted[column] && text.includes('"') ? text.replaceAll('""', '"') : text).trim();
  }

  plain(column: number, hasPoints: boolean): number {
    const { bytes } = this;
    const start = this.starts[column];
    const end = this.ends[column];
    if (start === end) return NaN;
    const first = bytes[start] === MINUS ? start + 1 : start;
    let value = 0;
    let point = end;
    for (let at = first; at < end; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >= 0 && digit <= 9) value = 10 * value + digit;
      else if (bytes[at] === POINT && hasPoints && point === end && at > first) point = at;
      else return Infinity;
    }
    if (first === end) return Infinity;
    // Up to 15 digits are exact, and so is the power of ten, so their quotient is correctly rounded.
    if (end - first > 15) return Number(bytes.toString('latin1', start, end));
    if (point < end) value /= POWERS_OF_TEN[end - point - 1];
    return first > start ? 0 - value : value;
  }

  /** Whether the record holds nothing, or only the end-of-file mark of DOS. */
  isBlank(): boolean {
    for (let column = 0; column < this.width; column++) {
      const byte = this.starts[column] < this.ends[column] ? this.bytes[this.starts[column]] : 0;
      if (byte > SPACE && byte < 0x80) return false;
      if (byte > 0 && this.text(column) !== '' && this.text(column) !== '\x1a') return false;
    }
    return true;
  }

  /** The last byte of the first cell: a cheap way to rule out that the record repeats the header. */
  lastByteOfFirstCell(): number {
    return this.ends[0] > this.starts[0] ? this.bytes[this.ends[0] - 1] : 0;
  }

  cells(): string[] {
    return Array.from({ length: this.width }, (_, column) => this.text(column));
  }
}
