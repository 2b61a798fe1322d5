const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');
const MONTH = `(?<name>${MONTHS.join('|')})[a-z]*\\.?`;
/** The time of day after a date. SAS parts the two with a colon, as in 01JAN2024:00:00:00. */
const TIME =
  /([T ]|(?<=[a-z]{3}\d\d(\d\d)?):)\d{1,2}:\d\d(:\d\d([.,]\d+)?)? ?([AP]M)? ?([A-Z]{1,4}|[+-]\d\d(:?\d\d)?)?$/i;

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

export type DateOrder = 'month' | 'day';

export interface DateParts {
  year: number;
  /** From 1. Both are 0 for a bare year. */
  month: number;
  day: number;
  /** Whether the month and the day could be the other way round, as in 01/04/2024. */
  isEitherOrder: boolean;
  /** Which of the two comes first, where a date such as 23/04/2024 shows it. */
  first?: DateOrder;
}

/**
 * The parts of a date in ISO, US, European or SAS form, or of a bare year. Any four-digit year is accepted, and one of
 * two digits lies from 1969 to 2068, as in R.
 */
export function spelledDate(spelling: string): DateParts | undefined {
  const text = spelling.normalize('NFKC').replace(TIME, '');
  const groups = FORMS.find((form) => form.test(text))?.exec(text)?.groups;
  if (!groups) return undefined;
  const year = Number(groups.year) + (groups.year.length > 2 ? 0 : Number(groups.year) < 69 ? 2000 : 1900);
  if (!groups.day) return { year, month: 0, day: 0, isEitherOrder: false };
  let month = groups.name ? MONTHS.indexOf(groups.name.toLowerCase()) + 1 : Number(groups.month ?? groups.either);
  let day = Number(groups.day);
  const first = !groups.either ? undefined : month > 12 ? 'day' : day > 12 ? 'month' : undefined;
  if (first === 'day') [month, day] = [day, month];
  if (month < 1 || month > 12 || day < 1 || day > 31) return undefined;
  return { year, month, day, isEitherOrder: groups.either !== undefined && !first && day !== month, first };
}

/** Whether the month or the day comes first in these dates. It is `undefined` if none shows it, or if they disagree. */
export function dateOrderOf(spellings: Iterable<string>): DateOrder | undefined {
  const shown = new Set(Array.from(spellings).flatMap((text) => spelledDate(text)?.first ?? []));
  return shown.size === 1 ? [...shown][0] : undefined;
}

/**
 * The days from 1970-01-01 to a whole date, with any time of day as a fraction. It is `undefined` for other text, and
 * NaN for a date such as 01/04/2024 if `order` does not say how to read it.
 */
export function spelledDays(spelling: string, order?: DateOrder): number | undefined {
  const parts = spelledDate(spelling);
  if (!parts?.day || parts.year < 1600 || parts.year > 9999) return undefined;
  if (parts.isEitherOrder && !order) return NaN;
  const [month, day] = parts.isEitherOrder && order === 'day' ? [parts.day, parts.month] : [parts.month, parts.day];
  const [, hours = 0, minutes = 0, seconds = 0, half] =
    /(\d+):(\d+)(?::([\d.]+))? ?([AP]M)?/i.exec(TIME.exec(spelling)?.[0] ?? '') ?? [];
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  const date = new Date(Date.UTC(parts.year, month - 1, day, hour, Number(minutes), 0, Number(seconds) * 1000));
  return date.getUTCDate() === day ? date.getTime() / 86_400_000 : undefined;
}
