/** How R, Python, SAS, SPSS and databases print a value that is not known. */
// prettier-ignore
const CODES = new Set([
  '', 'NA', 'N/A', 'n/a', 'N.A.', 'n.a.', '<NA>', 'NaN', 'nan', 'NAN', 'NaT', 'NULL', 'Null', 'null', '(null)', '<NULL>', '\\N',
]);

/** Stata has the missing values `.` and `.a` to `.z`. SAS has `.`, `._` and `.A` to `.Z`. */
const DOTTED = /^\.[a-z_]?$/i;

/** Whether a cell's trimmed text is empty, or is another program's code for a missing value. */
export function isMissing(text: string): boolean {
  return text.length <= 6 && (CODES.has(text) || DOTTED.test(text));
}
