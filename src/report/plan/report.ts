// The page of a simulation that has one plan.
import { money } from '../../common/quantities.js';
import { counted } from '../../common/text.js';
import type { Simulation } from '../../simulation/compare.js';
import { PLAN_FIGURES, type PlanOutlook, type PlanRange, type PlanRun } from '../../simulation/one-plan.js';
import { recordText } from '../backtest/finding.js';
import { cell, countCell, type Format, moneyCell } from '../cells.js';
import { type Cell, type Report, type ReportBlock, type ReportTable, type Section, titled } from '../document.js';
import { planChart } from './chart.js';
import {
  bracket,
  chanceText,
  endingText,
  formatOf,
  PLAN_TITLES,
  planFinding,
  planName,
  thresholdLabels,
} from './wording.js';

/** The table of chances has this many years at most, so that it fits the page. The CSV file has all. */
const YEARS_SHOWN = 5;

function historyTable({ history, isVblImputed }: PlanOutlook): ReportTable {
  const vbl = isVblImputed ? ', which is imputed from the vested funding target, for want of a premium filing' : '';
  return {
    kind: 'table',
    id: 'plan-history',
    title: 'What the plan filed',
    note:
      'The minimum in cash is the required contribution (line 34) less all the credit balance that the law lets the ' +
      `plan use. The funded ratio is assets over the vested liability at market rates${vbl}. The AFTAP is the funding ` +
      "law's own ratio (line 15). Schedule SB has no premium, so that is worked out from the law's rates.",
    columns: [
      'Year',
      'Participants',
      'Assets',
      'Credit balance',
      'Required',
      ...Object.values(PLAN_TITLES),
      'Funding target',
      'Vested liability',
    ],
    unshown: ['Funding target', 'Vested liability'],
    rows: history.map((one) => [
      String(one.year),
      countCell(one.participants),
      ...[one.assets, one.creditBalance, one.required].map(moneyCell),
      ...PLAN_FIGURES.map((figure) => cell(one[figure], formatOf(figure))),
      ...[one.fundingTarget, one.vbl].map(moneyCell),
    ]),
  };
}

function medianCell(range: PlanRange | null, format: Format): Cell {
  if (!range) return cell(null, format);
  const { p50, ...others } = range;
  return { text: format(p50), detail: bracket(range, format), values: { '': p50, ...others } };
}

function rangesTable({ label, years }: PlanRun, position: number): ReportTable {
  return {
    kind: 'table',
    id: `plan-years-${position + 1}`,
    title: `Medians and ranges, if the plan is still going: ${label}`,
    note: "Brackets hold the 5th and 95th percentiles. Ratios are those of the year's first day, as in a filing.",
    columns: ['Year', 'Still going', ...Object.values(PLAN_TITLES)],
    rows: years.map((one) => [
      String(one.year),
      cell(one.going, chanceText),
      ...PLAN_FIGURES.map((figure) => medianCell(one[figure], formatOf(figure))),
    ]),
  };
}

function chancesTable(plan: PlanOutlook, position: number): ReportTable {
  const { label, years, later } = plan.runs[position];
  const step = Math.ceil((years.length - 1) / YEARS_SHOWN);
  const isShown = (time: number): boolean => time === 0 || (years.length - 1 - time) % step === 0;
  return {
    kind: 'table',
    id: `plan-chances-${position + 1}`,
    title: `The chance of crossing each threshold: ${label}`,
    note:
      "A year's chance holds if the plan starts that year. The last column is the chance of crossing at least once " +
      "after the first year and before the plan ends, so it can be the lower. Under today's law, an AFTAP under 80% restricts lump sums and " +
      `amendments, and one under 60% stops accruals. ${money(plan.cashBenchmark)} is the most that the sponsor had ` +
      'paid for any filed year, or 1% of the starting assets if that is more.',
    columns: ['Threshold', ...years.map(({ year }) => String(year)), 'In any later year'],
    unshown: years.filter((_, time) => !isShown(time)).map(({ year }) => String(year)),
    rows: thresholdLabels(plan).map(([name, words]) => [
      words,
      ...[...years.map(({ chances }) => chances), years.length > 1 ? later : null].map((chances) =>
        cell(chances?.[name], chanceText),
      ),
    ]),
  };
}

function limitsOf({ isFrozen, isVblImputed, history }: PlanOutlook, { scenarios }: Simulation): string[] {
  const limits = [
    'The plan holds the same portfolio as every other. If it hedges its liability with bonds, as many ' +
      `${isFrozen ? 'frozen plans such as this one' : 'well-funded plans'} do, these ranges are too wide. Set ` +
      'economy.equityShare in --assumptions to its own share of stocks.',
    "Its benefit payments and duration are estimated from the retired share of its liability, and are not its actuary's.",
    'The sponsor uses its credit balance whenever it may, and otherwise pays as the rule says of plans like it.' +
      (history.length > 1 ? '' : ' The inputs hold one year of this plan, so the rule knows nothing of its habits.'),
    'Real sponsors often pay just enough to keep the AFTAP at 80%. Under a rule that does not, the chance of falling ' +
      'below it is better read as the chance of facing that choice.',
    "The chances of failing and of leaving are those of all plans like it. They know nothing of this sponsor's credit or intentions.",
    isVblImputed &&
      'The vested liability is imputed. Near 100% funded, a small error in it changes the premium a great deal.',
    `The chances rest on ${counted(scenarios, 'scenario')}. With another seed, one near 50% would move by about ` +
      `${(50 / Math.sqrt(scenarios)).toFixed(1)} percentage points. A chance of 0% means that no scenario crossed.`,
  ];
  return limits.filter((limit) => typeof limit === 'string');
}

/** The parts of the usual report that hold for one plan too. */
export interface SharedParts {
  cautions: ReportBlock[];
  laws: ReportBlock[];
  totals: ReportBlock[];
  closing: Section[];
}

export function planReport(
  result: Simulation & { synthetic: boolean },
  plan: PlanOutlook,
  shared: SharedParts,
): Report {
  const { synthetic } = result;
  const ranges = plan.runs.flatMap((run, i) => [...(i > 0 ? [planChart(plan, i)] : []), rangesTable(run, i)]);
  return {
    title: titled(`${planName(plan)}: the outlook from ${result.start.year}`, synthetic),
    finding: planFinding(plan),
    opening: [...shared.cautions, historyTable(plan), planChart(plan, 0)],
    synthetic,
    sections: [
      {
        title: 'Year by year',
        blocks: [
          'A plan that has failed or left owes nothing and has no funded ratio. So each scenario counts here by the ' +
            'chance that the plan has lasted, and no range holds a zero for a plan that is gone.',
          ...ranges,
          ...shared.laws,
        ],
      },
      { title: 'Chances', blocks: plan.runs.flatMap((run, i) => [chancesTable(plan, i), endingText(run)]) },
      {
        title: 'Totals',
        blocks: ['Unlike the figures above, these sums stop when the plan fails or leaves.', ...shared.totals],
      },
      { title: 'How far to trust it', blocks: [{ kind: 'list', items: limitsOf(plan, result) }, recordText()] },
      ...shared.closing,
    ],
  };
}
