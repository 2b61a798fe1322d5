import { mapValues } from '../../common/columns.js';
import { counted } from '../../common/text.js';
import { meanCorrelations } from '../../study/evidence/out-of-time.js';
import type { Bootstrap, Giants, GroupScores, OutOfTime, Study } from '../../study/types.js';
import { cell, correlationCell, countCell, decimals, moneyCell, rangeCell, signed } from '../cells.js';
import type { ReportBlock, Exhibit, ReportTable } from '../document.js';
import { TITLED_MEASURES, shareText, yearlyScores } from './wording.js';

export function intervalsTable({ models, baseline }: Study, bootstrap: Bootstrap): ReportTable {
  const other = baseline === 'tree' ? "the tree's" : baseline;
  return {
    kind: 'table',
    id: 'intervals',
    title: 'In-sample correlations and their differences, with 95% intervals',
    note: `From ${counted(bootstrap.draws, 'resample')} of the year's plans, the same for every model. Fits and calibrations are held fixed.`,
    columns: [
      'Model',
      ...TITLED_MEASURES.flatMap(([, title]) => (other ? [title, `${title.split(' ')[0]}, less ${other}`] : title)),
    ],
    rows: Object.entries(models).map(([name, model]) => [
      name,
      ...TITLED_MEASURES.flatMap(([measure]) => {
        const { overBaseline, [measure]: interval } = bootstrap.models[name];
        const lead = overBaseline?.[measure];
        const leadCells = other ? [rangeCell(lead?.difference, lead?.range, signed(decimals(3)))] : [];
        return [rangeCell(model[measure], interval, decimals(3)), ...leadCells];
      }),
    ]),
  };
}

/** The models in the verdict, which are those shown where there is no room for all. */
export function featured({ verdict, models }: Study): string[] {
  return verdict ? [verdict.baseline, verdict.model] : Object.keys(models).slice(0, 2);
}

function largestTable(study: Study, largest: Giants['largest']): ReportTable {
  return {
    kind: 'table',
    id: 'largest-payers',
    title: 'The plans that paid most',
    columns: ['Plan', 'Paid', ...featured(study).map((name) => `Projected by ${name}`)],
    rows: largest.map(({ sponsor, ein, planNumber, paid, projected }) => [
      sponsor ? `${sponsor}, plan ${planNumber}` : `EIN ${ein}, plan ${planNumber}`,
      moneyCell(paid),
      ...featured(study).map((name) => moneyCell(projected[name])),
    ]),
  };
}

export function giantsBlocks(study: Study, giants: Giants): ReportBlock[] {
  const { plans, shareOfVariance, amountCorrelationWithout, largest } = giants;
  const lesson =
    shareOfVariance > 0.5
      ? 'A few giant plans therefore drive the Amount Correlation: read it beside the rank correlation.'
      : 'The Amount Correlation does not rest on a few plans alone.';
  return [
    `Of the variance in contributions, ${shareText(shareOfVariance)} comes from the ${counted(plans, 'plan')} that paid most. ${lesson}`,
    largestTable(study, largest),
    {
      kind: 'table',
      id: 'giants',
      title: 'Amount Correlation with and without the largest payers',
      columns: ['Model', 'All plans', `Without ${counted(plans, 'plan')}`, 'Rank correlation'],
      rows: Object.entries(study.models).map(([name, model]) => [
        name,
        ...[model.amountCorrelation, amountCorrelationWithout[name], model.rankCorrelation].map(correlationCell),
      ]),
    },
  ];
}

/** Both correlations of every model, with a column for each group. */
function correlationsBy(
  exhibit: Exhibit,
  groups: { label: string; models: OutOfTime['mean'] }[],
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
        const [ratio, amount] = TITLED_MEASURES.map(([measure]) => models[name]?.[measure]);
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

export function outOfTimeTable(study: Study, found: OutOfTime): ReportTable {
  const { years, note } = yearlyScores(study, found);
  const mean = mapValues(study.models, (_, name) => meanCorrelations(years.map(({ models }) => models[name])));
  const groups = [...years.map((one) => ({ ...one, label: String(one.year) })), { label: 'Mean', models: mean }];
  const dash = 'A dash is a model that could not be fitted or scored that year.';
  const exhibit = { id: 'out-of-time', title: 'Out-of-time scores', note: `${dash} ${note}`.trim() };
  return correlationsBy(exhibit, groups, Object.keys(study.models));
}

export function groupsTable(study: Study, id: string, title: string, groups: GroupScores[]): ReportBlock {
  const { models } = study;
  if (groups.length === 1)
    return `${title} are those above, since every plan is in one band (${groups[0].label.toLowerCase()}).`;
  const table = correlationsBy(
    { id, title, note: 'These are in sample. A group of under 20 plans is not scored.' },
    groups,
    Object.keys(models),
  );
  const totals = [
    ['Plans', ...groups.map(({ plans }) => countCell(plans))],
    ['Paid', ...groups.map(({ actual }) => moneyCell(actual))],
    ...featured(study).map((name) => [
      `Projected by ${name}`,
      ...groups.map((group) => moneyCell(group.models[name].aggregate)),
    ]),
  ];
  return { ...table, rows: [...table.rows, ...totals] };
}

/** There are too many sectors for a column each, so this has a row for each and shows only the featured models. */
export function sectorsTable(study: Study, groups: GroupScores[]): ReportTable {
  const names = featured(study);
  return {
    kind: 'table',
    id: 'by-sector',
    title: "Scores by the sponsor's sector",
    note: 'These are in sample. A sector with under 20 plans has no correlation.',
    columns: [
      'Sector',
      'Plans',
      'Paid',
      ...names.map((name) => `Projected by ${name}`),
      ...names.map((name) => `Ratio Correlation, ${name}`),
    ],
    rows: groups.map(({ label, plans, actual, models }) => [
      label,
      countCell(plans),
      moneyCell(actual),
      ...names.map((name) => moneyCell(models[name].aggregate)),
      ...names.map((name) => cell(models[name].ratioCorrelation, decimals(2))),
    ]),
  };
}
