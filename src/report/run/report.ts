import { totalOf } from '../../common/columns.js';
import { money, percent, yearSpan } from '../../common/quantities.js';
import { counted, wholeNumber } from '../../common/text.js';
import type { Reading } from '../../filings/load-panel.js';
import type { Rule } from '../../rules/rule.js';
import type { Evidence, Study } from '../../study/types.js';
import { type Report, type ReportBlock, type Section, titled } from '../document.js';
import { closingSections, type Provenance } from '../provenance.js';
import { coverageChart } from './coverage-chart.js';
import { distributionChart, spreadChart, totalsChart } from './data-charts.js';
import { giantsBlocks, groupsTable, intervalsTable, outOfTimeTable, sectorsTable } from './evidence-tables.js';
import { cautionsOf, findingOf, verdictTable } from './finding.js';
import {
  distributionTable,
  holdoutTable,
  samePlansTable,
  sensitivityTable,
  withHistoryTable,
} from './holdout-tables.js';
import { calibrationChart, correlationsChart, outOfTimeChart, scatterChart } from './model-charts.js';
import { nationalCountTable } from './national-count.js';
import { scoresTable, totalsTable } from './paper-tables.js';
import { regressionTables } from './regressions.js';
import { branchesTable, strategiesTable, treeTable } from './tree-tables.js';
import { whatIfBlocks } from './what-if.js';
import { fullYears, RATIO_WORDS, TARGET_WORDS } from './wording.js';

export type Result = Study & Reading & Provenance & { rules: Record<string, Rule> };

/** A part of the evidence or, if it has a name to go by, the reason that it is left out. */
function part<K extends Exclude<keyof Evidence, 'leftOut'>>(
  { evidence }: Study,
  key: K,
  name: string | null,
  show: (found: NonNullable<Evidence[K]>) => ReportBlock | ReportBlock[],
): ReportBlock[] {
  if (evidence[key]) return [show(evidence[key])].flat();
  return name === null ? [] : [`Left out: ${name}. ${evidence.leftOut[key]}`];
}

/** Some parts apply only to the excess over the minimum, so for the whole contribution their absence needs no note. */
const ifExcess = ({ outcome }: Study, name: string): string | null => (outcome === 'excess' ? name : null);

function introduction(result: Result): string {
  const years = fullYears(result);
  const fitted = totalOf(years, ({ plans }) => plans);
  const stray = result.filings.kept - fitted;
  return [
    `Models are fitted on ${counted(fitted, 'plan-year')} of ${yearSpan(years.map(({ year }) => year))}` +
      `${stray > 0 ? `, with ${counted(stray, 'stray filing')} of other years,` : ''} and scored on ${result.evaluationYear}.`,
    `A model with an intercept or a multiple is first calibrated to ${money(result.target)}, ${TARGET_WORDS[result.targetSource]}.`,
    `The Amount Correlation compares projected and actual dollars. The Ratio Correlation compares ${RATIO_WORDS[result.outcome]}.`,
    'Published figures, and the numbers of tables and figures, are those of Panis and Padmanabhan (2021), Employer Contributions in SE-PIMS.',
  ].join(' ');
}

function comparison(result: Result): ReportBlock[] {
  const { models, rules, plots } = result;
  if (Object.keys(models).length === 0) return [introduction(result)];
  const method = Object.values(models).find(({ holdout }) => holdout)?.holdout!.method;
  const items = Object.entries(rules).map(
    ([name, { source }]) =>
      `${name}: ${source.description}${source.formula && models[name].own ? `, ${source.formula}` : ''}.`,
  );
  return [
    introduction(result),
    correlationsChart(result),
    ...(method ? [holdoutTable(result, method)] : []),
    ...part(result, 'samePlans', null, samePlansTable),
    'The models are these.',
    { kind: 'list', items },
    scoresTable(result),
    ...(Object.keys(plots.scatter.models).length > 0 ? [scatterChart(result)] : []),
  ];
}

function firmness(result: Result): ReportBlock[] {
  return [
    ...part(result, 'sensitivity', null, (found) => [
      'Schedule SB does not give the liability on which PBGC charges premiums, so it is imputed: ' +
        "the vested funding target times a factor. The paper's credit balance can also be read in more than one way.",
      sensitivityTable(found),
    ]),
    ...part(result, 'outOfTime', 'the out-of-time scores', (found) => [
      "For each year, every model is fitted on the years before it, calibrated to that year's target and scored on it.",
      outOfTimeChart(result, found),
      outOfTimeTable(result, found),
      ...(found.withHistory ? [withHistoryTable(found.withHistory)] : []),
    ]),
    ...part(result, 'bootstrap', 'the intervals', (found) => intervalsTable(result, found)),
    ...part(result, 'giants', 'the check on giant plans', (found) => giantsBlocks(result, found)),
    ...part(result, 'bySize', 'the scores by size', (found) =>
      groupsTable(result, 'by-size', 'Scores by number of participants', found),
    ),
    ...part(result, 'byFunding', ifExcess(result, 'the scores by funding'), (found) =>
      groupsTable(result, 'by-funding', 'Scores by funded percentage (AFTAP)', found),
    ),
    ...part(result, 'bySector', 'the scores by sector', (found) => sectorsTable(result, found)),
  ];
}

function valuationDates({ byYear, evaluationYear }: Study): string[] {
  const { plans, yearEndValuations: count } = byYear.find(({ year }) => year === evaluationYear)!;
  if (count === null) return [];
  const counts =
    `Of the ${counted(plans, 'plan')} of ${evaluationYear}, ${wholeNumber(count)} (${percent(count / plans)}) ` +
    `are valued at the end of the plan year.`;
  const meaning =
    'Their payment and their liability are both stated at that date, so interest cancels from the ratio. ' +
    "But their funding already reflects the year's own returns, which that of the other plans does not.";
  return [
    count > 0
      ? `${counts} ${meaning}`
      : `None of the plans of ${evaluationYear} is valued at the end of its plan year.`,
  ];
}

/** The report of `pencon run`. A section with nothing in it is left out. */
export function runReport(result: Result): Report {
  const { plots, rules, models, verdict, outcome } = result;

  const cautions = cautionsOf(result);
  const hasDraws = Object.values(models).some(({ holdout }) => holdout?.calibration);
  const sections: Section[] = [
    { title: 'The comparison', blocks: comparison(result) },
    { title: 'The draws', blocks: hasDraws ? [distributionTable(result), coverageChart(result)] : [] },
    { title: 'How firm it is', blocks: firmness(result) },
    {
      title: 'What plans paid',
      blocks: [
        totalsChart(result),
        totalsTable(result),
        ...nationalCountTable(result),
        ...valuationDates(result),
        distributionChart(result),
      ],
    },
    {
      title: 'The decision tree',
      blocks: [
        ...(rules.tree?.kind === 'tree' ? [strategiesTable(rules.tree.parameters), treeTable(result)] : []),
        ...part(result, 'branches', ifExcess(result, "the tree's branches"), branchesTable),
      ],
    },
    {
      title: 'The fitted models',
      blocks: [
        ...regressionTables(result),
        ...part(result, 'spreadBySize', ifExcess(result, 'the residual spread by size'), spreadChart),
      ],
    },
    {
      title: 'Calibration and premiums',
      blocks: [
        ...(plots.calibration ? [calibrationChart(result, plots.calibration)] : []),
        ...part(result, 'whatIf', ifExcess(result, 'the premium what-if'), (found) => whatIfBlocks(result, found)),
      ],
    },
  ];
  const what = outcome === 'total' ? 'whole employer pension contributions' : 'employer pension contributions';
  return {
    title: titled(`Models of ${what}, compared on ${result.evaluationYear}`, result.synthetic),
    finding: findingOf(result),
    opening: [
      ...(verdict ? [verdictTable(verdict)] : []),
      ...(cautions.length > 0 ? [{ kind: 'list' as const, items: cautions, isCaution: true }] : []),
    ],
    synthetic: result.synthetic,
    sections: [...sections.filter(({ blocks }) => blocks.length > 0), ...closingSections(result, result)],
  };
}
