import { money, percent } from '../../common/quantities.js';
import { counted, wholeNumber } from '../../common/text.js';
import type { Bootstrap, Evidence, Giants, GroupScores, Study } from '../../study/types.js';
import { cell, correlationCell, countCell, decimals, moneyCell, rangeCell, shareCell, signed } from '../cells.js';
import type { Block, Exhibit, ReportTable } from '../document.js';
import { MEASURES } from './paper-tables.js';

export function intervalsTable({ models }: Study, bootstrap: Bootstrap): ReportTable {
  return {
    kind: 'table',
    id: 'intervals',
    title: 'Correlations and differences from the tree, with 95% intervals',
    note: `From ${counted(bootstrap.draws, 'resample')} of the year's plans, the same for every model. Fits and calibrations are held fixed.`,
    columns: ['Model', ...MEASURES.flatMap(([, title]) => [title, `${title.split(' ')[0]}, less the tree's`])],
    rows: Object.entries(models).map(([name, model]) => [
      name,
      ...MEASURES.flatMap(([measure]) => {
        const { overTree, [measure]: interval } = bootstrap.models[name];
        const lead = overTree?.[measure] && model[measure]! - models.tree[measure]!;
        return [
          rangeCell(model[measure], interval, decimals(3)),
          rangeCell(lead, overTree?.[measure], signed(decimals(3))),
        ];
      }),
    ]),
  };
}

export function giantsBlocks({ models }: Study, { plans, shareOfVariance, amountCorrelationWithout }: Giants): Block[] {
  const lesson =
    shareOfVariance > 0.5
      ? 'A few giant plans therefore drive the Amount Correlation: read it beside the rank correlation.'
      : 'The Amount Correlation does not rest on a few plans alone.';
  return [
    `Of the variance in contributions, ${percent(shareOfVariance)} comes from the ${counted(plans, 'plan')} that paid most. ${lesson}`,
    {
      kind: 'table',
      id: 'giants',
      title: 'Amount Correlation with and without the largest payers',
      columns: ['Model', 'All plans', `Without ${counted(plans, 'plan')}`, 'Rank correlation'],
      rows: Object.entries(models).map(([name, model]) => [
        name,
        ...[model.amountCorrelation, amountCorrelationWithout[name], model.rankCorrelation].map(correlationCell),
      ]),
    },
  ];
}

/** Both correlations of every model, with a column for each group. */
function correlationsBy(
  exhibit: Exhibit,
  groups: { label: string; models: GroupScores['models'] | NonNullable<Evidence['outOfTime']>['mean'] }[],
  names: string[],
): ReportTable {
  return {
    ...exhibit,
    kind: 'table',
    note: `Ratio Correlation, with Amount Correlation in brackets. ${exhibit.note}`,
    columns: ['Model', ...groups.map(({ label }) => label)],
    rows: names.map((name) => [
      name,
      ...groups.map(({ models }) => {
        const [ratio, amount] = MEASURES.map(([measure]) => models[name]?.[measure]);
        const two = (score?: number | null): string => cell(score, decimals(2)).text;
        return {
          text: two(ratio),
          ...(typeof amount === 'number' && { detail: `(${two(amount)})` }),
          values: { '': ratio, amount },
        };
      }),
    ]),
  };
}

export function outOfTimeTable({ models }: Study, { years, mean }: NonNullable<Evidence['outOfTime']>): ReportTable {
  const groups = [...years.map((one) => ({ ...one, label: String(one.year) })), { label: 'Mean', models: mean }];
  const note = 'A dash is a model that could not be fitted or scored that year.';
  return correlationsBy({ id: 'out-of-time', title: 'Out-of-time scores', note }, groups, Object.keys(models));
}

export function groupsTable({ models }: Study, id: string, title: string, groups: GroupScores[]): Block {
  if (groups.length === 1)
    return `${title} are those above, since every plan is in one band (${groups[0].label.toLowerCase()}).`;
  const table = correlationsBy(
    { id, title, note: 'A group of under 20 plans is not scored.' },
    groups,
    Object.keys(models),
  );
  const totals = [
    ['Plans', ...groups.map(({ plans }) => countCell(plans))],
    ['Paid', ...groups.map(({ actual }) => moneyCell(actual))],
    ...['tree', 'preferred']
      .filter((name) => models[name])
      .map((name) => [`Projected by ${name}`, ...groups.map((group) => moneyCell(group.models[name].aggregate))]),
  ];
  return { ...table, rows: [...table.rows, ...totals] };
}

export function branchesTable(branches: NonNullable<Evidence['branches']>): ReportTable {
  return {
    kind: 'table',
    id: 'branches',
    title: "Plans in each of the tree's branches",
    columns: ['Branch', 'Plans', 'Share', 'Projected', 'Paid'],
    rows: branches.map(({ label, plans, share, projected, actual }) => [
      label,
      countCell(plans),
      shareCell(share),
      moneyCell(projected),
      moneyCell(actual),
    ]),
  };
}

export function whatIfTable({ scenarios, ...current }: NonNullable<Evidence['whatIf']>): ReportTable {
  const describe = ({ rate, cap }: typeof current): string =>
    `${percent(rate, 1)}, ${cap === null ? 'no cap' : `cap of $${wholeNumber(cap)}`}`;
  const names = Object.keys(scenarios[0]?.changes ?? {});
  return {
    kind: 'table',
    id: 'premium-what-if',
    title: `Change in aggregate contributions from the year's variable premium (${describe(current)})`,
    note: 'The cap is per participant. A range moves the premium coefficient across its 95% interval. These are associations in the filings, not causal estimates.',
    columns: ['Premium', ...names],
    rows: scenarios.map((one) => [
      describe(one),
      ...names.map((name) => rangeCell(one.changes[name].change, one.changes[name].range, signed(money))),
    ]),
  };
}
