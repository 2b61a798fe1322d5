import { money, yearSpan } from '../../common/quantities.js';
import { counted } from '../../common/text.js';
import type { Reading } from '../../filings/load-panel.js';
import type { Rule } from '../../rules/rule.js';
import { BUILT_IN_MODELS } from '../../study/specifications.js';
import type { Evidence, Study } from '../../study/types.js';
import type { Block, Report } from '../document.js';
import { closingSections, type Provenance } from '../provenance.js';
import { distributionChart, spreadChart, totalsChart } from './data-charts.js';
import {
  branchesTable,
  giantsBlocks,
  groupsTable,
  intervalsTable,
  outOfTimeTable,
  whatIfTable,
} from './evidence-tables.js';
import { findingOf } from './finding.js';
import { calibrationChart, correlationsChart, outOfTimeChart, scatterChart } from './model-charts.js';
import { scoresTable, totalsTable, treeTable } from './paper-tables.js';
import { regressionTables } from './regressions.js';

const TARGET_SOURCES = { given: 'as asked', tree: "the tree's own sum", actual: 'what the plans paid' };

/** The report of `pencon run`. */
export function runReport(result: Study & Reading & Provenance & { rules: Record<string, Rule> }): Report {
  const { evidence, plots, byYear, rules } = result;

  /** A part of the evidence, or the reason that it is left out. */
  function part<K extends Exclude<keyof Evidence, 'leftOut'>>(
    key: K,
    name: string,
    show: (found: NonNullable<Evidence[K]>) => Block | Block[],
  ): Block[] {
    return evidence[key] ? [show(evidence[key])].flat() : [`Left out: ${name}. ${evidence.leftOut[key]}`];
  }

  const comparison = [
    `Models are fitted on ${counted(result.filings.kept, 'plan-year')} of ${yearSpan(byYear.map(({ year }) => year))} and scored on ${result.evaluationYear}. ` +
      `All but the tree are first calibrated to ${money(result.target)}, ${TARGET_SOURCES[result.targetSource]}. ` +
      'The Amount Correlation compares projected and actual dollars. The Ratio Correlation compares the excess over the legal minimum, as a share of vested liability. ' +
      'Published figures, and the numbers of tables and figures, are those of Panis and Padmanabhan (2021), Employer Contributions in SE-PIMS.',
    ...(Object.keys(result.models).length > 0 ? [correlationsChart(result), scoresTable(result)] : []),
    'The models are these.',
    {
      kind: 'list' as const,
      items: Object.entries(rules).map(
        ([name, { source }]) =>
          `${name}: ${source.description}${source.formula && !BUILT_IN_MODELS.includes(name) ? `, ${source.formula}` : ''}.`,
      ),
    },
    ...(Object.keys(plots.scatter.models).length > 0 ? [scatterChart(plots.scatter)] : []),
  ];
  return {
    title: `Models of employer pension contributions, compared on ${result.evaluationYear}${result.synthetic ? ' (synthetic data)' : ''}`,
    finding: findingOf(result),
    synthetic: result.synthetic,
    sections: [
      { title: 'The comparison', blocks: comparison },
      {
        title: 'How firm it is',
        blocks: [
          ...part('bootstrap', 'the intervals', (found) => intervalsTable(result, found)),
          ...part('giants', 'the check on giant plans', (found) => giantsBlocks(result, found)),
          ...part('outOfTime', 'the out-of-time scores', (found) => [
            "For each year, every model is fitted on the years before it, calibrated to that year's target and scored on it.",
            outOfTimeChart(found),
            outOfTimeTable(result, found),
          ]),
          ...part('bySize', 'the scores by size', (found) =>
            groupsTable(result, 'by-size', 'Scores by number of participants', found),
          ),
          ...part('byFunding', 'the scores by funding', (found) =>
            groupsTable(result, 'by-funding', 'Scores by funded percentage (AFTAP)', found),
          ),
        ],
      },
      { title: 'What plans paid', blocks: [totalsChart(result), totalsTable(result), distributionChart(result)] },
      {
        title: 'The decision tree',
        blocks: [treeTable(result), ...part('branches', "the tree's branches", branchesTable)],
      },
      {
        title: 'The fitted models',
        blocks: [...regressionTables(result), ...part('spreadBySize', 'the residual spread by size', spreadChart)],
      },
      {
        title: 'Calibration and premiums',
        blocks: [
          ...(plots.calibration ? [calibrationChart(result, plots.calibration)] : []),
          ...part('whatIf', 'the premium what-if', whatIfTable),
        ],
      },
      ...closingSections(result, result),
    ],
  };
}
