import {
  asNumbers,
  blankLike,
  type Column,
  type Columns,
  isNumeric,
  numberColumn,
  plainColumns,
  textColumn,
} from '../../common/column.js';
import { type FactSettings, traceFacts, withDerived } from '../../pension/facts.js';
import { lagColumns, REMEMBERED, yearsEarlier } from '../../pension/history.js';
import type { Imputation, Made } from '../../pension/made.js';
import {
  type BalanceReading,
  entryOf,
  type Outcome,
  type Panel,
  PANEL_COLUMNS,
  panelOf,
  peakFunded,
} from '../../pension/panel.js';
import { PREMIUM_FACTS } from '../../pension/premiums.js';
import { sectorOf } from '../../pension/sectors.js';
import { toFrame } from '../../stats/frame.js';
import type { Checks } from '../read/layouts/form-lines.js';
import { einText, planNumberText } from '../read/rows/plan-keys.js';
import type { FilingCounts } from './exclusions.js';

/** From this many rows, a panel takes longer to build than a thread to start, and leaves much memory to free. */
export const LARGE_INPUT = 100_000;

/** The options that shape a panel, once they have been checked. */
export interface BuildSettings extends FactSettings {
  /** It is absent if the user did not choose. */
  outcome?: Outcome;
  creditBalance: BalanceReading;
  requirePremiums: boolean;
  multipleEmployer: boolean;
  keepUninsured: boolean;
  ordinaryPremiums: boolean;
  openingBalances: boolean;
  lastFilingWins: boolean;
  ignoreEinChanges: boolean;
  years?: readonly number[];
  extra: readonly string[];
}

/** A panel as it comes from filings or from a file, before any table is merged into it or any row is selected. */
export interface Built {
  panel: Panel;
  filings: FilingCounts;
  /** How often the form's own arithmetic fails. It is absent for a prepared panel. */
  checks?: Checks;
  choices: Pick<Made, 'outcome' | 'creditBalance'>;
  imputation: Imputation;
  /** For each plan year, how many more filings `multipleEmployer` would keep. It is absent for a prepared panel. */
  multipleLeftOut?: Record<number, number>;
  warnings: string[];
}

/** The columns in which a panel records how it was made, so that the record survives any format and any subset. */
export function recordColumns({ outcome, creditBalance }: Built['choices'], { setting, factors }: Imputation): Columns {
  const sources = new Array<string>(factors.length).fill(typeof setting === 'number' ? 'fixed' : setting);
  for (let row = 0; row < factors.length; row++) if (!(factors[row] > 0)) sources[row] = 'filed';
  return plainColumns({
    vbl_factor: factors,
    vbl_source: sources,
    balance_reading: new Array<string>(factors.length).fill(creditBalance ?? ''),
    panel_outcome: new Array<string>(factors.length).fill(outcome),
  });
}

/** The same rows with their EINs and plan numbers as text, leading zeros included. */
export function withTextKeys(columns: Columns): Columns {
  const texts = (name: string, toText: (value: number) => string): Column => {
    const values = asNumbers(columns[name]);
    const result = new Array<string>(values.length);
    // A plan's rows are neighbours, and can share one string.
    for (let row = 0; row < values.length; row++)
      result[row] = values[row] === values[row - 1] ? result[row - 1] : toText(values[row]);
    return { kind: 'identifier', values: result };
  };
  return { ...columns, ein: texts('ein', einText), plan_number: texts('plan_number', planNumberText) };
}

/**
 * Gives rows in panel order every column of the panel that they lack. What cannot be derived is left missing. Of the
 * other columns given, those named in `others` are kept.
 */
export function completePanel(given: Columns, others: readonly string[], settings: FactSettings): Panel {
  const { length } = given.plan_year.values;
  const columns: Columns = { synthetic: numberColumn(new Float64Array(length)), ...given };
  const missing = (name: string): Column =>
    blankLike(entryOf(name).kind === 'text' ? textColumn([]) : numberColumn(new Float64Array()), length);
  const isUsable = (name: string): boolean => isNumeric(columns[name]) || PREMIUM_FACTS.includes(name);
  const derive = (names: readonly string[]): void => {
    const facts = withDerived(toFrame({ ...columns }), settings);
    for (const name of names.filter((one) => !columns[one])) {
      const { read, lacking } = traceFacts([name], (one) => facts.names.includes(one));
      const isDerivable = read.length > 0 && lacking.length === 0 && read.every(isUsable);
      columns[name] = isDerivable ? facts.column(name) : missing(name);
    }
  };
  derive(['vbl_funded', ...REMEMBERED]);
  const panel = panelOf(columns);
  for (const ratio of REMEMBERED) {
    const column = columns[ratio];
    if (isNumeric(column))
      lagColumns(ratio).forEach(
        (name, i) => (columns[name] ??= numberColumn(yearsEarlier(panel, column.values, i + 1))),
      );
  }
  columns.peak_funded ??= numberColumn(peakFunded(panel));
  if (columns.industry) columns.sector ??= textColumn(Array.from(asNumbers(columns.industry), sectorOf));
  derive(PANEL_COLUMNS);
  const names = [...PANEL_COLUMNS, ...others.filter((name) => Object.hasOwn(columns, name))];
  return panelOf(Object.fromEntries(names.map((name) => [name, columns[name]])));
}
