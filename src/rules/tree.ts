import { tabulate } from '../common/columns.js';
import { shortPercent } from '../common/quantities.js';
import { cashToAftap, minimumCash } from '../pension/formulas.js';
import { type Frame, numericColumn } from '../stats/frame.js';
import { bandValue, interpolate } from '../stats/numerics/interpolate.js';
import type { Kind, RuleOf, TreeParameters } from './rule.js';

/** The paper's five funding states, in the order that they are tried. */
export const BRANCHES = ['minimum', 'blend', 'aftap', 'funded', 'underfunded'] as const;

export type Branch = (typeof BRANCHES)[number];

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

// prettier-ignore
const NEEDS = [
  'mrc', 'credit_balance', 'mrcc', 'tnc', 'aftap', 'funding_target', 'vbl_funded', 'peak_funded', 'uvbl', 'maxp3',
  'vrp_effective',
];

/** One plan's way through the tree: the cash amount of each strategy, the branch and the result. */
interface Walk {
  MRC: number;
  AFTAP: number;
  UVBL: number;
  TNC: number;
  MAXP3: number;
  premiumWeight: number;
  branch: Branch;
  cash: number;
}

/**
 * PBGC's decision tree (Panis and Padmanabhan 2021, section 2 and Table 1). Five strategies each name an amount of
 * cash: the minimum, the amount that lifts the AFTAP to its target, a share of the unfunded liability, a multiple of
 * normal cost, and a share of the ground lost since the peak. The plan's funding state decides how they are mixed.
 */
export function treeWalker(tree: TreeParameters, facts: Frame): (row: number) => Walk {
  const [mrc, balance, mrcc, tnc, aftap, target, funded, peak, uvbl, maxp3, rate] = NEEDS.map((name) =>
    numericColumn(facts, name),
  );
  const rates = Float64Array.from(tree.premiumWeights, (point) => point.rate);
  const weights = Float64Array.from(tree.premiumWeights, (point) => point.weight);
  const speedUpRates = Float64Array.of(tree.speedUpFromRate, tree.speedUpFullRate);
  const zeroToOne = Float64Array.of(0, 1);

  function branchOf(row: number): Branch {
    if (aftap[row] < tree.minimumOnlyBelow) return 'minimum';
    if (aftap[row] < tree.blendBelow) return 'blend';
    if (aftap[row] < tree.aftapTarget) return 'aftap';
    return Math.max(funded[row], peak[row]) >= tree.fullyFundedAt ? 'funded' : 'underfunded';
  }

  return (row) => {
    const share = bandValue(tree.uvblShares, funded[row]);
    const MRC = minimumCash(mrc[row], tree.balanceShareUsed * balance[row]);
    const AFTAP = cashToAftap(tree.aftapTarget, aftap[row], target[row]);
    const UVBL = (share + (1 - share) * interpolate(speedUpRates, zeroToOne, rate[row])) * uvbl[row];
    const TNC = bandValue(tree.tncMultiples, funded[row]) * tnc[row];
    const MAXP3 = bandValue(tree.maxp3Shares, funded[row]) * maxp3[row];
    const premiumWeight = interpolate(rates, weights, rate[row]);

    const branch = branchOf(row);
    let wanted = MRC;
    if (branch === 'blend') wanted = (1 - tree.blendAftapShare) * MRC + tree.blendAftapShare * AFTAP;
    else if (branch === 'aftap') wanted = AFTAP;
    else if (branch === 'funded') wanted = Math.max(UVBL, MAXP3, TNC);
    else if (branch === 'underfunded') wanted = premiumWeight * (UVBL + MAXP3) + (1 - premiumWeight) * MRC;
    return { MRC, AFTAP, UVBL, TNC, MAXP3, premiumWeight, branch, cash: Math.max(mrcc[row], wanted) };
  };
}

export const tree: Kind<RuleOf<'tree'>> = {
  needs: () => NEEDS,
  projector({ parameters }, facts) {
    const walk = treeWalker(parameters, facts);
    return () => tabulate(facts.length, (row) => walk(row).cash);
  },
  explain({ parameters }, facts) {
    const { branch, ...steps } = treeWalker(parameters, facts)(0);
    return { branch, steps };
  },
};
