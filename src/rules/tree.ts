import { tabulate } from '../common/columns.js';
import { cashToAftap, minimumCash } from '../pension/formulas.js';
import { type Frame, numericColumn } from '../stats/frame.js';
import { bandValue, interpolate } from '../stats/interpolate.js';
import type { Kind, RuleOf, TreeParameters } from './rule.js';

export const BRANCHES = {
  minimum: 'Lowest AFTAP: the minimum',
  blend: 'Low AFTAP: between the minimum and the AFTAP target',
  aftap: 'Near the AFTAP target: reach it',
  funded: 'Fully funded now or lately: the largest of three targets',
  underfunded: 'Otherwise: between the minimum and the premium targets',
};

export type Branch = keyof typeof BRANCHES;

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

/** PBGC's decision tree (Panis and Padmanabhan 2021, section 2). The walker reuses one result object. */
export function treeWalker(tree: TreeParameters, facts: Frame): (row: number) => Walk {
  const [mrc, balance, mrcc, tnc, aftap, target, funded, peak, uvbl, maxp3, rate] = NEEDS.map((name) =>
    numericColumn(facts, name),
  );
  const rates = tree.premiumWeights.map((point) => point.rate);
  const weights = tree.premiumWeights.map((point) => point.weight);
  const speedUpRates = [tree.speedUpFromRate, tree.speedUpFullRate];
  const zeroToOne = [0, 1];
  const walk: Walk = {
    MRC: NaN,
    AFTAP: NaN,
    UVBL: NaN,
    TNC: NaN,
    MAXP3: NaN,
    premiumWeight: NaN,
    branch: 'minimum',
    cash: NaN,
  };

  return (row) => {
    const share = bandValue(tree.uvblShares, funded[row]);
    walk.MRC = minimumCash(mrc[row], tree.balanceShareUsed * balance[row]);
    walk.AFTAP = cashToAftap(tree.aftapTarget, aftap[row], target[row]);
    walk.UVBL = (share + (1 - share) * interpolate(speedUpRates, zeroToOne, rate[row])) * uvbl[row];
    walk.TNC = bandValue(tree.tncMultiples, funded[row]) * tnc[row];
    walk.MAXP3 = bandValue(tree.maxp3Shares, funded[row]) * maxp3[row];
    walk.premiumWeight = interpolate(rates, weights, rate[row]);

    let wanted: number;
    if (aftap[row] < tree.minimumOnlyBelow) {
      walk.branch = 'minimum';
      wanted = walk.MRC;
    } else if (aftap[row] < tree.blendBelow) {
      walk.branch = 'blend';
      wanted = (1 - tree.blendAftapShare) * walk.MRC + tree.blendAftapShare * walk.AFTAP;
    } else if (aftap[row] < tree.aftapTarget) {
      walk.branch = 'aftap';
      wanted = walk.AFTAP;
    } else if (Math.max(funded[row], peak[row]) >= tree.fullyFundedAt) {
      walk.branch = 'funded';
      wanted = Math.max(walk.UVBL, walk.MAXP3, walk.TNC);
    } else {
      walk.branch = 'underfunded';
      wanted = walk.premiumWeight * (walk.UVBL + walk.MAXP3) + (1 - walk.premiumWeight) * walk.MRC;
    }
    walk.cash = Math.max(mrcc[row], wanted);
    return walk;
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
