import { asNumbers, isMissingAt, isNumeric } from '../../../common/column.js';
import { countWhere } from '../../../common/columns.js';
import { listed, quote, wholeNumber } from '../../../common/text.js';
import { entryOf } from '../../../pension/panel.js';
import type { ReadOptions } from '../../../tables/read.js';
import type { Table } from '../../../tables/table.js';
import { zeroFilled, type ReadColumns } from '../rows/columns.js';
import type { Lines } from './form-lines.js';
import { isDolHeading } from './column-names.js';

/**
 * The lines on which a blank means zero, with those zeros filled in. Filers leave such lines empty, so in DOL's columns
 * this passes without remark. In a user's own columns the blanks are counted in a warning.
 *
 * A code such as NA is unknown, and not zero. The exception is DOL's file saved again from R or Stata, which turn every
 * blank into their own code. It is recognised by having no true blank left in any of these lines.
 */
export function fillBlanks(table: Table, located: Map<string, number>, read: ReadColumns, options: ReadOptions): Lines {
  const { columns, unknown } = read;
  const heading = (name: string): string => table.header[located.get(name)!];
  const lines = [...located.keys()].filter((name) => entryOf(name).isBlankZero && isNumeric(columns[name]));
  const blanks = (name: string): number =>
    countWhere(read.rows.length, (row) => isMissingAt(columns[name], row)) - unknown[name].length;
  const dol = lines.filter((name) => isDolHeading(name, heading(name)));
  const resaved = options.na === undefined && dol.every((name) => blanks(name) === 0) ? dol : [];

  const warn = (names: string[], count: (name: string) => number, what: string, remedy: string): void => {
    const amounts = names.filter((name) => entryOf(name).kind !== 'flag' && count(name) > 0);
    const counts = amounts.map((name) => `${wholeNumber(count(name))} in ${quote(heading(name))}`);
    if (amounts.length > 0)
      options.onWarning?.(`${table.name}: ${what} were read as zero: ${listed(counts)}. ${remedy}`);
  };
  const own = lines.filter((name) => !dol.includes(name));
  warn(own, blanks, 'blank cells', 'If an amount is unknown, write NA, and its row will be left out.');
  warn(
    resaved,
    (name) => unknown[name].length,
    "missing-value codes such as NA seem to stand for the form's blank lines, and",
    'If they mean that the amount is unknown, name the code, as in --na NA.',
  );
  const filledIn = (name: string): Float64Array =>
    resaved.includes(name) ? asNumbers(columns[name]).map((value) => value || 0) : zeroFilled(read, name);
  return Object.fromEntries(lines.map((name) => [name, filledIn(name)]));
}
