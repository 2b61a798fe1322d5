import { asNumbers, type Column, type Columns, DAY_MS, numberColumn, plainColumns } from '../../../common/column.js';
import { mapRepeated } from '../../../common/columns.js';
import { dateParts } from '../../../tables/cells/dates.js';
import { CellError } from '../../../tables/cells/numbers.js';

const DAYS_IN_MONTH = 365.25 / 12;

/**
 * A date as the number YYYYMMDD, with 0000 after a bare year. Whether 01/04/2024 is in January or April can be told
 * only from the table's other dates, so any date that ends in its year is kept in its written order and marked by a
 * minus sign.
 */
export function codeOfDate(text: string): number {
  const parts = dateParts(text);
  if (!parts) throw new CellError('is not a date or a year. Write it as 2019-01-01 or 2019.');
  const [, first, second] = /^\D{0,2}(\d\d?)[-/.] ?(\d\d?)[-/.]/.exec(text) ?? [];
  if (first) return -(parts.year * 10_000 + Number(first) * 100 + Number(second));
  return parts.year * 10_000 + parts.month * 100 + parts.day;
}

const yearOfCode = (code: number): number => Math.floor(Math.abs(code) / 10_000);
const firstOfCode = (code: number): number => Math.floor(Math.abs(code) / 100) % 100;
const secondOfCode = (code: number): number => Math.abs(code) % 100;

/** The year of each coded date. */
export function yearsOf(codes: Column): Column {
  return numberColumn(mapRepeated(asNumbers(codes), yearOfCode));
}

/** Whether a table writes the day before the month. It is `undefined` if its dates do not show, or show both orders. */
function isDayFirst(columns: readonly Float64Array[]): boolean | undefined {
  const has = (part: (code: number) => number): boolean =>
    columns.some((codes) => codes.some((code) => code < 0 && part(code) > 12));
  return has(firstOfCode) === has(secondOfCode) ? undefined : has(firstOfCode);
}

/** Days since 1970. It is NaN for a bare year, and for a date whose day and month cannot be told apart. */
function dayOf(code: number, dayFirst: boolean | undefined): number {
  const [first, second] = [firstOfCode(code), secondOfCode(code)];
  const isInDoubt = code < 0 && dayFirst === undefined && first !== second && Math.max(first, second) <= 12;
  if (!(first > 0) || isInDoubt) return NaN;
  const isSwapped = code < 0 && (first > 12 || (dayFirst === true && second <= 12));
  return Date.UTC(yearOfCode(code), (isSwapped ? second : first) - 1, isSwapped ? first : second) / DAY_MS;
}

/**
 * What a filing's three dates say of its plan year. `period_begins` and `period_ends` are days since 1970. A valuation
 * counts as made at the year's end if it falls in the second half of the plan year. It is unknown if it lies outside
 * it.
 */
export function periodColumns(begin: Float64Array, end?: Float64Array, valuation?: Float64Array): Columns {
  const dayFirst = isDayFirst([begin, end, valuation].filter((codes) => codes !== undefined));
  const [begins, ends, valued] = [begin, end, valuation].map((codes) =>
    codes ? mapRepeated(codes, (code) => dayOf(code, dayFirst)) : new Float64Array(begin.length).fill(NaN),
  );
  // A plan year lasts at most 53 weeks, so any other end is mistyped.
  ends.forEach((day, row) => {
    if (!(day >= begins[row] && day - begins[row] < 371)) ends[row] = NaN;
  });
  const lengthOf = (row: number): number => ends[row] - begins[row] || 365;
  const elapsed = valued.map((day, row) => {
    const days = day - begins[row];
    return days >= -1 && days <= lengthOf(row) + 1 ? days : NaN;
  });
  return plainColumns({
    period_begins: begins,
    period_ends: ends,
    begin_month: mapRepeated(begins, (day) => new Date(day * DAY_MS).getUTCMonth() + 1),
    plan_year_months: ends.map((day, row) => Math.max(1, Math.round((day + 1 - begins[row]) / DAYS_IN_MONTH))),
    year_end_valuation: elapsed.map((days, row) => (Number.isNaN(days) ? NaN : Number(2 * days > lengthOf(row)))),
    // To the nearest half month, so that the year's last day is twelve months on.
    months_to_valuation: elapsed.map((days) => Math.round((2 * days) / DAYS_IN_MONTH) / 2),
  });
}
