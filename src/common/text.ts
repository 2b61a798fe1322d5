import { InputError } from './errors.js';

/** A value as a message shows it: quoted, cut short, and with control characters escaped. */
export function quote(value: unknown): string {
  const text = String(value);
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 57)}...` : text);
}

/** `wholeNumber(1234567.8)` is "1,234,568". */
export function wholeNumber(value: number): string {
  return String(Math.round(value) + 0).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** `counted(1200, 'row')` is "1,200 rows". */
export function counted(count: number, noun: string): string {
  return `${wholeNumber(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** "a, b and c". A list longer than `most` ends with the number left out. */
export function listed(items: readonly (string | number)[], most = 8): string {
  const shown = items.length > most ? [...items.slice(0, most), `${items.length - most} more`] : items;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`;
}

/** A column name without its letter case, spacing and punctuation: "Plan Year " and "plan_year" have one key. */
export function nameKey(name: string): string {
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_.\-\p{Cf}]+/gu, '');
}

/** The insertions, deletions, changes and swaps of neighbours that turn one text into the other. */
function editDistance(from: string, to: string): number {
  let [older, previous] = [[] as number[], Array.from({ length: to.length + 1 }, (_, index) => index)];
  for (let i = 1; i <= from.length; i++) {
    const current = [i];
    for (let j = 1; j <= to.length; j++) {
      const swapped =
        i > 1 && j > 1 && from[i - 1] === to[j - 2] && from[i - 2] === to[j - 1] ? older[j - 2] + 1 : Infinity;
      current[j] = Math.min(
        swapped,
        previous[j] + 1,
        current[j - 1] + 1,
        previous[j - 1] + (from[i - 1] === to[j - 1] ? 0 : 1),
      );
    }
    [older, previous] = [previous, current];
  }
  return previous[to.length];
}

/** A sentence that offers the known name nearest to a misspelt one or, when none is near, lists the known names. */
export function suggestion(name: string, known: readonly string[]): string {
  const key = nameKey(name).slice(0, 64);
  let nearest: string | undefined;
  let least = Math.max(2, key.length / 2) + 0.5;
  for (const candidate of known) {
    const distance = editDistance(key, nameKey(candidate).slice(0, 64));
    if (distance < least) [nearest, least] = [candidate, distance];
  }
  if (nearest !== undefined) return `Did you mean ${quote(nearest)}?`;
  return known.length > 0 ? `The names are ${listed(known.map(quote), 20)}.` : 'There are none.';
}

/** Checks that an option has one of its permitted values. */
export function oneOf<T extends string>(option: string, value: unknown, permitted: readonly T[]): T {
  if (permitted.includes(value as T)) return value as T;
  throw new InputError(`${option} is ${quote(value)}; it must be one of ${permitted.join(', ')}.`);
}

/** Checks that an option is a whole number in its range. */
export function wholeBetween(option: string, value: number, least: number, most: number): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw new InputError(`${option} is ${String(value)}; it must be a whole number from ${least} to ${most}.`);
}

/** Refuses an option that a function does not have, since a misspelt one would otherwise be ignored in silence. */
export function refuseUnknownOptions(caller: string, others: object): void {
  const [name] = Object.keys(others);
  if (name !== undefined) throw new InputError(`${caller} has no option ${quote(name)}. Check its spelling.`);
}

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
