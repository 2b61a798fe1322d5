import { totalOf } from '../../common/columns.js';
import { money, percent, yearSpan } from '../../common/quantities.js';
import { counted, wholeNumber } from '../../common/text.js';
import type { Reading } from '../../filings/load-panel.js';
import type { Rule } from '../../rules/rule.js';
import type { Evidence, Study } from '../../study/types.js';
import { type Report, type ReportBlock, type Section, titled } from '../document.js';
import { closingSections, type Provenance } from '../provenance.js';
import { calibrationBlocks, forecastWords } from './calibration.js';
import { cautionsOf } from './cautions.js';
import { coverageChart } from './coverage-chart.js';
import { distributionChart, spreadChart, totalsChart } from './data-charts.js';
import { sortedWarnings } from './dropped.js';
import { giantsBlocks, groupsTable, outOfTimeTable, sectorsTable } from './evidence-tables.js';
import { findingOf, headlineOf } from './finding.js';
import * as scores from './holdout-tables.js';
import { outOfTimeChart, rankingChart, scatterChart } from './model-charts.js';
import { nationalCountTable } from './national-count.js';
import { scoresTable, totalsTable } from './paper-tables.js';
import { featuredCoefficients, regressionTables } from './regressions.js';
import { branchesTable, strategiesTable, treeTable } from './tree-tables.js';
import { whatIfBlocks } from './what-if.js';
import { fullYears, RATIO_WORDS, TARGET_WORDS } from './wording.js';

export type Result = Study & Reading & Provenance & { rules: Record<string, Rule>; recommendedRule?: Rule };

function introduction(result: Result): string {
  const years = fullYears(result);
  const fitted = totalOf(years, ({ plans }) => plans);
  const stray = result.filings.kept - fitted;
  return [
    `Models are fitted on ${counted(fitted, 'plan-year')} of ${yearSpan(years.map(({ year }) => year))}` +
      `${stray > 0 ? `, with ${counted(stray, 'stray filing')} of other years,` : ''} and scored on ${result.evaluationYear}.`,
    `A model with an intercept or a multiple is first calibrated to ${money(result.target)}, ${TARGET_WORDS[result.targetSource]}.`,
    `The Amount Correlation compares projected and actual dollars. The Ratio Correlation compares ${RATIO_WORDS[result.outcome]}.`,
    'The Capped Correlation counts any ratio over 50% as 50%, and the Rank Correlation compares the ranks of dollars.',
    'Published figures, and the numbers of tables and figures, are those of Panis and Padmanabhan (2021), Employer Contributions in SE-PIMS.',
  ].join(' ');
}

function describe({ models, rules }: Result, name: string): string {
  const { description, formula } = rules[name].source;
  return `${name}: ${description}${formula && models[name].own ? `, ${formula}` : ''}.`;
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

/** A block, several, or a condition that failed. */
type Maybe = ReportBlock | ReportBlock[] | false | undefined;

const present = (...blocks: Maybe[]): ReportBlock[] => blocks.flatMap((block) => block || []);
const folded = (title: string, ...blocks: Maybe[]): Section => ({ title, blocks: present(...blocks), isFolded: true });

/** The rest of the evidence, under the question that it answers. */
function questions(result: Result): Section[] {
  const { plots, rules, models, ranking, verdict, evidence, outcome } = result;
  const { sensitivity, bootstrap, outOfTime, bySize, byFunding, bySector, giants, spreadBySize, branches, whatIf } =
    evidence;
  const leftOut = (part: keyof Evidence, name: string): string => `Left out: ${name}. ${evidence.leftOut[part]}`;
  // Some parts apply only to the excess over the minimum, so for the whole contribution their absence needs no note.
  const ifExcess = (part: keyof Evidence, name: string): Maybe => outcome === 'excess' && leftOut(part, name);
  const held = Object.values(models).flatMap(({ holdout }) => holdout ?? []);
  const items = Object.keys(rules).map((name) => describe(result, name));
  const { tables, warnings } = sortedWarnings(result);
  const warningCount = warnings.length + tables.length;
  const [warned, read, made] = closingSections({ ...result, warnings }, result).map(({ blocks }) => blocks);
  return [
    folded('What are the models and the measures?', introduction(result), items.length > 0 && { kind: 'list', items }),
    folded(
      'How do the models rank?',
      ranking && scores.rankingTable(ranking),
      Object.keys(plots.scatter.models).length > 0 && scatterChart(result),
    ),
    folded(
      verdict ? `Is ${verdict.model} better than ${verdict.baseline}?` : 'How sure are the scores?',
      verdict && [findingOf(result), scores.verdictTable(verdict)],
      sensitivity && scores.sensitivityTable(sensitivity),
      held.length > 0 && scores.holdoutTable(result, held[0].method),
      bootstrap ? scores.intervalsTable(result, bootstrap) : leftOut('bootstrap', 'the in-sample intervals'),
    ),
    folded(
      'Do the scores hold in other years?',
      outOfTime
        ? [forecastWords(result, outOfTime), outOfTimeChart(result, outOfTime), outOfTimeTable(result, outOfTime)]
        : leftOut('outOfTime', 'the out-of-time scores'),
      outOfTime?.withHistory && scores.withHistoryTable(outOfTime.withHistory),
    ),
    folded(
      'Do they hold for every kind of plan?',
      bySize
        ? groupsTable(result, 'by-size', 'Scores by number of participants', bySize)
        : leftOut('bySize', 'the scores by size'),
      byFunding
        ? groupsTable(result, 'by-funding', 'Scores by funded percentage (AFTAP)', byFunding)
        : ifExcess('byFunding', 'the scores by funding'),
      bySector ? sectorsTable(result, bySector) : leftOut('bySector', 'the scores by sector'),
    ),
    folded('Do a few giant plans decide them?', giants ? giantsBlocks(result, giants) : leftOut('giants', 'the check')),
    folded(
      'Do simulated payments vary as real ones do?',
      held.some(({ calibration }) => calibration) && [scores.distributionTable(result), coverageChart(result)],
      spreadBySize ? spreadChart(result, spreadBySize) : ifExcess('spreadBySize', 'the residual spread by size'),
    ),
    folded(
      'What did the plans pay?',
      [totalsChart(result), totalsTable(result), ...nationalCountTable(result)],
      [...valuationDates(result), distributionChart(result)],
    ),
    folded(
      "How does PBGC's decision tree work?",
      rules.tree?.kind === 'tree' && [strategiesTable(rules.tree.parameters), treeTable(result)],
      branches ? branchesTable(branches) : ifExcess('branches', "the tree's branches"),
    ),
    folded("What are every model's coefficients?", regressionTables(result)),
    folded(
      'What would another premium change?',
      whatIf ? whatIfBlocks(result, whatIf) : ifExcess('whatIf', 'the premium what-if'),
    ),
    folded(`Were there any warnings? (${warningCount})`, (warnings.length > 0 || warningCount === 0) && warned, tables),
    folded('Which filings were read?', read),
    folded('How can this be reproduced?', made),
  ];
}

/** The report of `pencon run`. A section with nothing in it is left out. */
export function runReport(result: Result): Report {
  const { ranking, recommendation, models, outcome, synthetic } = result;
  const items = cautionsOf(result);
  const recommended = recommendation && `The recommended model is ${describe(result, recommendation.model)}`;
  const sections = [
    { title: 'Coefficients', blocks: present(recommended, featuredCoefficients(result)) },
    { title: 'Calibration', blocks: calibrationBlocks(result) },
    ...questions(result),
  ];
  const what = outcome === 'total' ? 'whole employer pension contributions' : 'employer pension contributions';
  return {
    title: titled(`Models of ${what}, compared on ${result.evaluationYear}`, synthetic),
    ...headlineOf(result),
    opening: present(
      ranking?.leader && rankingChart(result, ranking),
      Object.keys(models).length > 0 && scoresTable(result),
      items.length > 0 && { kind: 'list', title: 'What the data could not show', items, isCaution: true },
    ),
    isAbreast: ranking?.leader !== undefined,
    synthetic,
    sections: sections.filter(({ blocks }) => blocks.length > 0),
  };
}
