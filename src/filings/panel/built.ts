import { type Columns, plainColumns } from '../../common/column.js';
import type { FactSettings } from '../../pension/facts.js';
import type { Imputation, Made } from '../../pension/made.js';
import type { BalanceReading, Outcome, Panel } from '../../pension/panel.js';
import type { Checks } from '../read/layouts/form-lines.js';
import type { FilingCounts } from './exclusions.js';

/** The options that shape a panel, once they have been checked. */
export interface BuildSettings extends FactSettings {
  /** It is absent if the user did not choose. */
  outcome?: Outcome;
  creditBalance: BalanceReading;
  requirePremiums: boolean;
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
  warnings: string[];
}

/** The columns in which a panel records how it was made, so that the record survives any format and any subset. */
export function recordColumns({ outcome, creditBalance }: Built['choices'], { setting, factors }: Imputation): Columns {
  const sources = new Array<string>(factors.length).fill(setting === 'by-year' ? 'by-year' : 'fixed');
  for (let row = 0; row < factors.length; row++) if (!(factors[row] > 0)) sources[row] = 'filed';
  return plainColumns({
    vbl_factor: factors,
    vbl_source: sources,
    balance_reading: new Array<string>(factors.length).fill(creditBalance ?? ''),
    panel_outcome: new Array<string>(factors.length).fill(outcome),
  });
}
