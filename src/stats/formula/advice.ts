import { listed, quote } from '../../common/text.js';
import { OPERATIONS } from './expression.js';
import { FormulaFault } from './tokens.js';

const ARITHMETIC = Object.keys(OPERATIONS).filter((name) => /^\w/.test(name));
const FUNCTIONS = ['I', 'factor', 'relevel', 'poly', 'offset', 'lag', 'is.na', 'startsWith', 'as.Date', ...ARITHMETIC];

/** Functions of R, Stata and Python that are missing here or out of place, with the way to get the same model. */
const INSTEAD: [RegExp, string][] = [
  [
    /^(factor|as\.factor|relevel|poly|offset)$/,
    'It makes a whole term of a formula, and cannot be part of a calculation.',
  ],
  [/^(missing|mi|isna|isnull)$/, 'To find missing values, write is.na(x).'],
  [/^(date|td|mdy|ymd|dmy|as\.POSIXct)$/, 'Write a date in quotes, as "2019-09-30".'],
  [/^(L|l|shift|Lag|dplyr\.lag)$/, 'For a lag, write lag(x, 1) in the formula and give --panel id,time.'],
  [/^(diff|D|d)$/, 'For a difference, write I(x - lag(x, 1)) in the formula and give --panel id,time.'],
  [
    /^(C|i|ordered|as\.character)$/,
    'For categories, write factor(x), or relevel(factor(x), ref = "a") to choose the base.',
  ],
  [/^(ln|np\.log)$/, 'The natural logarithm is log().'],
  [/^(max|min)$/, 'The larger and the smaller of two values in each row are pmax(a, b) and pmin(a, b).'],
  [/^(ifelse|cond)$/, 'A comparison counts as 1 or 0, so write I((x > 0) * a + (x <= 0) * b).'],
  [/^(as\.numeric|as\.integer)$/, 'A comparison counts as 1 or 0 in arithmetic, so write I(1 * (x > 0)).'],
  [/^(s|bs|ns|rcs|lspline)$/, 'There are no splines. Use poly(x, 3), or pmax(x - 10, 0) for a bend at 10.'],
  [/^(Surv|cens)$/, 'Name the outcome alone, and give its limits with --left and --right.'],
  [/^cluster$/, 'For clustered errors, use --cluster.'],
  [/^strata$/, 'For a spread that differs between groups, use --scale.'],
  [/^(c|:|inlist|inrange|between)$/, 'For a list or a range, write x %in% c(1, 2) or x %in% 2009:2019.'],
];

export function unknownFunction(name: string): FormulaFault {
  const remedy = INSTEAD.find(([pattern]) => pattern.test(name))?.[1] ?? `The functions are ${listed(FUNCTIONS, 20)}.`;
  return new FormulaFault(`${quote(name)} cannot be used here. ${remedy}`);
}

/**
 * What to write instead, for a name that no column has and that means something in Stata, R or Python. `panel` ends any
 * advice on a lag.
 */
export function foreignName(name: string, panel = ' and give --panel id,time.'): string | undefined {
  const [, prefix, count, column] = /^(ib|i|c|L|F|D)(\d*)\.(.+)$/i.exec(name) ?? [];
  const lag = `lag(${column}, ${count || 1})`;
  switch (prefix?.toLowerCase()) {
    case 'i':
      return `For Stata's categories, write factor(${column}).`;
    case 'ib':
      return `For Stata's choice of base level, write relevel(factor(${column}), ref = "${count}").`;
    case 'c':
      return `A column of numbers is continuous already, so write ${column} without Stata's prefix.`;
    case 'l':
      return `For Stata's lag, write ${lag}${panel}`;
    case 'd':
      return `For Stata's difference, write I(${column} - lag(${column}, 1))${panel}`;
    case 'f':
      return "Stata's lead has no counterpart. Add it to the table as a column.";
  }
  if (/^(([LFDS]\d*)+|o|ibn)\../.test(name)) return `For Stata's operators, use lag(x, k)${panel}`;
  if (name === '_cons') return 'The intercept is included unless the formula has "- 1", so leave out _cons.';
  if (/^_[nN]$/.test(name)) return "Stata's row number and row count have no counterpart. Add them as columns.";
  if (/^(T|F|[Tt]rue|[Ff]alse)$/.test(name)) return 'The logical values are written TRUE and FALSE.';
  return /^(NA|NULL|None|NaN)$/.test(name) ? 'To find missing values, write is.na(x).' : undefined;
}

/** A bar means different things in different R packages, and none of them is the "or" that it would be inside I(). */
export const BAR_ADVICE =
  '"|" cannot divide a formula into parts. For terms of the spread, use --scale; for fixed effects, add factor(id); ' +
  'for a random intercept, add (1 | id) in brackets; and for clustered errors, use --cluster.';
