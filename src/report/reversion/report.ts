import paper from '../../../data/pang-warshawsky.json' with { type: 'json' };
import type { TaxPolicy } from '../../reversion/model.js';
import type { PolicyName, ReversionStudy } from '../../reversion/study.js';
import { shareCell } from '../cells.js';
import type { Report, ReportTable } from '../document.js';
import { closingSections, type Provenance } from '../provenance.js';
import { actionsChart, ratiosChart, switchingChart } from './charts.js';
import { findingOf } from './finding.js';
import { costTables, POLICY_TITLES, readingsTable } from './tables.js';

function policiesTable(custom?: TaxPolicy): ReportTable {
  return {
    kind: 'table',
    id: 'policies',
    title: 'The tax policies',
    note: 'Each rate is a share of the amount reverted, which also bears income tax. The trigger is the funded ratio that a reversion must leave.',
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
  const { maximizing, minimizing } = result;
  const [table2, table3, table4, ...others] = costTables(result);
  const findings: ReportTable = {
    kind: 'table',
    id: 'findings',
    title: "The paper's findings, tried on these results",
    columns: ['Finding', 'Holds', 'Here'],
    rows: result.findings.map(({ claim, holds, here }) => [claim, holds ? 'Yes' : 'No', here]),
  };
  return {
    title: 'The tax on reversions of excess pension assets',
    finding: findingOf(result),
    synthetic: false,
    sections: [
      {
        title: 'What holds',
        blocks: [
          'This rebuilds the model of Pang and Warshawsky (2007), Reform of the Tax on Reversions of Excess Pension Assets, from its text. It simulates one imagined plan and uses no filings. Tables and figures have the numbers that they have there.',
          policiesTable(result.custom),
          findings,
        ],
      },
      {
        title: 'Sponsors that optimize',
        blocks: [
          table2,
          ratiosChart(
            1,
            'maximizing sponsors',
            maximizing,
            'In the paper, current law ends above 1.6 and the proposal slightly above 1.2.',
          ),
          actionsChart(2, 'maximizing sponsors', maximizing),
        ],
      },
      {
        title: 'Sponsors that pay the minimum',
        blocks: [
          table3,
          ratiosChart(
            3,
            'minimizing sponsors',
            minimizing,
            'In the paper, current law ends over 1.2 and the reforms above 1.',
          ),
          actionsChart(4, 'minimizing sponsors', minimizing),
        ],
      },
      { title: 'Other situations', blocks: [table4, switchingChart(result), ...others] },
      {
        title: 'The gap to the paper',
        blocks: [
          "The paper's text leaves several points open. Each row takes one of them the other way; nothing is fitted to the printed figures.",
          readingsTable(result),
        ],
      },
      ...closingSections(result, undefined, result.assumptions),
    ],
  };
}
