import published from '../../../data/published.json' with { type: 'json' };
import { shortPercent } from '../../common/quantities.js';
import type { TreeParameters } from '../../rules/rule.js';
import { BRANCHES, type Branch, branchLabels } from '../../rules/tree.js';
import type { Evidence, Study } from '../../study/types.js';
import { correlationCell, countCell, moneyCell, shareCell } from '../cells.js';
import type { ReportTable } from '../document.js';
import { publishedScore } from './paper-tables.js';
import { PAPER_HEADINGS } from './wording.js';

export function strategiesTable(tree: TreeParameters): ReportTable {
  const pays: Record<Branch, string> = {
    minimum: 'MRC',
    blend: `${shortPercent(1 - tree.blendAftapShare)} of MRC and ${shortPercent(tree.blendAftapShare)} of AFTAP`,
    aftap: 'AFTAP',
    funded: 'The largest of UVBL, MAXP3 and TNC',
    underfunded: 'A mix of MRC and UVBL + MAXP3, with more of the second as the premium rate rises',
  };
  return {
    kind: 'table',
    id: 'table-1',
    title: 'Table 1. The contribution strategy of tree for each funding state',
    note:
      'The AFTAP is the funded percentage under the funding law. Of the strategies, MRC pays the minimum required contribution ' +
      `less ${shortPercent(tree.balanceShareUsed)} of the credit balance, and AFTAP pays enough to reach ${shortPercent(tree.aftapTarget)}. ` +
      'UVBL pays a share of the unfunded vested liability, MAXP3 a share of the ground lost since the best of the last ' +
      'three years, and TNC a multiple of normal cost.',
    columns: ['Funding state', 'What the plan pays'],
    rows: BRANCHES.map((branch) => [branchLabels(tree)[branch], pays[branch]]),
  };
}

export function treeTable({ models, evaluationYear }: Study): ReportTable {
  return {
    kind: 'table',
    id: 'table-3',
    title: 'Table 3. The scores of tree',
    columns: ['Score', `Here, ${evaluationYear}`, `Published, ${published.evaluationYear}`],
    rows: PAPER_HEADINGS.map(([measure, title]) => [
      title,
      correlationCell(models.tree?.[measure]),
      correlationCell(publishedScore('tree', measure)),
    ]),
  };
}

export function branchesTable(branches: NonNullable<Evidence['branches']>): ReportTable {
  return {
    kind: 'table',
    id: 'branches',
    title: "Plans in each of the tree's branches",
    columns: ['Branch', 'Plans', 'Share', 'Projected', 'Paid'],
    rows: branches.map(({ label, plans, share, projected, actual }) => [
      label,
      countCell(plans),
      shareCell(share),
      moneyCell(projected),
      moneyCell(actual),
    ]),
  };
}
