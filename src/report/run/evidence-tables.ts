import { mapValues } from '../../common/columns.js';
import { counted } from '../../common/text.js';
import { meanCorrelations } from '../../study/evidence/out-of-time.js';
import type { Giants, GroupScores, OutOfTime, Study } from '../../study/types.js';
import { correlationCell, countCell, moneyCell } from '../cells.js';
import type { ReportBlock, Exhibit, ReportTable } from '../document.js';
import { coverageNote, featured, PAPER_HEADINGS, shareText, yearlyScores } from './wording.js';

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
      ? 'A few giant plans therefore drive the Amount Correlation: read it beside the Rank Correlation.'
      : 'The Amount Correlation does not rest on a few plans alone.';
  return [
    `Of the variance in contributions, ${shareText(shareOfVariance)} comes from the ${counted(plans, 'plan')} that paid most. ${lesson}`,
    largestTable(study, largest),
    {
      kind: 'table',
      id: 'giants',
      title: 'Amount Correlation with and without the largest payers',
      note: `These are in sample.${coverageNote(study)}`,
      columns: ['Model', 'All plans', `Without ${counted(plans, 'plan')}`, 'Rank Correlation'],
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
    note: `Each cell has the Ratio Correlation / the Amount Correlation. ${exhibit.note}`,
    columns: ['Model', ...groups.map(({ label }) => label)],
    rows: names.map((name) => [
      name,
      ...groups.map(({ models }) => {
        const [ratio, amount] = PAPER_HEADINGS.map(([measure]) => models[name]?.[measure]);
        return {
          text: correlationCell(ratio).text,
          ...(typeof amount === 'number' && { detail: `/ ${correlationCell(amount).text}` }),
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
    return `${title} are left out, since every plan is in one band (${groups[0].label.toLowerCase()}).`;
  const table = correlationsBy(
    { id, title, note: `These are in sample. A group of under 20 plans is not scored.${coverageNote(study)}` },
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

/** There are too many sectors for a column each, so this has a row for each and shows only two models. */
export function sectorsTable(study: Study, groups: GroupScores[]): ReportTable {
  const names = featured(study).slice(-2);
  return {
    kind: 'table',
    id: 'by-sector',
    title: "Scores by the sponsor's sector",
    note: `These are in sample. A sector with under 20 plans has no correlation.${coverageNote(study)}`,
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
      ...names.map((name) => correlationCell(models[name].ratioCorrelation)),
    ]),
  };
}
