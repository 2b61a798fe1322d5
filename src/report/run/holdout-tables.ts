import { money, yearSpan } from '../../common/quantities.js';
import { counted } from '../../common/text.js';
import type {
  Bootstrap,
  Contest,
  ForecastScores,
  Intervals,
  Lead,
  Measures,
  OutOfTime,
  Ranking,
  Sensitivity,
  Study,
  Verdict,
} from '../../study/types.js';
import {
  cell,
  correlationCell,
  correlationText,
  countCell,
  decimals,
  moneyCell,
  rangeCell,
  shareCell,
  signed,
} from '../cells.js';
import type { Cell, ReportTable } from '../document.js';
import { ALL_MEASURES, METHOD_WORDS, PAPER_HEADINGS } from './wording.js';

const two = decimals(2);
const leadText = signed(correlationText);
const contestCell = ({ model, baseline, lead }: Contest): Cell =>
  rangeCell((model ?? NaN) - (baseline ?? NaN), lead, leadText);
const TITLES = ALL_MEASURES.map(([, title]) => title);

export function rankingTable({ plans, actual, method, models }: Ranking): ReportTable {
  return {
    kind: 'table',
    id: 'same-plans',
    title: `Scores on the ${counted(plans, 'plan')} that every ranked model covers`,
    note:
      `Each plan is ${METHOD_WORDS[method]}. Together they paid ${money(actual)}. The 95% intervals are in brackets, and ` +
      'those of the gap to the best are widened, since the best of many owes some of its lead to luck.',
    columns: ['Model', 'Score', 'Behind the best', ...TITLES, 'Mean absolute error', 'Aggregate'],
    unshown: ['Aggregate'],
    rows: Object.entries(models).map(([name, one]) => [
      name,
      rangeCell(one.score, one.range, correlationText),
      rangeCell(one.behind?.difference, one.behind?.range, leadText),
      ...ALL_MEASURES.map(([measure]) => correlationCell(one[measure])),
      ...[one.meanAbsoluteError, one.aggregate].map(moneyCell),
    ]),
  };
}

export function verdictTable(verdict: Verdict): ReportTable {
  const { model, baseline, method, meanAbsoluteError: errors } = verdict;
  return {
    kind: 'table',
    id: 'verdict',
    title: `The scores of ${model} and ${baseline}, on the ${counted(verdict.plans, 'plan')} that both cover`,
    note:
      `Each plan is ${METHOD_WORDS[method]}. A difference is clear when its 95% interval, in brackets, is well clear of zero. ` +
      'The intervals of the Ratio and Amount Correlations are the less sure, since a few extreme plans can decide those.',
    columns: ['Score', model, baseline, 'Difference'],
    rows: [
      ...ALL_MEASURES.map(([measure, title]) => {
        const contest = verdict[measure];
        return [title, correlationCell(contest.model), correlationCell(contest.baseline), contestCell(contest)];
      }),
      [
        'Mean absolute error',
        moneyCell(errors.model),
        moneyCell(errors.baseline),
        cell(errors.model - errors.baseline, signed(money)),
      ],
    ],
  };
}

/** For each measure, a model's score and its lead over the baseline, both with their intervals. */
function leadColumns(
  baseline: string | undefined,
  measures: typeof ALL_MEASURES,
): {
  titles: string[];
  cells(scores?: Partial<Measures>, found?: { intervals?: Partial<Intervals>; overBaseline?: Partial<Lead> }): Cell[];
} {
  return {
    titles: measures.flatMap(([, title]) => (baseline ? [title, `${title.split(' ')[0]}, less ${baseline}`] : title)),
    cells: (scores, { intervals, overBaseline } = {}) =>
      measures.flatMap(([measure]) => [
        rangeCell(scores?.[measure], intervals?.[measure], correlationText),
        ...(baseline ? [rangeCell(overBaseline?.[measure]?.difference, overBaseline?.[measure]?.range, leadText)] : []),
      ]),
  };
}

/** A model's own scores are on the plans that it covers, so a page shows only the leads, which are like for like. */
export function holdoutTable({ models, baseline, evaluationYear }: Study, method: Verdict['method']): ReportTable {
  const { titles, cells } = leadColumns(baseline, ALL_MEASURES);
  return {
    kind: 'table',
    id: 'held-out',
    title: `Every model's ${baseline ? `lead over ${baseline}` : 'scores'}, on held-out plans of ${evaluationYear}`,
    note: `Each plan is ${METHOD_WORDS[method]}. A lead is on the plans that both models cover. The 95% intervals are in brackets.`,
    columns: ['Model', 'Plans', ...titles, 'Mean absolute error'],
    unshown: baseline ? ['Plans', ...TITLES, 'Mean absolute error'] : [],
    rows: Object.entries(models).map(([name, { holdout }]) => [
      name,
      countCell(holdout?.plans),
      ...cells(holdout, holdout),
      moneyCell(holdout?.meanAbsoluteError),
    ]),
  };
}

export function intervalsTable({ models, baseline, evidence }: Study, bootstrap: Bootstrap): ReportTable {
  const { titles, cells } = leadColumns(baseline, PAPER_HEADINGS);
  return {
    kind: 'table',
    id: 'intervals',
    title: "The paper's two correlations in sample, with 95% intervals",
    note:
      `From ${counted(bootstrap.draws, 'resample')} of the year's plans, the same for every model. Fits and calibrations are held fixed. ` +
      'Where a few plans decide a correlation, these intervals are too narrow.',
    columns: ['Model', ...titles],
    unshown: baseline && evidence.samePlans ? TITLES : [],
    rows: Object.entries(bootstrap.models).map(([name, intervals]) => [
      name,
      ...cells(models[name], { ...intervals, intervals }),
    ]),
  };
}

const DISTRIBUTION_COLUMNS = ['CRPS × 100', 'Over its 95th percentile', 'Aggregate over actual'];

function distributionCells({ crps, over95, aggregateOverActual }: ForecastScores): Cell[] {
  return [cell(100 * (crps ?? NaN), two), shareCell(over95), cell(aggregateOverActual, two)];
}

export function distributionTable({ models }: Study): ReportTable {
  return {
    kind: 'table',
    id: 'distribution-scores',
    title: "How well each model's draws cover held-out payments",
    note:
      'The continuous ranked probability score (CRPS) is the mean absolute error of a whole distribution, in the ' +
      "outcome's ratio, and lower is better. A sound model has 5% of plans over its 95th percentile and an aggregate " +
      'of 1. These scores use each model as fitted, before calibration.',
    columns: ['Model', 'Plans', ...DISTRIBUTION_COLUMNS],
    rows: Object.entries(models).flatMap(([name, { holdout }]) =>
      holdout?.crps === undefined ? [] : [[name, countCell(holdout.plans), ...distributionCells(holdout)]],
    ),
  };
}

export function withHistoryTable({ years, mean }: NonNullable<OutOfTime['withHistory']>): ReportTable {
  return {
    kind: 'table',
    id: 'with-history',
    title: `Out-of-time scores for plans that filed the year before, as means over ${yearSpan(years)}`,
    columns: [
      'Model',
      'Plans a year',
      'Ratio Correlation',
      'Capped Correlation',
      'Amount Correlation',
      ...DISTRIBUTION_COLUMNS,
    ],
    rows: Object.entries(mean).map(([name, scores]) => [
      name,
      countCell(scores.plans),
      ...[scores.ratioCorrelation, scores.cappedRatioCorrelation, scores.amountCorrelation].map(correlationCell),
      ...distributionCells(scores),
    ]),
  };
}

export function sensitivityTable({ readings }: Sensitivity): ReportTable {
  const { model, baseline, method } = readings[0].verdict;
  const titles = (where: string): string[] => TITLES.map((title) => `${title.split(' ')[0]}, ${where}`);
  const leads = (verdict: Verdict): Cell[] => ALL_MEASURES.map(([measure]) => contestCell(verdict[measure]));
  const isHeldOut = method !== 'in-sample';
  return {
    kind: 'table',
    id: 'sensitivity',
    title: `The lead of ${model} over ${baseline}, under other readings of the filings`,
    note:
      'Schedule SB does not give the liability on which PBGC charges premiums, so it is imputed: the vested funding ' +
      "target times a factor. The paper's credit balance can also be read in more than one way. Each reading changes " +
      'the outcome as well as the terms. Both models are refitted and recalibrated for it.',
    columns: ['Reading', 'Target', ...(isHeldOut ? titles('held out') : []), ...titles('in sample')],
    unshown: isHeldOut ? titles('in sample') : [],
    rows: readings.map(({ label, target, verdict, inSample }) => [
      label,
      moneyCell(target),
      ...(isHeldOut ? leads(verdict) : []),
      ...leads(inSample),
    ]),
  };
}
