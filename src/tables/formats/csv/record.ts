import { LIMITS, sizeText } from '../../limits.js';
import { CR, LF, QUOTE, SPACE, textBetween } from './cells.js';

export const INCOMPLETE = -1;
export const MALFORMED = -2;

/** No byte above this means anything to the splitter, unless it is the delimiter. */
const LAST_SPECIAL = QUOTE;

const PROBLEMS = {
  unclosed: 'a quote is opened and not closed. Close it or, if the file was cut off, get it again.',
  strayQuote:
    'a quote is unclosed, or text follows a closing quote. Close the quote, and double any quote inside a cell.',
  longField: `a field is over the limit of ${sizeText(LIMITS.fieldBytes)}. Look for an unclosed quote.`,
  wide: `it has more than ${LIMITS.columns} columns, which is the limit.`,
};

/**
 * Finds the cells of one RFC 4180 record after another. Spaces around a quoted cell are allowed. Each split overwrites
 * the last, so whoever has a splitter keeps it private, and hands out only copies of what it found.
 */
export class RecordSplitter {
  width = 0;
  /** Why the last record was MALFORMED. */
  problem = '';
  private bytes: Buffer = Buffer.alloc(0);
  private readonly starts = new Int32Array(LIMITS.columns + 1);
  private readonly ends = new Int32Array(LIMITS.columns + 1);

  constructor(private readonly delimiter: number) {}

  /** Returns the position of the record's line end (or of the end of the last bytes), INCOMPLETE or MALFORMED. */
  split(bytes: Buffer, start: number, isLast: boolean): number {
    const { delimiter, starts, ends } = this;
    const padding = delimiter === SPACE ? -1 : SPACE;
    const { length } = bytes;
    const { fieldBytes } = LIMITS;
    this.bytes = bytes;
    for (let cell = 0, at = start; cell < starts.length; cell++, at++) {
      // Most cells are short and have no quote, space or line end, so a run of those is split with no further check.
      const stop = Math.min(length, at + Math.min(LIMITS.columns - cell, fieldBytes));
      for (let next = at; next < stop; next++) {
        const byte = bytes[next];
        if (byte === delimiter) {
          starts[cell] = at;
          ends[cell++] = next;
          at = next + 1;
        } else if (byte <= LAST_SPECIAL) break;
      }
      while (at < length && bytes[at] === padding) at++;
      const isQuoted = at < length && bytes[at] === QUOTE;
      const from = isQuoted ? ++at : at;
      if (isQuoted) {
        for (; at < length; at++) {
          if (bytes[at] !== QUOTE) continue;
          if (at + 1 === length || bytes[at + 1] !== QUOTE) break;
          at++;
        }
      } else {
        for (; at < length; at++) {
          const byte = bytes[at];
          if (byte === delimiter || (byte <= CR && (byte === LF || byte === CR))) break;
        }
      }
      if (at - from > fieldBytes) return this.malformed(PROBLEMS.longField);
      starts[cell] = from;
      ends[cell] = at;
      if (isQuoted) {
        if (at === length) return isLast ? this.malformed(PROBLEMS.unclosed) : INCOMPLETE;
        do at++;
        while (at < length && bytes[at] === padding);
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
    return textBetween(this.bytes, this.starts[column], this.ends[column]);
  }

  /** Copies where each of these columns starts and ends into `bounds`, from `at` on. */
  copyBounds(columns: readonly number[], bounds: Int32Array, at: number): void {
    for (let i = 0; i < columns.length; i++) {
      bounds[at++] = this.starts[columns[i]];
      bounds[at++] = this.ends[columns[i]];
    }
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
}

const lineSplitters = new Map<string, RecordSplitter>();

/** The cells of one line of text, or `undefined` if its quotes are out of order. */
export function wellFormedCells(line: string, delimiter: string): string[] | undefined {
  if (!lineSplitters.has(delimiter)) lineSplitters.set(delimiter, new RecordSplitter(delimiter.charCodeAt(0)));
  const [splitter, bytes] = [lineSplitters.get(delimiter)!, Buffer.from(line)];
  if (splitter.split(bytes, 0, true) !== bytes.length) return undefined;
  const cells = [];
  for (let column = 0; column < splitter.width; column++) cells.push(splitter.text(column));
  return cells;
}
