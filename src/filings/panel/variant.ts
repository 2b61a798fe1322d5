import { type Column, type Columns, isNumeric, numberColumn, plainColumns } from '../../common/column.js';
import { attempt, InputError } from '../../common/errors.js';
import { sourcesOf } from '../../pension/facts.js';
import { lagColumns, yearsEarlier } from '../../pension/history.js';
import type { VblFactor } from '../../pension/liability.js';
import { balanceUnder, factorsUnder } from '../../pension/made.js';
import { type BalanceReading, type Panel, PANEL_COLUMNS, peakFunded } from '../../pension/panel.js';
import type { Rates } from '../../pension/rates.js';
import { toFrame } from '../../stats/frame.js';
import { type Built, completePanel, recordColumns } from './built.js';

/** Another way in which a panel might have been made. */
export interface Changes {
  vblFactor?: VblFactor;
  creditBalance?: BalanceReading;
}

/** Whether a fact is computed from any of the changed ones. The attainment percentage is filed, so it never is. */
function dependsOn(name: string, changed: readonly string[]): boolean {
  return name !== 'aftap' && sourcesOf(name).some((source) => changed.includes(source) || dependsOn(source, changed));
}

/** Derives again every column that follows from the changed ones. */
function rederived(old: Panel, changed: Columns, rates: Rates): Panel {
  const completed = (kept: [string, Column][], given: Columns): Panel =>
    completePanel({ ...Object.fromEntries(kept), ...given }, Object.keys(old.columns), { rates, vblFactor: 'by-plan' });
  const untouched = Object.entries(old.columns).filter(([name]) => !dependsOn(name, Object.keys(changed)));
  const fresh = completed(untouched, changed);
  /** A value that came from rows that the panel no longer has cannot be derived again, and stays as it was. */
  const renewed = (name: string, derive: (panel: Panel) => Float64Array): [string, Column][] => {
    const given = old.columns[name];
    if (!isNumeric(given)) return [];
    const [before, after] = [derive(old), derive(fresh)];
    const values = given.values.map((value, row) => (Math.abs(value - before[row]) < 1e-9 ? after[row] : value));
    return [[name, numberColumn(values)]];
  };
  const history = Object.fromEntries([
    ...renewed('peak_funded', peakFunded),
    ...lagColumns('excess_ratio').flatMap((name, i) =>
      renewed(name, (panel) => yearsEarlier(panel, panel.excess_ratio, i + 1)),
    ),
  ]);
  const kept = Object.entries(fresh.columns).filter(
    ([name]) => !(PANEL_COLUMNS.includes(name) && dependsOn(name, ['peak_funded'])),
  );
  return completed(kept, history);
}

/**
 * The same rows under another liability factor or balance reading. No row is excluded or let in again, so that results
 * can be compared. It is `undefined` if no liability is imputed, or if the panel lacks a line that the reading needs.
 */
export function variantOf({ panel, choices, imputation }: Built, changes: Changes, rates: Rates): Panel | undefined {
  const { vblFactor, creditBalance } = changes;
  const changed: Record<string, Float64Array> = {};
  let newImputation = imputation;
  if (vblFactor !== undefined) {
    const factors = factorsUnder(vblFactor, toFrame(panel.columns), rates, (row) => imputation.factors[row] > 0);
    if (factors.every(Number.isNaN)) return undefined;
    changed.vbl = panel.vbl.map((vbl, row) =>
      factors[row] > 0 ? factors[row] * panel.vested_funding_target[row] : vbl,
    );
    newImputation = { setting: vblFactor, factors };
  }
  if (creditBalance !== undefined) {
    const balance = balanceUnder(creditBalance, panel);
    const lacksLine16 = creditBalance === 'usable' && panel.prior_funded.every(Number.isNaN);
    if (lacksLine16 || balance.includes(NaN) || panel.mrc.includes(NaN)) return undefined;
    changed.credit_balance = balance;
  }
  const record = recordColumns({ ...choices, ...(creditBalance && { creditBalance }) }, newImputation);
  // A prepared panel may have years whose rates were given only when it was made.
  const result = attempt(() => rederived(panel, { ...record, ...plainColumns(changed) }, rates));
  return result instanceof InputError ? undefined : result;
}
