// The words for one plan's outlook, which its page and the terminal share.
import { money, percent, yearSpan } from '../../common/quantities.js';
import type { PlanFigure, PlanOutlook, PlanRange, PlanRun, Threshold } from '../../simulation/one-plan.js';
import type { Format } from '../cells.js';
import { aligned } from '../terminal.js';

export const PLAN_TITLES: Record<PlanFigure, string> = {
  minimum: 'Minimum in cash',
  contribution: 'Contribution',
  premium: 'PBGC premium',
  fundedRatio: 'Funded ratio',
  aftap: 'AFTAP',
};

export const isRatioFigure = (figure: PlanFigure): boolean => figure === 'fundedRatio' || figure === 'aftap';

export const formatOf = (figure: PlanFigure): Format => (isRatioFigure(figure) ? (value) => percent(value) : money);

/** No chance is rounded to a certainty. */
export function chanceText(chance: number): string {
  if (chance > 0 && chance < 0.005) return '<1%';
  return chance >= 0.995 && chance < 1 - 1e-9 ? '>99%' : percent(chance);
}

export function thresholdLabels({ cashBenchmark }: PlanOutlook): [Threshold, string][] {
  return [
    ['minimumDue', 'Some cash is required'],
    ['minimumHigh', `The minimum is over ${money(cashBenchmark)}`],
    ['contributionHigh', `The contribution is over ${money(2 * cashBenchmark)}`],
    ['variablePremium', 'A variable premium is owed'],
    ['premiumAtCap', 'That premium is at its cap'],
    ['fundedUnder100', 'The funded ratio is under 100%'],
    ['fundedUnder80', 'The funded ratio is under 80%'],
    ['aftapUnder80', 'The AFTAP is under 80%'],
    ['aftapUnder60', 'The AFTAP is under 60%'],
  ];
}

export const planName = ({ sponsor, ein, planNumber }: PlanOutlook): string =>
  `${sponsor ? `${sponsor}, plan` : 'Plan'} ${ein}-${planNumber}`;

/** The 5th and 95th percentiles, if they differ. */
export function bracket({ p5, p95 }: PlanRange, format: Format): string | undefined {
  return format(p5) === format(p95) ? undefined : `(${format(p5)} to ${format(p95)})`;
}

function medianText(year: PlanRun['years'][number], figure: PlanFigure): string {
  const [range, format] = [year[figure], formatOf(figure)];
  return range ? [format(range.p50), bracket(range, format)].filter(Boolean).join(' ') : '-';
}

export const endingText = ({ years, failed, left }: PlanRun): string =>
  `By the end of ${years.at(-1)!.year}, the chance that it has left by a standard termination is ${chanceText(left)}, ` +
  `and that it has failed is ${chanceText(failed)}.`;

/** Where the plan stands, and where the first run takes it. */
export function planFinding(plan: PlanOutlook): string {
  const [run] = plan.runs;
  const [first, last] = [run.years[0], run.years.findLast(({ going }) => going > 0)!];
  const { contribution, assets } = plan.history.find(({ year }) => year === first.year)!;
  const paid = contribution === null ? '' : `, and its sponsor paid ${contribution ? money(contribution) : 'nothing'}`;
  const chances =
    `The chance that it starts at least one year of ${yearSpan(run.years.slice(1).map(({ year }) => year))} under 80% funded is ` +
    `${chanceText(run.later.fundedUnder80)}, and with an AFTAP under 80% it is ${chanceText(run.later.aftapUnder80)}. `;
  return (
    `The plan began ${first.year} with ${money(assets!)}, or ${percent(first.fundedRatio!.p50)} of its vested ` +
    `liability${paid}. Under ${run.label}, if it is still going in ${last.year}, it is ` +
    `${medianText(last, 'fundedRatio')} funded and its sponsor pays ${medianText(last, 'contribution')}. ` +
    'These are medians, and nine outcomes in ten lie within any brackets. ' +
    (run.years.length > 1 ? chances : '') +
    endingText(run)
  );
}

/** For the terminal: the starting year as filed, and each run's first, second and last years. */
export function planText(plan: PlanOutlook): string {
  const filed = plan.history.find(({ year }) => year === plan.runs[0].years[0].year)!;
  const tables = plan.runs.map(({ label, years }) => {
    const shown = years.filter((_, time) => time < 2 || time === years.length - 1);
    const rows = (Object.keys(PLAN_TITLES) as PlanFigure[]).map((figure) => [
      PLAN_TITLES[figure],
      filed[figure] === null ? '-' : formatOf(figure)(filed[figure]),
      ...shown.map((year) => medianText(year, figure)),
    ]);
    return aligned([
      [label, `Filed ${filed.year}`, ...shown.map(({ year }) => String(year))],
      ...rows,
      ['Still going', '', ...shown.map(({ going }) => chanceText(going))],
    ]);
  });
  return [planName(plan).replace(/\s+/g, ' '), ...tables].join('\n\n');
}
