import paper from '../../../data/pang-warshawsky.json' with { type: 'json' };
import { type CaseResult, publicCost } from '../../reversion/paths.js';
import type { ByPolicy, CaseName, PolicyName, ReversionStudy } from '../../reversion/study.js';
import { percent } from '../../common/quantities.js';
import { besidePublished, cell, decimals } from '../cells.js';
import type { ReportTable } from '../document.js';

export const POLICY_TITLES: Record<PolicyName, string> = {
  current: 'Current law',
  proposal: 'Proposal',
  alternative1: 'Alternative 1',
  alternative2: 'Alternative 2',
  custom: 'Your policy',
};

type Costs = Pick<CaseResult, 'sponsorCost' | 'federalLoss' | 'stateLoss' | 'pbgcCost' | 'participantTransfer'> & {
  together?: number;
};

const ROWS: [string, (costs: Costs) => number][] = [
  ["Sponsor's cost", ({ sponsorCost }) => sponsorCost],
  ['Government and PBGC', (costs) => costs.together ?? publicCost(costs)],
  ['Federal revenue loss', ({ federalLoss }) => federalLoss],
  ['State revenue loss', ({ stateLoss }) => stateLoss],
  ["PBGC's cost", ({ pbgcCost }) => pbgcCost],
  ['Transfer to participants', ({ participantTransfer }) => participantTransfer],
];

/** Each of the paper's tables, with its cases and what sets them apart. */
const TABLES: [number: number, subject: string, cases: [CaseName, string][]][] = [
  [2, 'Payoff-maximizing sponsors', [['maximizing', '']]],
  [3, 'Contribution-minimizing sponsors', [['minimizing', '']]],
  [
    4,
    'Switching to 20% in stocks once 130% funded',
    [
      ['switchingMaximizing', ', maximizing'],
      ['switchingMinimizing', ', minimizing'],
    ],
  ],
  [5, 'Maximizing sponsors with a federal income tax of 25%', [['lowerIncomeTax', '']]],
  [6, 'Minimizing sponsors with 20% in stocks', [['conservative', '']]],
  [7, 'Maximizing sponsors with η = 0.2', [['higherSubstitution', '']]],
  [
    8,
    'Maximizing sponsors with other accruals',
    [
      ['highAccrual', ', 5%'],
      ['lowAccrual', ', 2%'],
    ],
  ],
];

export function printedCosts(name: CaseName, policy: string): Costs | undefined {
  const figures = (paper.cases[name].printed as Record<string, number[] | undefined>)[policy];
  if (!figures) return undefined;
  const [sponsorCost, together, federalLoss, stateLoss, pbgcCost, participantTransfer] = figures;
  return { sponsorCost, together, federalLoss, stateLoss, pbgcCost, participantTransfer };
}

export function costTables({ maximizing, minimizing, variants }: ReversionStudy): ReportTable[] {
  const all: Record<CaseName, Partial<ByPolicy>> = { maximizing, minimizing, ...variants };
  const two = decimals(2);
  return TABLES.map(([number, subject, cases]) => {
    const columns = cases.flatMap(([name, suffix]) =>
      Object.entries(all[name]).map(([policy, ours]) => ({
        title: POLICY_TITLES[policy as PolicyName] + suffix,
        ours,
        printed: printedCosts(name, policy),
      })),
    );
    const rows = ROWS.filter(
      ([, figure]) => figure !== ROWS[5][1] || columns.some(({ ours }) => ours.participantTransfer > 0),
    );
    const error = Math.max(...columns.map(({ ours }) => ours.se.sponsorCost ?? 0));
    return {
      kind: 'table',
      id: `table-${number}`,
      title: `Table ${number}. ${subject}`,
      note:
        `Present values in $ millions; the paper's are in square brackets. ` +
        `Monte Carlo error of the sponsor's cost: up to ${decimals(3)(error)}.`,
      columns: ['Party', ...columns.map(({ title }) => title)],
      rows: [
        ...rows.map(([title, figure]) => [
          title,
          ...columns.map(({ ours, printed }) => besidePublished(figure(ours), printed && figure(printed), two)),
        ]),
        ['Funded ratio, year 20', ...columns.map(({ ours }) => cell(ours.fundedRatio, two))],
      ],
    };
  });
}

export function readingsTable({ readings, maximizing, minimizing }: ReversionStudy): ReportTable {
  type Brief = Partial<ReversionStudy['readings'][string]['maximizing']>;
  const row = (title: string, ...sponsors: Brief[]): ReportTable['rows'][number] => [
    title,
    ...sponsors.flatMap(({ sponsorCost, pbgcCost, fundedRatio }) => [
      cell(sponsorCost, decimals(2)),
      cell(pbgcCost, decimals(3)),
      cell(fundedRatio, decimals(2)),
    ]),
  ];
  const isOurs = (one: ReversionStudy['readings'][string]): boolean =>
    one.minimizing.sponsorCost === minimizing.current.sponsorCost &&
    one.maximizing.sponsorCost === maximizing.current.sponsorCost;
  return {
    kind: 'table',
    id: 'readings',
    title: 'Current law under other readings of the paper',
    note: 'Costs are in millions of dollars. The paper gives its funded ratios only as "over 1.2" and "above 1.6".',
    columns: [
      'Reading',
      ...['Minimizing', 'Maximizing'].flatMap((sponsor) =>
        ['sponsor', 'PBGC', 'funded'].map((figure) => `${sponsor}: ${figure}`),
      ),
    ],
    rows: [
      row('The paper, as printed', printedCosts('minimizing', 'current')!, printedCosts('maximizing', 'current')!),
      row('Our reading', minimizing.current, maximizing.current),
      ...Object.entries(readings)
        .filter(([name, one]) => name === 'finerGrid' || !isOurs(one))
        .map(([, one]) => row(one.description, one.minimizing, one.maximizing)),
    ],
  };
}

/** The paper's Table 3 at the rate that was fitted to it. */
export function fittedTable({ fitted }: ReversionStudy): ReportTable {
  const columns = Object.entries(fitted.minimizing);
  return {
    kind: 'table',
    id: 'fitted-rate',
    title: `Fitted, and no replication: Table 3 with present values at ${percent(fitted.presentValueRate)}`,
    note: "Present values in $ millions; the paper's are in square brackets. The paper gives no such rate.",
    columns: ['Party', ...columns.map(([policy]) => POLICY_TITLES[policy as PolicyName])],
    rows: ROWS.map(([title, figure]) => [
      title,
      ...columns.map(([policy, ours]) =>
        besidePublished(figure(ours), figure(printedCosts('minimizing', policy)!), decimals(2)),
      ),
    ]),
  };
}
