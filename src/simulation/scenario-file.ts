import { asNumbers, asText } from '../common/column.js';
import { totalOf } from '../common/columns.js';
import { InputError } from '../common/errors.js';
import { counted, quote } from '../common/text.js';
import { nameOf, type Source } from '../tables/containers/bytes.js';
import type { Field } from '../tables/cells/fields.js';
import { readFields, type ReadOptions } from '../tables/read.js';
import { lacking, withOneTable } from '../tables/select.js';
import { badRowError, findColumn } from '../tables/table.js';
import type { MarketYear, Scenario } from '../economy/markets.js';

/** Each figure's range. A value outside it is most likely a percentage with no sign. */
const RANGES = { equity_return: [-1, 2], bond_return: [-1, 1], discount_rate: [-0.05, 0.3] };
const COLUMNS = ['scenario', 'year', ...Object.keys(RANGES)];

function readPaths(source: Source, { decimal }: ReadOptions): Promise<Map<string, Map<number, MarketYear>>> {
  return withOneTable(source, { known: COLUMNS, objection: lacking(COLUMNS) }, async (table) => {
    const fields = COLUMNS.map((name, i): Field => ({
      column: findColumn(table, name),
      kind: i === 0 ? 'text' : 'number',
      isRequired: true,
    }));
    const { columns, rows } = await readFields(table, fields, { decimal });
    const labels = asText(columns[0]);
    const [years, ...figures] = columns.slice(1).map((column) => asNumbers(column));
    const paths = new Map<string, Map<number, MarketYear>>();
    labels.forEach((label, row) => {
      const fault = (column: string, value: number, problem: string): InputError =>
        badRowError({ file: table.name, row: rows[row], column, value: String(value), problem });
      Object.entries(RANGES).forEach(([name, [least, most]], i) => {
        if (!(figures[i][row] > least && figures[i][row] <= most))
          throw fault(name, figures[i][row], 'is out of range. Write a fraction such as 0.06, or 6% with its sign.');
      });
      const path = paths.get(label) ?? paths.set(label, new Map()).get(label)!;
      if (!Number.isInteger(years[row]))
        throw fault('year', years[row], 'is not a whole number. Give one row for each year.');
      if (path.has(years[row]))
        throw fault('year', years[row], `is given twice in scenario ${quote(label)}. Keep one row.`);
      path.set(years[row], { equity: figures[0][row], bond: figures[1][row], rate: figures[2][row] });
    });
    return paths;
  });
}

interface Wanted extends ReadOptions {
  firstYear: number;
  /** Default: all that the table has. */
  years?: number;
  scenarios?: number;
  /** Default: the mean of the rates at the end of the first year. */
  startRate?: number;
}

/** A user's own scenarios, in the order of their labels. Years count from 1, or are calendar years. */
export async function readScenarios(source: Source, wanted: Wanted): Promise<Scenario[]> {
  const name = nameOf(source);
  const paths = [...(await readPaths(source, wanted))].sort(([a], [b]) => a.localeCompare(b, 'en', { numeric: true }));
  const { scenarios = Math.max(1, paths.length) } = wanted;
  if (scenarios > paths.length)
    throw new InputError(
      `${name} has ${counted(paths.length, 'scenario')}, and the run needs ${scenarios}. Add more, or ask for fewer.`,
    );
  const given = [...new Set(paths.flatMap(([, path]) => [...path.keys()]))].sort((a, b) => a - b);
  if (given[0] < 1)
    throw new InputError(`${name} has a year ${given[0]}. Number the years from 1, or use calendar years.`);
  const first = given[0] > 1900 ? wanted.firstYear : 1;
  const { years = Math.max(1, given.filter((year) => year >= first).length) } = wanted;
  const chosen = paths.slice(0, scenarios).map(([label, path]) =>
    Array.from({ length: years }, (_, time) => {
      if (path.has(first + time)) return path.get(first + time)!;
      throw new InputError(
        `${name} has no year ${first + time} for scenario ${quote(label)}. ` +
          `The projection starts in ${wanted.firstYear} and runs for ${counted(years, 'year')}: add the row.`,
      );
    }),
  );
  const { startRate = totalOf(chosen, ([{ rate }]) => rate) / chosen.length } = wanted;
  return chosen.map((path) => ({ startRate, years: path }));
}
