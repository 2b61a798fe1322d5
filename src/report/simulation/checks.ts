import estimated from '../../../data/plan-defaults.json' with { type: 'json' };
import { money, shortPercent } from '../../common/quantities.js';
import { wholeNumber } from '../../common/text.js';
import type { FiledTotals, SimulatedRun, Simulation } from '../../simulation/compare.js';
import { recordText } from '../backtest/finding.js';
import { cell, countCell, moneyCell } from '../cells.js';
import type { ReportTable, Section } from '../document.js';
import { claimPartsTable, recordTable } from './endings.js';
import { meanCell, outcomesTable, TOTALS } from './tables.js';

function firstYearTable({ start, runs }: Simulation, filed: FiledTotals): ReportTable {
  return {
    kind: 'table',
    id: 'first-year',
    title: `The first year beside the filings of ${start.year}`,
    note:
      'The projected figures leave out the plans that fail in the year. A projected minimum counts a credit balance ' +
      'only where the law lets the plan use it.',
    columns: ['Source', 'Contributions', 'Legal minimum'],
    rows: [
      ['As filed', moneyCell(filed.contributions), moneyCell(filed.minimum)],
      ...runs.map(({ label, years: [first] }) => [
        `Projected: ${label}`,
        moneyCell(first.contributions.mean),
        moneyCell(first.minimum.mean),
      ]),
    ],
  };
}

function failureTable({ label, failureRates }: SimulatedRun): ReportTable {
  const { year, participants } = estimated.trusteed;
  const [assumed] = failureRates;

  return {
    kind: 'table',
    id: 'failure-rates',
    title: `Claims at other chances of bankruptcy: ${label}`,
    note:
      `PBGC's whole single-employer programme took over plans with about ${wholeNumber(participants)} participants ` +
      `in ${year}. Claims include those of plans that are terminated for lack of assets. Where the chance depends on ` +
      "funding, the one shown is a fully funded plan's, and every other plan's moves in proportion.",
    columns: ['Yearly chance', 'Participants taken over a year', 'Claims'],
    rows: failureRates
      .toSorted((a, b) => a.probability - b.probability)
      .map((one) => [
        cell(one.probability, (value) => `${shortPercent(value, 3)}${one === assumed ? ' (assumed)' : ''}`),
        countCell(one.participants),
        meanCell(one.claims, money),
      ]),
  };
}

function errorsTable({ runs }: Simulation): ReportTable {
  const note =
    'Each mean ± its Monte Carlo standard error, which says how much it would change with another seed. More ' +
    'scenarios make it smaller. It is not the range of what may happen.';
  return outcomesTable('monte-carlo', 'How exact the means are', note, runs, TOTALS, (run, name, format) =>
    meanCell(run.totals[name], format),
  );
}

/** Sets the projection beside what is known of real plans. */
export function checksSection(result: Simulation & { filed: FiledTotals }): Section {
  const [run] = result.runs;
  const aboutFailure =
    "A sponsor's chance of bankruptcy is known only roughly. The default rises as a plan's funding falls, and is set " +
    "to PBGC's record of takeovers since 2000, which is over three times that of the last few years. Trust the " +
    'differences between runs more than the level of claims.';
  return {
    title: 'How far to trust it',
    blocks: [
      firstYearTable(result, result.filed),
      recordText(),
      ...(result.scenarios > 1 ? [errorsTable(result)] : []),
      recordTable(run),
      ...(result.runs.some(({ totals }) => totals.claims!.mean > 0) ? [claimPartsTable(result.runs)] : []),
      ...(run.failureRates.length > 1 ? [aboutFailure, failureTable(run)] : []),
    ],
  };
}
