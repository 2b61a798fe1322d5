import { CellError, unguarded } from './numbers.js';

const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');
const MONTH = `(?<name>${MONTHS.join('|')})[a-z]*\\.?`;
/** The time of day after a date. SAS parts the two with a colon, as in 01JAN2024:00:00:00. */
const TIME =
  /([T ]|(?<=[a-z]{3}\d\d(\d\d)?):)\d{1,2}:\d\d(:\d\d([.,]\d+)?)? ?([AP]M)? ?([A-Z]{1,4}|[+-]\d\d(:?\d\d)?)?$/i;
const DAY_MS = 86_400_000;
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

export interface DateParts {
  year: number;
  /** From 1. Both are 0 for a bare year. */
  month: number;
  day: number;
  /** Whether the month and the day could be the other way round, as in 01/04/2024. */
  isEitherOrder: boolean;
}

/** The parts of a date in ISO, US, European, SAS or Excel form, or of a bare year. Any four-digit year is accepted. */
export function dateParts(cell: string): DateParts | undefined {
  const text = unguarded(cell).normalize('NFKC').replace(TIME, '');
  if (/^[3-7]\d{4}([.,]\d+)?$/.test(text)) {
    const date = new Date(EXCEL_EPOCH + parseInt(text) * DAY_MS);
    return { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate(), isEitherOrder: false };
  }
  const groups = FORMS.find((form) => form.test(text))?.exec(text)?.groups;
  if (!groups) return undefined;
  const year = Number(groups.year) + (groups.year.length === 2 ? 2000 : 0);
  if (!groups.day) return { year, month: 0, day: 0, isEitherOrder: false };
  let month = groups.name ? MONTHS.indexOf(groups.name.toLowerCase()) + 1 : Number(groups.month ?? groups.either);
  let day = Number(groups.day);
  if (groups.either && month > 12) [month, day] = [day, month];
  if (month < 1 || month > 12 || day < 1 || day > 31) return undefined;
  return { year, month, day, isEitherOrder: groups.either !== undefined && day <= 12 && day !== month };
}

/**
 * The year of a date in ISO, US, European or Excel form, or of a bare year. Since only the year is needed, the order
 * of day and month never has to be guessed.
 */
export function yearOf(text: string): number {
  const year = dateParts(text)?.year ?? NaN;
  if (year >= 1900 && year <= 2200) return year;
  throw new CellError('is not a date or a year. Write it as 2019-01-01 or 2019.');
}

/** Days since 1970-01-01, which is how R counts dates, from the text that `momentText` gives. */
export function daysOf(text: string): number {
  const [, date, time = '00:00', zone = 'Z'] =
    /^(\d{4}-\d\d-\d\d)(?:[T ]([\d:.]+)([+-]\d\d:\d\d|Z)?)?$/.exec(text) ?? [];
  const days = Date.parse(`${date}T${time}${zone}`) / DAY_MS;
  if (Number.isNaN(days)) throw new CellError('is not a date, as the rest of its column is. Correct it.');
  return days;
}

/**
 * A typed file's date or time as ISO text. `milliseconds` are since 1970 in UTC, and `offset` is the minutes by which
 * its time zone is ahead of UTC. The text shows the local date, which is the one that the file's author saw.
 */
export function momentText(milliseconds: number, offset = 0): string {
  const local = new Date(Math.round(milliseconds) + offset * 60_000);
  if (Number.isNaN(local.getTime())) return '#DATE!';
  const text = local.toISOString().replace(/(\.000)?Z$/, '');
  if (offset === 0) return text.replace(/T00:00:00$/, '');
  return `${text}${offset < 0 ? '-' : '+'}${new Date(Math.abs(offset) * 60_000).toISOString().slice(11, 16)}`;
}
