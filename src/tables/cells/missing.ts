import { InputError } from '../../common/errors.js';
import { isMissing, quote } from '../../common/text.js';
import { CellError, readNumber, typedDecimal } from './numbers.js';

/** The user's own codes for a missing value. In one string they are parted by commas. */
export type NaCodes = string | number | readonly (string | number)[];

/** The text that a typed file's reader gives to a cell that has no usable value. */
export const UNCALCULATED = '#UNCALCULATED';
export const UNSUPPORTED = '#UNSUPPORTED';

const SPREADSHEET_ERROR = /^(#(N\/A|NAME\?|GETTING_DATA|[A-Z/0]{3,12}!)|#{4,}|Err:5\d\d)$/;

/** Python and Julia print these for a missing value. Among labels they may be real categories. */
const MISSING_AMONG_NUMBERS = new Set(['None', 'missing']);

/** Labels that often mean "unknown", though not always. */
const DOUBTFUL_LABEL = /^(None|[Mm]issing|MISSING|na|\?|[-–—]{1,3}|-9{2,4}(\.0)?)$/;

export function isDoubtfulLabel(text: string): boolean {
  return text.length <= 7 && DOUBTFUL_LABEL.test(text);
}

function faultIn(text: string): string | undefined {
  if (text[0] !== '#' && text[0] !== 'E') return undefined;
  if (text === UNCALCULATED) return 'is a formula that was never calculated. Recalculate the workbook, and save it.';
  if (text === UNSUPPORTED) return 'is not a number, a date or text. Convert the column to one of those.';
  if (!SPREADSHEET_ERROR.test(text)) return undefined;
  return `is a spreadsheet's error, not a value. Correct it or, if it means "unknown", give --na ${quote(text)}.`;
}

/** Decides which cells stand for a value that is not known. */
export class MissingCodes {
  private readonly texts: Set<string>;
  /** The user's codes that are numbers. They match however the number is written, so −99 matches `-99.0`. */
  readonly numbers: Set<number>;

  /** In a column of `single` precision, a code also matches the number that it would have been stored as. */
  constructor(na: NaCodes = [], precision?: 'single') {
    const codes = typeof na === 'string' ? na.split(',') : [na].flat();
    if (codes.some((code) => typeof code !== 'string' && typeof code !== 'number'))
      throw new InputError('The option na must be a list of codes, such as ["-99", "unknown"].');
    this.texts = new Set(codes.map((code) => String(code).normalize().trim()).filter(Boolean));
    const numbers = [...this.texts].map(Number).filter(Number.isFinite);
    this.numbers = new Set(precision ? numbers.map((code) => typedDecimal(Math.fround(code))) : numbers);
  }

  /** Whether a cell is empty or holds a code. `isAmongNumbers` says that its column is not one of labels. */
  has(text: string, isAmongNumbers: boolean): boolean {
    if (isMissing(text) || (isAmongNumbers && MISSING_AMONG_NUMBERS.has(text))) return true;
    return this.isUsers(text);
  }

  /** Whether a cell holds one of the user's own codes. */
  isUsers(text: string): boolean {
    if (this.texts.size === 0) return false;
    return this.texts.has(text) || (this.numbers.size > 0 && this.numbers.has(readNumber(text)?.point ?? NaN));
  }

  /** As `has`, but a cell that holds an error in place of a value is refused. */
  check(text: string, isAmongNumbers: boolean): boolean {
    if (this.has(text, isAmongNumbers)) return true;
    const fault = faultIn(text);
    if (fault) throw new CellError(fault);
    return false;
  }
}

/** Whether a cell holds an error, and so says nothing of its column's type. */
export function isFault(text: string): boolean {
  return faultIn(text) !== undefined;
}
