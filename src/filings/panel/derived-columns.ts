import { type Column, type Columns, isNumeric } from '../../common/columns.js';
import { type FactSettings, traceFacts, withDerived } from '../../pension/facts.js';
import { lagColumns, lagged, REMEMBERED } from '../../pension/history.js';
import { entryOf, type Panel, PANEL_COLUMNS, peakFunded } from '../../pension/panel.js';
import { sectorOf } from '../../pension/sectors.js';
import { toFrame } from '../../stats/frame.js';
import { einText, planNumberText } from '../read/rows/plan-keys.js';

/** The same rows with their EINs and plan numbers as text, leading zeros included. */
export function withTextKeys(columns: Columns): Columns {
  const texts = (name: string, toText: (value: number) => string): string[] => {
    const values = columns[name] as Float64Array;
    const result = new Array<string>(values.length);
    // A plan's rows are neighbours, and can share one string.
    for (let row = 0; row < values.length; row++)
      result[row] = values[row] === values[row - 1] ? result[row - 1] : toText(values[row]);
    return result;
  };
  return { ...columns, ein: texts('ein', einText), plan_number: texts('plan_number', planNumberText) };
}

/**
 * Gives rows in panel order every column of the panel that they lack. What cannot be derived is left missing. Of the
 * other columns given, those named in `others` are kept.
 */
export function completePanel(given: Columns, others: readonly string[], settings: FactSettings): Panel {
  const { length } = given.plan_year;
  const columns: Columns = { synthetic: new Float64Array(length), ...given };
  const missing = (name: string): Column =>
    entryOf(name).kind === 'text' ? new Array<string>(length).fill('') : new Float64Array(length).fill(NaN);
  const derive = (names: readonly string[]): void => {
    const facts = withDerived(toFrame({ ...columns }), settings);
    for (const name of names.filter((one) => !columns[one])) {
      const { read, lacking } = traceFacts([name], (one) => facts.names.includes(one));
      const isDerivable = read.length > 0 && lacking.length === 0 && read.every((one) => isNumeric(columns[one]));
      columns[name] = isDerivable ? facts.column(name) : missing(name);
    }
  };
  derive(['vbl_funded', ...REMEMBERED]);
  for (const ratio of REMEMBERED) {
    const values = columns[ratio];
    if (isNumeric(values))
      lagColumns(ratio).forEach((name, i) => (columns[name] ??= lagged(columns as Panel, values, i + 1)));
  }
  columns.peak_funded ??= peakFunded(columns as Panel);
  if (columns.industry) columns.sector ??= Array.from<string | number, string>(columns.industry, sectorOf);
  derive(PANEL_COLUMNS);
  const names = [...PANEL_COLUMNS, ...others.filter((name) => Object.hasOwn(columns, name))];
  return Object.fromEntries(names.map((name) => [name, columns[name]])) as Panel;
}
