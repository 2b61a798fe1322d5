import { remembered } from '../../../common/remembered.js';
import { decodeText } from '../../containers/encoding.js';
import type { Cells } from '../../table.js';

export const [LF, CR, SPACE, QUOTE] = [0x0a, 0x0d, 0x20, 0x22];
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
/** A longer number could overflow. */
const MOST_DIGITS = 300;
const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));

/** The trimmed text of the cell between two positions. A quote just before it shows that the cell is a quoted one. */
export function textBetween(bytes: Buffer, start: number, end: number): string {
  // Some fixed-width exports pad their text with zero bytes.
  while (end > start && bytes[end - 1] === 0) end--;
  if (start === end) return '';
  if (end - start === 1 && bytes[start] > QUOTE && bytes[start] < 0x80) return String.fromCharCode(bytes[start]);
  let highBits = 0;
  for (let at = start; at < end; at++) highBits |= bytes[at];
  const text =
    highBits < 0x80 ? bytes.toString('latin1', start, end) : decodeText(bytes.subarray(start, end)).normalize();
  return (bytes[start - 1] === QUOTE && text.includes('"') ? text.replaceAll('""', '"') : text).trim();
}

/** All of a block's bytes as one text, from which long numbers are cut much faster than they are decoded one by one. */
const latin1Of = remembered((bytes: Buffer) => bytes.toString('latin1'));

/** Whether two cells have the same bytes, and the same byte before them, which tells whether they are quoted. */
function isSameCell(bytes: Buffer, start: number, end: number, otherStart: number, otherEnd: number): boolean {
  if (end - start !== otherEnd - otherStart) return false;
  for (let back = 1; back <= end - start + 1; back++) if (bytes[end - back] !== bytes[otherEnd - back]) return false;
  return true;
}

/**
 * One column of a block of CSV rows. Its cells stay as bytes until they are asked for, which is many times faster than
 * building every string. Cell `i` runs from `bounds[first + i * stride]` up to the entry after that.
 */
export class CsvCells implements Cells {
  private readonly last = { start: 0, end: 0, text: '' };

  constructor(
    private readonly bytes: Buffer,
    private readonly bounds: Int32Array,
    private readonly first: number,
    private readonly stride: number,
    readonly length: number,
  ) {}

  text(index: number): string {
    const at = this.first + index * this.stride;
    const { bytes, bounds, last } = this;
    const start = bounds[at];
    const end = bounds[at + 1];
    if (start === end) return '';
    // Dates and codes repeat from row to row, and comparing bytes is far cheaper than making a string.
    if (!isSameCell(bytes, start, end, last.start, last.end)) last.text = textBetween(bytes, start, end);
    last.start = start;
    last.end = end;
    return last.text;
  }

  plainNumbers(hasPoints: boolean): Float64Array {
    const { bytes, bounds, stride } = this;
    const values = new Float64Array(this.length);
    for (let i = 0, entry = this.first; i < values.length; i++, entry += stride) {
      const start = bounds[entry];
      const end = bounds[entry + 1];
      const first = start < end && bytes[start] === MINUS ? start + 1 : start;
      let value = 0;
      let point = end;
      let at = first;
      for (; at < end; at++) {
        const digit = bytes[at] - ZERO;
        if (digit >= 0 && digit <= 9) value = 10 * value + digit;
        else if (bytes[at] === POINT && hasPoints && point === end && at > first) point = at;
        else break;
      }
      if (start === end) values[i] = NaN;
      else if (at < end || first === end || end - first > MOST_DIGITS) values[i] = Infinity;
      else if (end - first > 15) values[i] = Number(latin1Of(bytes).slice(start, end));
      else {
        // Up to 15 digits are exact, and so is the power of ten, so their quotient is correctly rounded.
        if (point < end) value /= POWERS_OF_TEN[end - point - 1];
        values[i] = first > start ? 0 - value : value;
      }
    }
    return values;
  }
}
