import { CellError, unguarded } from './numbers.js';

const MONTH = '(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\\.?';
const TIME = /[T ]\d{1,2}:\d\d(:\d\d([.,]\d+)?)? ?([AP]M|Z|UTC|[+-]\d\d:?\d\d)?$/i;
const EXCEL_EPOCH = Date.UTC(1899, 11, 30);

/** Each has groups for the year and for the month and day, or for those two in either order. */
const FORMS = [
  /^(?<year>\d{4})(?:\.0+)?$/,
  /^(?<year>\d{4})[-/.](?<month>\d\d?)[-/.](?<day>\d\d?)$/,
  /^(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)$/,
  /^(?<either>\d\d?)[-/.] ?(?<day>\d\d?)[-/.] ?(?<year>\d{4})$/,
  /^(?<either>\d\d?)\/(?<day>\d\d?)\/(?<year>\d\d)$/,
  new RegExp(`^(?<day>\\d\\d?)[- ]?${MONTH}[- ]?(?<year>\\d{4}|\\d\\d)$`, 'i'),
  new RegExp(`^(?:[a-z]+day, )?${MONTH} (?<day>\\d\\d?),? (?<year>\\d{4})$`, 'i'),
];

function findYear(text: string): number {
  if (/^[3-7]\d{4}([.,]\d+)?$/.test(text)) return new Date(EXCEL_EPOCH + parseInt(text) * 86_400_000).getUTCFullYear();
  for (const form of FORMS) {
    const groups = form.exec(text)?.groups;
    if (!groups) continue;
    const [year, day, month] = [groups.year, groups.day ?? 1, groups.month ?? groups.either ?? 1].map(Number);
    const isValid =
      Math.min(day, month) >= 1 && Math.max(day, month) <= 31 && (groups.either ? Math.min(day, month) : month) <= 12;
    return isValid ? year + (year < 100 ? 2000 : 0) : NaN;
  }
  return NaN;
}

/**
 * The year of a date in ISO, US, European or Excel form, or of a bare year. Since only the year is needed, the order
 * of day and month never has to be guessed.
 */
export function yearOf(text: string): number {
  const year = findYear(unguarded(text).normalize('NFKC').replace(TIME, ''));
  if (year >= 1900 && year <= 2200) return year;
  throw new CellError('is not a date or a year. Write it as 2019-01-01 or 2019.');
}
