import law from '../../../data/ppa.json' with { type: 'json' };
import { money, percent } from '../../common/quantities.js';
import { counted } from '../../common/text.js';
import type { Reading } from '../../filings/load-panel.js';
import type { SimulatedRun, Simulation } from '../../simulation/compare.js';
import type { Outcomes, Spread } from '../../simulation/summary.js';
import { cell, type Format, signed } from '../cells.js';
import type { Cell, Report, ReportTable } from '../document.js';
import { closingSections, type Provenance } from '../provenance.js';
import { fanChart, FIGURES, meansChart } from './fans.js';
import { findingOf } from './finding.js';

const FRESH_START = law.amortizationYears.at(-1)!.from;

const ratio: Format = (value) => percent(value, 1);

const OUTCOMES: [keyof Outcomes, string, Format][] = [
  ['contributions', 'Contributions', money],
  ['premiums', 'Premiums', money],
  ['claims', 'Claims', money],
  ['net', 'Premiums less claims', money],
  ['fundedRatio', 'Final funded ratio', ratio],
];

const VOLATILITIES: typeof OUTCOMES = [
  ['planVolatility', "A plan's yearly change, as a share of what is paid", ratio],
  ['aggregateVolatility', 'Yearly change in the aggregate (root mean square)', money],
];

const LEFT_OUT = [
  'Participants, benefit formulas and mortality: liabilities move with one duration, and a fixed share is paid out.',
  "Sponsors' finances: every sponsor has the same chance of failing, whatever the economy does.",
  "PBGC's guarantee limits, its own investments and the plans that it already holds.",
  'New plans, standard terminations, voluntary freezes, risk transfers and changes of portfolio.',
  'At-risk status, the timing of payments within a year, and the limits on lump sums and amendments.',
];

function meanCell(spread: Spread | null | undefined, format: Format, errorFormat = format): Cell {
  if (!spread) return cell(null, format);
  const { mean, ...rest } = spread;
  return {
    text: format(mean),
    ...(rest.se !== null && { detail: `± ${errorFormat(rest.se)}` }),
    values: { '': mean, ...rest },
  };
}

function outcomesTable(
  id: string,
  title: string,
  note: string,
  runs: readonly SimulatedRun[],
  outcomes: typeof OUTCOMES,
  part: 'totals' | 'change',
): ReportTable {
  return {
    kind: 'table',
    id,
    title,
    note,
    columns: ['Run', ...outcomes.map(([, heading]) => heading)],
    rows: runs.map((run) => [
      run.label,
      ...outcomes.map(([name, , format]) =>
        meanCell(run[part]?.[name], part === 'change' ? signed(format) : format, format),
      ),
    ]),
  };
}

function yearsTable({ label, years }: SimulatedRun, position: number): ReportTable {
  const names = Object.keys(FIGURES) as (keyof typeof FIGURES)[];
  return {
    kind: 'table',
    id: `years-${position + 1}`,
    title: `Means by year: ${label}`,
    columns: ['Year', 'Legal minimum', ...Object.values(FIGURES)],
    rows: years.map((one) => [
      String(one.year),
      meanCell(one.minimum, money),
      ...names.map((name) => meanCell(one[name], name === 'fundedRatio' ? ratio : money)),
    ]),
  };
}

/** The report of `pencon simulate`. */
export function simulationReport(result: Simulation & Reading & Provenance & { assumptions: object }): Report {
  const { runs, start, synthetic } = result;
  const isSeveral = runs.length > 1;
  const hasRegime = (...names: string[]): boolean => runs.some(({ regime }) => names.includes(regime));
  const unused = [
    !hasRegime('ppa') && 'ppa',
    !hasRegime('erisa-1974', 'obra-1987', 'pbgc-1987') && 'erisa',
    !hasRegime('friedman') && 'friedman',
    'formatVersion',
  ];
  const outlook = [
    `The projection starts from ${counted(start.plans, 'plan')} of ${start.year}, with assets of ${money(start.assets)} and vested liabilities of ${money(start.vbl)}. ` +
      'The funded ratio is assets over vested liabilities at market rates, at the end of a year, for the plans still going. Sums are not discounted.',
    outcomesTable(
      'totals',
      'Totals over the projection',
      'Means over the scenarios, ± one Monte Carlo standard error.',
      runs,
      OUTCOMES,
      'totals',
    ),
    ...(isSeveral
      ? [
          outcomesTable(
            'changes',
            `Differences from ${runs[0].label}`,
            'Every run meets the same markets and bankruptcies, so a difference is known better than a level.',
            runs.slice(1),
            OUTCOMES,
            'change',
          ),
          meansChart(runs),
        ]
      : []),
    ...(runs[0].years.length > 1
      ? [
          outcomesTable(
            'volatility',
            'Volatility of contributions',
            'The first figure sums the absolute change in each plan from one year to the next.',
            runs,
            VOLATILITIES,
            'totals',
          ),
        ]
      : []),
    ...(hasRegime('ppa') && start.year < FRESH_START && runs[0].years.at(-1)!.year >= FRESH_START
      ? [
          `In ${FRESH_START} today's law lengthens amortization and starts it afresh, which lowers the minimum unless ppa.amortizationYears is set.`,
        ]
      : []),
    ...(hasRegime('friedman')
      ? [
          'Friedman gives no simulation of his proposal, so these figures have none to be checked against. He notes that a sponsor need not pay only the minimum: a volatile minimum need not mean volatile contributions.',
        ]
      : []),
  ];
  return {
    title: `Projected contributions, premiums and claims from ${start.year}${synthetic ? ' (synthetic data)' : ''}`,
    finding: findingOf(result),
    synthetic,
    sections: [
      { title: 'The outlook', blocks: outlook },
      { title: 'Year by year', blocks: runs.flatMap((run, i) => [fanChart(runs, i), yearsTable(run, i)]) },
      {
        title: 'What the model leaves out',
        blocks: [
          "This is a small research model, not PBGC's SE-PIMS. It leaves out:",
          { kind: 'list', items: LEFT_OUT },
        ],
      },
      ...closingSections(
        result,
        result,
        Object.fromEntries(Object.entries(result.assumptions).filter(([name]) => !unused.includes(name))),
      ),
    ],
  };
}
