import paper from '../../../data/pang-warshawsky.json' with { type: 'json' };
import type { TaxPolicy } from '../../reversion/model.js';
import type { PolicyName, ReversionStudy } from '../../reversion/study.js';
import { cell, decimals, shareCell } from '../cells.js';
import type { Report, ReportTable } from '../document.js';
import { closingSections, type Provenance } from '../provenance.js';
import { actionsChart, ratiosChart, switchingChart } from './charts.js';
import { reversionFinding } from './finding.js';
import { costTables, fittedTable, POLICY_TITLES, readingsTable } from './tables.js';

const VERDICTS = { holds: 'Yes', fails: 'No', undecided: 'Undecided' };

function policiesTable(custom?: TaxPolicy): ReportTable {
  return {
    kind: 'table',
    id: 'policies',
    title: 'The tax policies',
    note:
      'We take each rate as a share of the amount reverted, which also bears income tax. ' +
      'The trigger is the funded ratio that a reversion must leave.',
    columns: ['Policy', 'Excise tax', 'Trigger', 'To participants', 'Expenses', 'Excise in bankruptcy'],
    rows: Object.entries({ ...paper.policies, ...(custom && { custom }) }).map(([name, one]) => [
      POLICY_TITLES[name as PolicyName],
      ...[one.excise, one.trigger, one.transfer, one.expenses, one.bankruptcyExcise].map(shareCell),
    ]),
  };
}

/** The report of `pencon reversion`. */
export function reversionReport(
  result: ReversionStudy & Provenance & { assumptions: object; custom?: TaxPolicy },
): Report {
  const [table2, table3, table4, ...others] = costTables(result);
  const findings: ReportTable = {
    kind: 'table',
    id: 'findings',
    title: "The paper's findings, tried on these results",
    note:
      'The margin is by how much a finding holds, in $ millions or in funded ratio. A finding is undecided when its ' +
      'margin is smaller than its Monte Carlo standard error. Costs are compared path by path.',
    columns: ['Finding', 'Holds', 'Here', 'Margin', 'Error'],
    rows: result.findings.map(({ claim, verdict, here, margin, se }) => [
      claim,
      VERDICTS[verdict],
      here,
      ...[margin, se].map((figure) => cell(figure ?? undefined, decimals(4))),
    ]),
  };
  return {
    title: 'The tax on reversions of excess pension assets',
    finding: reversionFinding(result),
    synthetic: false,
    sections: [
      {
        title: 'What holds',
        blocks: [
          'This rebuilds the model of Pang and Warshawsky (2007), Reform of the Tax on Reversions of Excess Pension ' +
            'Assets, from its text. It simulates one imagined plan and uses no filings. ' +
            'Tables and figures are numbered ' +
            'as they are in the paper.',
          policiesTable(result.custom),
          findings,
        ],
      },
      {
        title: 'Sponsors that optimize',
        blocks: [table2, ratiosChart(1, 'maximizing', result), actionsChart(2, 'maximizing', result)],
      },
      {
        title: 'Sponsors that pay the minimum',
        blocks: [table3, ratiosChart(3, 'minimizing', result), actionsChart(4, 'minimizing', result)],
      },
      { title: 'Other situations', blocks: [table4, switchingChart(result), ...others] },
      {
        title: 'The gap to the paper',
        blocks: [
          "The paper's text leaves several points open, and each row below takes one of them the other way. " +
            'By default, amortization bases reset only when assets cover liabilities plus ' +
            'normal cost, as its text says. ' +
            "The rate's change is by default its distance from the mean. That is our inference, which we adopted " +
            "after seeing that it brings the costs nearer to the paper's.",
          readingsTable(result),
          `Present values here are at the sponsor's own discount factor. The rate in the ` +
            `next table was chosen because it ` +
            'matches the printed figures, so the match is no evidence that the model is the ' +
            'same. No other result uses it.',
          fittedTable(result),
        ],
      },
      ...closingSections(result, undefined, result.assumptions),
    ],
  };
}
