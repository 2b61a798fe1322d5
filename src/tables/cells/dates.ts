import { DAY_MS } from '../../common/column.js';
import { type DateParts, spelledDate } from '../../common/dates.js';
import { CellError, unguarded } from './numbers.js';

const EXCEL_EPOCH = Date.UTC(1899, 11, 30);

/** The parts of a cell's date, which may also be Excel's count of days. */
export function dateParts(cell: string): DateParts | undefined {
  const text = unguarded(cell).normalize('NFKC');
  if (!/^[3-7]\d{4}([.,]\d+)?$/.test(text)) return spelledDate(text);
  const date = new Date(EXCEL_EPOCH + parseInt(text) * DAY_MS);
  return { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate(), isEitherOrder: false };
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

/** Days since 1970-01-01, as R counts them, from the text that `momentText` gives. A time is that of its own zone. */
export function daysOf(text: string): number {
  const [, date, time = '00:00'] = /^(\d{4}-\d\d-\d\d)(?:[T ]([\d:.]+)(?:[+-]\d\d:\d\d|Z)?)?$/.exec(text) ?? [];
  const days = Date.parse(`${date}T${time}Z`) / DAY_MS;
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

/** Zones change their offset only on a quarter hour. */
const QUARTER_HOUR_MS = 900_000;

/** The minutes in an offset such as "+05:30" or "GMT-4". */
function minutesIn(offset: string): number {
  const [, sign, hours = '0', minutes = '0'] = /([+-])(\d\d?):?(\d\d)?/.exec(offset) ?? [];
  return (sign === '-' ? -1 : 1) * (60 * Number(hours) + Number(minutes)) + 0;
}

/** Turns milliseconds since 1970 into ISO text in a zone, which is a name such as America/New_York or an offset. */
export function momentsIn(zone?: string | null): (milliseconds: number) => string {
  if (!zone || /^([+-]|UTC$|Z$)/.test(zone)) {
    const offset = minutesIn(zone ?? '');
    return (milliseconds) => momentText(milliseconds, offset);
  }
  const format = new Intl.DateTimeFormat('en-US', { timeZone: zone, timeZoneName: 'longOffset', year: 'numeric' });
  const offsets = new Map<number, number>();
  return (milliseconds) => {
    const quarter = Math.floor(milliseconds / QUARTER_HOUR_MS);
    const isDate = !Number.isNaN(new Date(milliseconds).getTime());
    if (isDate && !offsets.has(quarter)) offsets.set(quarter, minutesIn(format.format(milliseconds)));
    return momentText(milliseconds, offsets.get(quarter));
  };
}
