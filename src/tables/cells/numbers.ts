import { InputError } from '../../common/errors.js';

/** A fault in one cell. The message follows the cell's quoted text: `"abc" is not a number. …`. */
export class CellError extends InputError {}

export type DecimalMark = 'point' | 'comma';

/** Undoes the ways that people keep a spreadsheet from altering a cell: `="007"` and `'007`. */
export function unguarded(text: string): string {
  return text[0] === '=' || text[0] === "'" ? text.replace(/^="(.*)"$|^'(?=[\d=+\-@])/s, '$1') : text;
}

/** A number as written, with its value under each decimal mark. NaN where that mark cannot be the one meant. */
export interface NumberReading {
  point: number;
  comma: number;
  isPercent: boolean;
}

const SHAPE = /^([+-]?)\$? ?([+-]?)([\d.,][\d.,' ]*?)(?:[eE]([+-]?\d{1,3}))? ?([%$]?)(-?)$/;
const DIGITS = {
  point: /^(\d*|[1-9]\d{0,2}([,' ])\d{3}(?:\2\d{3})*)(?:\.(\d*))?$/,
  comma: /^(\d*|[1-9]\d{0,2}([.' ])\d{3}(?:\2\d{3})*)(?:,(\d+))?$/,
};

/** Reads `$1,234`, `(500)`, `82.07%`, `1.2E+09`, `1.234,5` and the like; `undefined` for anything else. */
export function readNumber(cell: string): NumberReading | undefined {
  const text = unguarded(cell).normalize('NFKC').replace(/[−–]/g, '-').replace(/’/g, "'").replace(/^\$ +/, '$');
  if (text.length > 400) return undefined;
  if (/^(\$[-—]|[-—] ?\$)$/.test(text)) return { point: 0, comma: 0, isPercent: false };
  const bracketed = /^\$?\((.*)\)$/.exec(text)?.[1];
  const match = SHAPE.exec(bracketed ?? text);
  if (!match) return undefined;
  const [, before, after, body, exponent = '0', suffix, trailing] = match;
  const signs = before + after + trailing + (bracketed === undefined ? '' : '-');
  const valueWith = (mark: DecimalMark): number => {
    const [, whole, , fraction = ''] = DIGITS[mark].exec(body) ?? [];
    if (whole === undefined || whole + fraction === '') return NaN;
    const value = Number(`${whole.replace(/\D/g, '')}.${fraction}e${Number(exponent) - (suffix === '%' ? 2 : 0)}`);
    return signs === '-' ? 0 - value : value;
  };
  const reading = { point: valueWith('point'), comma: valueWith('comma'), isPercent: suffix === '%' };
  return signs.length < 2 && (Number.isFinite(reading.point) || Number.isFinite(reading.comma)) ? reading : undefined;
}

/** The only mark that a reading allows, if it allows just one. */
function markShown({ point, comma }: NumberReading): DecimalMark | undefined {
  return Number.isNaN(comma) ? 'point' : Number.isNaN(point) ? 'comma' : undefined;
}

/** The mark that most of the cells which show one show. */
export function prevailingMark(cells: readonly string[]): DecimalMark | undefined {
  const votes = { point: 0, comma: 0 };
  for (const cell of cells) {
    const reading = /[.,]/.test(cell) && readNumber(cell);
    const mark = reading && markShown(reading);
    if (mark) votes[mark]++;
    if (votes.point + votes.comma >= 200) break;
  }
  return votes.comma > votes.point ? 'comma' : votes.point > 0 ? 'point' : undefined;
}

/**
 * One table's way of writing numbers. `1,234` and `1.234` can each be read in two ways, so the whole table is held to
 * one decimal mark: the one its other cells show.
 */
export class Notation {
  constructor(
    public mark: DecimalMark | undefined,
    private readonly delimiter = ',',
  ) {}

  /** Whether a cell cannot be read until some other cell shows the decimal mark. */
  isUndecidedBy(text: string): boolean {
    const reading = !this.mark && this.delimiter !== ',' && readNumber(text);
    return Boolean(reading && reading.point !== reading.comma && !markShown(reading));
  }

  read(text: string): { value: number; isPercent: boolean } {
    const reading = readNumber(text);
    if (!reading) throw new CellError('is not a number. Correct it or, if it means "unknown", name it with --na.');
    const { isPercent } = reading;
    if (reading.point === reading.comma) return { value: reading.point, isPercent };
    const isUsual = this.delimiter === ',' || text.includes('$') || (this.delimiter !== ';' && !text.includes(','));
    this.mark ??= markShown(reading) ?? (isUsual ? 'point' : undefined);
    if (!this.mark) {
      throw new CellError(
        `could be ${reading.point} or ${reading.comma}. Give the decimal mark: --decimal point or --decimal comma.`,
      );
    }
    if (Number.isFinite(reading[this.mark])) return { value: reading[this.mark], isPercent };
    throw new CellError(
      `does not fit the decimal ${this.mark} of this file's other numbers. Write them all one way, or set --decimal.`,
    );
  }
}

/** A 32-bit float, which is Stata's usual type, holds every whole number only up to this. */
const EXACT_WHOLE = 2 ** 24;

/** The shortest decimal that is stored as this 32-bit float, so that −99.90000153 is the −99.9 that was typed. */
export function typedDecimal(stored: number): number {
  for (let scale = 1; scale <= 1e22; scale *= 10) {
    const decimal = Math.round(stored * scale) / scale;
    if (Math.fround(decimal) === stored) return decimal;
  }
  return stored;
}

/** Whether a whole number that was stored as a 32-bit float may have been rounded to fit. */
export function mayHaveLostDigits(text: string): boolean {
  return Math.abs(Number(text)) >= EXACT_WHOLE;
}

export const LOST_DIGITS =
  'was stored as a 32-bit float, which keeps only seven digits. Make the column again from its source, as text or a long.';
