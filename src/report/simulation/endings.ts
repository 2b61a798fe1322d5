// The tables on how plans end: by leaving, or by bringing PBGC a claim.
import record from '../../../data/pbgc-record.json' with { type: 'json' };
import { totalOf } from '../../common/columns.js';
import { money, percent, share, yearSpan } from '../../common/quantities.js';
import type { SimulatedRun } from '../../simulation/compare.js';
import type { Flows } from '../../simulation/totals.js';
import { cell, countCell, moneyCell, shareCell } from '../cells.js';
import type { Cell, ReportTable } from '../document.js';
import { spreadCell } from './tables.js';

const sumOf = ({ years }: SimulatedRun, name: keyof Flows): number => totalOf(years, (year) => year[name].mean);

/** The steady yearly fall that takes `first` to `last`. */
const yearlyFall = (first: number, last: number, years: number): number =>
  years > 0 ? 1 - (last / first) ** (1 / years) : NaN;

const smallShare = (value: number): string => percent(value, 2);

export function exitsTable(runs: readonly SimulatedRun[]): ReportTable {
  return {
    kind: 'table',
    id: 'exits',
    title: 'Plans that leave by a standard termination',
    note:
      'A plan that leaves must pay for all its benefits. What its sponsor adds to that end is the cost of closing, ' +
      'which is not counted in contributions.',
    columns: ['Run', 'Plans that leave', 'Their assets', 'Cost of closing'],
    rows: runs.map((run) => [
      run.label,
      countCell(sumOf(run, 'exits')),
      moneyCell(sumOf(run, 'exitAssets')),
      spreadCell(run.totals.closingCosts, money),
    ]),
  };
}

export function claimPartsTable(runs: readonly SimulatedRun[]): ReportTable {
  return {
    kind: 'table',
    id: 'claim-parts',
    title: 'Where the claims come from',
    note:
      'The load, failure.terminationCost, is what terminating a plan costs beyond its vested liability. A plan whose ' +
      'assets cover that liability brings a claim only through the load, so the last share is part of the one before.',
    columns: ['Run', 'Claims', 'From the load', 'From fully funded plans'],
    rows: runs.map(({ label, totals: { claims, claimsFromLoad, claimsFromFunded } }) => [
      label,
      moneyCell(claims!.mean),
      ...[claimsFromLoad, claimsFromFunded].map((part) => shareCell(part!.mean / claims!.mean)),
    ]),
  };
}

/** A run's yearly rates beside those of PBGC's single-employer programme. */
export function recordTable(run: SimulatedRun): ReportTable {
  const { longRun, recent, claims, participants } = record;
  const { years } = run;
  const countRow = (label: string, own: keyof Flows, real: 'takeovers' | 'standardTerminations'): Cell[] => [
    label,
    cell(sumOf(run, own) / sumOf(run, 'plans'), smallShare),
    cell(longRun[real] / longRun.planYears, smallShare),
    `${yearSpan(longRun.years)}; ${smallShare(recent[real] / recent.planYears)} in ${yearSpan(recent.years)}`,
  ];
  const [from, to] = participants.years;
  return {
    kind: 'table',
    id: 'pbgc-record',
    title: `Yearly rates beside PBGC's record: ${run.label}`,
    note:
      'The default chances were chosen to match the first two rows on the large plans of 2019 to 2023, so those rows ' +
      'are no test. Your plans may differ from all that PBGC insures in size and funding. Underfunding includes the ' +
      `load, and claims are after recoveries; before them, PBGC's were ${share(claims.gross / claims.underfunding)}.`,
    columns: ['Figure', 'Projected', 'PBGC', "PBGC's years"],
    rows: [
      countRow('Plans taken over', 'takeovers', 'takeovers'),
      countRow('Plans that leave', 'exits', 'standardTerminations'),
      [
        'Claims over underfunding',
        cell(sumOf(run, 'claims') / sumOf(run, 'underfunding'), smallShare),
        cell(claims.net / claims.underfunding, smallShare),
        yearSpan(claims.years),
      ],
      [
        'Fall in participants',
        cell(yearlyFall(years[0].participants.mean, years.at(-1)!.participants.mean, years.length - 1), smallShare),
        cell(yearlyFall(participants.first, participants.last, to - from), smallShare),
        yearSpan(participants.years),
      ],
    ],
  };
}
