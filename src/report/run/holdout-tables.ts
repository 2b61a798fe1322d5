import { yearSpan } from '../../common/quantities.js';
import { counted } from '../../common/text.js';
import type {
  Contest,
  Evidence,
  ForecastScores,
  Lead,
  OutOfTime,
  Sensitivity,
  Study,
  Verdict,
} from '../../study/types.js';
import { cell, countCell, decimals, moneyCell, rangeCell, shareCell, signed } from '../cells.js';
import type { Cell, ReportTable } from '../document.js';
import { TITLED_MEASURES, METHOD_WORDS } from './wording.js';

const [two, three] = [decimals(2), decimals(3)];

/** A difference with its interval. An end that would print as zero gets a third decimal, since its sign is the point. */
function leadCell(lead: Lead[keyof Lead] | undefined): Cell {
  const isClose = lead?.range && Math.min(Math.abs(lead.range.lower), Math.abs(lead.range.upper)) < 0.005;
  return rangeCell(lead?.difference, lead?.range, signed(isClose ? three : two));
}

export function contestCell({ model, baseline, lead }: Contest): Cell {
  return leadCell({ difference: (model ?? NaN) - (baseline ?? NaN), range: lead });
}

export function holdoutTable({ models, baseline, evaluationYear }: Study, method: Verdict['method']): ReportTable {
  const leads = (title: string): string[] => (baseline ? [`${title.split(' ')[0]}, less ${baseline}`] : []);
  return {
    kind: 'table',
    id: 'held-out',
    title: `Every model's scores on held-out plans of ${evaluationYear}`,
    note:
      `Each plan is ${METHOD_WORDS[method]}. A model is scored on the plans that have its terms, and set against ` +
      'the baseline on the plans that both have. The 95% intervals, in brackets, resample sponsors.',
    columns: [
      'Model',
      'Plans',
      ...TITLED_MEASURES.flatMap(([, title]) => [title, ...leads(title)]),
      'Mean absolute error',
    ],
    rows: Object.entries(models).map(([name, { holdout }]) => [
      name,
      countCell(holdout?.plans),
      ...TITLED_MEASURES.flatMap(([measure]) => [
        rangeCell(holdout?.[measure], holdout?.intervals?.[measure], two),
        ...(baseline ? [leadCell(holdout?.overBaseline?.[measure])] : []),
      ]),
      moneyCell(holdout?.meanAbsoluteError),
    ]),
  };
}

export function samePlansTable({ plans, method, models }: NonNullable<Evidence['samePlans']>): ReportTable {
  return {
    kind: 'table',
    id: 'same-plans',
    title: `Scores on the ${counted(plans, 'plan')} that every model covers`,
    note: `Each plan is ${METHOD_WORDS[method]}.`,
    columns: ['Model', ...TITLED_MEASURES.map(([, title]) => title), 'Mean absolute error'],
    rows: Object.entries(models).map(([name, scores]) => [
      name,
      ...TITLED_MEASURES.map(([measure]) => cell(scores[measure], three)),
      moneyCell(scores.meanAbsoluteError),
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
    note: 'The capped correlation counts any ratio over 50% as 50%, so that a few tiny plans do not decide it.',
    columns: ['Model', 'Plans a year', 'Ratio Correlation', 'Capped', 'Amount Correlation', ...DISTRIBUTION_COLUMNS],
    rows: Object.entries(mean).map(([name, scores]) => [
      name,
      countCell(scores.plans),
      ...[scores.ratioCorrelation, scores.cappedRatioCorrelation, scores.amountCorrelation].map((r) => cell(r, two)),
      ...distributionCells(scores),
    ]),
  };
}

export function sensitivityTable({ readings }: Sensitivity): ReportTable {
  const { model, baseline, method } = readings[0].verdict;
  const leads = (verdict: Verdict): Cell[] => TITLED_MEASURES.map(([measure]) => contestCell(verdict[measure]));
  const isHeldOut = method !== 'in-sample';
  const titles = (where: string): string[] => TITLED_MEASURES.map(([, title]) => `${title.split(' ')[0]}, ${where}`);
  return {
    kind: 'table',
    id: 'sensitivity',
    title: `The lead of ${model} over ${baseline}, under other readings of the filings`,
    note: 'Each reading changes the outcome as well as the terms. Both models are refitted and recalibrated for it.',
    columns: ['Reading', 'Target', ...(isHeldOut ? titles('held out') : []), ...titles('in sample')],
    rows: readings.map(({ label, target, verdict, inSample }) => [
      label,
      moneyCell(target),
      ...(isHeldOut ? leads(verdict) : []),
      ...leads(inSample),
    ]),
  };
}
