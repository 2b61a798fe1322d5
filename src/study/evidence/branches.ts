import { totalOf } from '../../common/columns.js';
import { shortPercent } from '../../common/quantities.js';
import type { TreeParameters } from '../../rules/rule.js';
import { type Branch, BRANCHES, treeWalker } from '../../rules/tree.js';
import { type Frame, numericColumn } from '../../stats/frame.js';
import type { Evidence } from '../types.js';

/** Which plans take each branch of the tree. */
export function branchLabels(tree: TreeParameters): Record<Branch, string> {
  const edges = [tree.minimumOnlyBelow, tree.blendBelow, tree.aftapTarget, tree.fullyFundedAt];
  const [low, middle, high, full] = edges.map((edge) => shortPercent(edge));
  return {
    minimum: `AFTAP under ${low}`,
    blend: `AFTAP from ${low} to ${middle}`,
    aftap: `AFTAP from ${middle} to ${high}`,
    funded: `AFTAP of ${high} or more, and assets of ${full} of vested liability now or in the last three years`,
    underfunded: `AFTAP of ${high} or more, and assets under ${full} of vested liability throughout`,
  };
}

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
