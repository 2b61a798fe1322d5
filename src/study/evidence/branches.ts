import { totalOf } from '../../common/columns.js';
import type { TreeParameters } from '../../rules/rule.js';
import { BRANCHES, branchLabels, treeWalker } from '../../rules/tree.js';
import { type Frame, numericColumn } from '../../stats/frame.js';
import type { Evidence } from '../types.js';

export function branchShares(parameters: TreeParameters, facts: Frame): Evidence['branches'] {
  const walk = treeWalker(parameters, facts);
  const paid = numericColumn(facts, 'contribution');
  const labels = branchLabels(parameters);
  const walks = Array.from({ length: facts.length }, (_, row) => walk(row));
  return BRANCHES.map((branch) => {
    const own = [...walks.keys()].filter((row) => walks[row].branch === branch);
    const [projected, actual] = [totalOf(own, (row) => walks[row].cash), totalOf(own, (row) => paid[row])];
    return { branch, label: labels[branch], plans: own.length, share: own.length / facts.length, projected, actual };
  });
}
