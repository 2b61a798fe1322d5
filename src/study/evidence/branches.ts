import type { TreeParameters } from '../../rules/rule.js';
import { type Branch, BRANCHES, treeWalker } from '../../rules/tree.js';
import { type Frame, numericColumn } from '../../stats/frame.js';
import type { Evidence } from '../types.js';

/** A threshold as a percentage with no more digits than it has: 0.725 is "72.5%". */
export const threshold = (fraction: number): string => `${Number((100 * fraction).toPrecision(12))}%`;

/** Which plans take each branch of the tree. */
export function branchLabels(tree: TreeParameters): Record<Branch, string> {
  const [low, middle, high, full] = [tree.minimumOnlyBelow, tree.blendBelow, tree.aftapTarget, tree.fullyFundedAt].map(
    threshold,
  );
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
  const sums = BRANCHES.map((branch) => ({
    branch,
    label: labels[branch],
    plans: 0,
    share: 0,
    projected: 0,
    actual: 0,
  }));
  for (let row = 0; row < facts.length; row++) {
    const { branch, cash } = walk(row);
    const sum = sums[BRANCHES.indexOf(branch)];
    sum.plans++;
    sum.projected += cash;
    sum.actual += paid[row];
  }
  return sums.map((sum) => ({ ...sum, share: sum.plans / facts.length }));
}
