import laws from '../../../data/earlier-laws.json' with { type: 'json' };
import law from '../../../data/ppa.json' with { type: 'json' };
import { money } from '../../common/quantities.js';
import { counted } from '../../common/text.js';
import type { Reading } from '../../filings/load-panel.js';
import type { FiledTotals, SimulatedRun, Simulation } from '../../simulation/compare.js';
import type { PlanOutlook } from '../../simulation/one-plan.js';
import { simulationCautions } from '../../simulation/warnings.js';
import { signed } from '../cells.js';
import { exhibitsOf, type Report, type ReportBlock, type Section, titled } from '../document.js';
import { planReport } from '../plan/report.js';
import { closingSections, type Provenance } from '../provenance.js';
import { checksSection } from './checks.js';
import { exitsTable } from './endings.js';
import { fanChart, meansChart } from './fans.js';
import { simulationFinding } from './finding.js';
import { TOTALS, outcomesTable, spreadCell, VOLATILITIES, yearsTable } from './tables.js';

const FRESH_START = law.amortizationYears.at(-1)!.from;

const LEFT_OUT = [
  "Participants, benefit formulas and mortality: each plan's duration and rate of payout stay as they start.",
  "Sponsors' finances: the chance of failing depends on nothing but the plan's funding.",
  "PBGC's guarantee limits, its own investments and the plans that it already holds.",
  'New plans, mergers, voluntary freezes, partial risk transfers and differences between portfolios.',
  'At-risk status, the timing of payments within a year, and the limits on lump sums and amendments.',
];

const NOTES = {
  totals:
    'Means over the scenarios, with the 5th and 95th percentiles of the outcomes. Mean claims weigh every plan by its ' +
    'chance of failing, and their percentiles are those of the failures that were drawn.',
  calm:
    "The ranges come from the markets, failures and exits alone. Sponsors' own swings, which are large, are left out. " +
    'With a fitted rule, --mode draw includes them.',
  calmAlone:
    "The ranges come from the markets alone, so the contribution's is far too narrow. With a fitted rule, --mode draw " +
    "adds the sponsor's own swings.",
  changes: 'Every run meets the same markets and draws, so a difference is known better than a level.',
  volatility: 'The first figure sums the absolute change in each plan from one year to the next.',
  freshStart:
    `In ${FRESH_START} today's law lengthens amortization and starts it afresh, which lowers the minimum unless ` +
    'ppa.amortizationYears is set.',
  restated:
    'These plans are taken to have filed under the relief of 2021. Under ppa-2020 it ends on their first day: the ' +
    'funding target is revalued, and the shortfall falls due within seven years. What it spared them before stays unpaid.',
  friedman:
    'Friedman gives no simulation of his proposal, so these figures have none to be checked against. He notes that a ' +
    'sponsor need not pay only the minimum: a volatile minimum need not mean volatile contributions.',
};

const hasRegime = (runs: readonly SimulatedRun[], ...names: string[]): boolean =>
  runs.some(({ regime }) => names.includes(regime));

function changesTable([{ label }, ...others]: readonly SimulatedRun[]): ReportBlock {
  return outcomesTable('changes', `Differences from ${label}`, NOTES.changes, others, TOTALS, (run, name, format) =>
    spreadCell(run.change?.[name], signed(format)),
  );
}

function lawNotes({ runs, start }: Pick<Simulation, 'runs' | 'start'>): string[] {
  const [{ years }] = runs;
  const notes: string[] = [];
  if (hasRegime(runs, 'ppa') && start.year < FRESH_START && years.at(-1)!.year >= FRESH_START)
    notes.push(NOTES.freshStart);
  if (hasRegime(runs, 'ppa-2020') && start.year >= laws['ppa-2020'].reliefFrom) notes.push(NOTES.restated);
  if (hasRegime(runs, 'friedman')) notes.push(NOTES.friedman);
  return notes;
}

function outlookOf({ runs, start, sample }: Simulation): ReportBlock[] {
  const [{ years }] = runs;
  const blocks: ReportBlock[] = [
    `The projection starts from ${counted(start.plans, 'plan')} of ${start.year}, with assets of ` +
      `${money(start.assets)} and vested liabilities of ${money(start.vbl)}. The funded ratio is assets over vested ` +
      'liabilities at market rates, at the end of a year, for the plans still going. Sums are not discounted.',
  ];
  if (sample) {
    blocks.push(
      `A sample was used. Every scenario follows the ${counted(sample.large, 'largest plan')}, and ` +
        `${counted(sample.plans - sample.large, 'other')} that are drawn in proportion to size and weighted to match the ` +
        "first year's totals. The standard errors include the error of sampling. To follow every plan, add --all-plans.",
    );
  }
  if (runs.length > 1) blocks.push(changesTable(runs), meansChart(runs));
  if (runs.some((run) => run.years.some(({ exits }) => exits.mean > 0))) blocks.push(exitsTable(runs));
  if (years.length > 1)
    blocks.push(outcomesTable('volatility', 'Volatility of contributions', NOTES.volatility, runs, VOLATILITIES));
  return [...blocks, ...lawNotes({ runs, start })];
}

/** The report of `pencon simulate`. */
export function simulationReport(
  result: Simulation & Reading & Provenance & { filed: FiledTotals; assumptions: object; plan?: PlanOutlook },
): Report {
  const { runs, start, synthetic } = result;
  const cautions = simulationCautions(result, result.filed);
  const unused = [
    !hasRegime(runs, 'ppa', 'ppa-2020') && 'ppa',
    !hasRegime(runs, 'erisa-1974', 'obra-1987', 'pbgc-1987') && 'erisa',
    !hasRegime(runs, 'friedman') && 'friedman',
    'formatVersion',
  ];
  const used = Object.fromEntries(Object.entries(result.assumptions).filter(([name]) => !unused.includes(name)));
  const totals = outcomesTable('totals', 'Totals over the projection', NOTES.totals, runs, TOTALS);
  const warnings = [
    ...(cautions.length > 0 ? [{ kind: 'list' as const, items: cautions, isCaution: true }] : []),
    ...(result.options.mode === 'draw' ? [] : [result.plan ? NOTES.calmAlone : NOTES.calm]),
  ];
  const closing: Section[] = [
    {
      title: 'What the model leaves out',
      blocks: [
        "This is a small research model, not PBGC's own Pension Insurance Modeling System (SE-PIMS). It leaves out:",
        { kind: 'list', items: LEFT_OUT },
      ],
    },
    ...closingSections(result, result, used),
  ];
  const report: Report = {
    title: titled(`Projected contributions, premiums and claims from ${start.year}`, synthetic),
    finding: simulationFinding(result),
    opening: [totals, ...warnings, fanChart(runs, 0)],
    synthetic,
    sections: [
      { title: 'The outlook', blocks: outlookOf(result) },
      checksSection(result),
      {
        title: 'Year by year',
        blocks: runs.flatMap((run, i) => [...(i > 0 ? [fanChart(runs, i)] : []), yearsTable(run, i)]),
      },
      ...closing,
    ],
  };
  if (!result.plan) return report;
  const sums = [totals, ...(runs.length > 1 ? [changesTable(runs)] : [])];
  const page = planReport(result, result.plan, { cautions: warnings, laws: lawNotes(result), totals: sums, closing });
  // The usual tables keep their files, although the page does without them.
  const shown = exhibitsOf(page).map(({ id }) => id);
  return { ...page, unshown: exhibitsOf(report).filter(({ id }) => !shown.includes(id)) };
}
