import { tabulate } from '../common/columns.js';
import { type Frame, numericColumn } from '../stats/frame.js';
import { interpolate } from '../stats/numerics/interpolate.js';
import { floorsOf } from './outcomes.js';
import type { Kind, Rule, RuleOf } from './rule.js';

/** A rule that pays a multiple of some amount, or the minimum if that is more. */
function multipleOf<R extends Rule>(needs: string[], amounts: (rule: R, facts: Frame) => Float64Array): Kind<R> {
  return {
    dial: 'multiple',
    needs: () => ['mrcc', ...needs],
    projector(rule, facts) {
      const mrcc = numericColumn(facts, 'mrcc');
      const base = amounts(rule, facts);
      return (multiple) => {
        const cash = new Float64Array(base.length);
        for (let row = 0; row < cash.length; row++) cash[row] = Math.max(mrcc[row], multiple * base[row]);
        return cash;
      };
    },
    explain: (rule, facts, multiple) => ({ steps: { amount: amounts(rule, facts)[0], multiple } }),
  };
}

/** The paper's footnote 14: max(mrcc, k × tnc). */
export const normalCost = multipleOf<RuleOf<'normal-cost'>>(['tnc'], (_, facts) => numericColumn(facts, 'tnc'));

/** An optimizing sponsor's solved policy: a contribution, as a share of the funding target, for each funded ratio. */
export const policy = multipleOf<RuleOf<'policy'>>(['assets', 'funding_target'], ({ points }, facts) => {
  const [assets, target] = ['assets', 'funding_target'].map((name) => numericColumn(facts, name));
  const ratios = points.map(({ fundedRatio }) => fundedRatio);
  const shares = points.map(({ contribution }) => contribution);
  return tabulate(
    facts.length,
    (row) => target[row] && target[row] * interpolate(ratios, shares, assets[row] / target[row]),
  );
});

export const minimum: Kind<RuleOf<'minimum'>> = {
  needs: () => ['mrcc'],
  projector: (_, facts) => () => numericColumn(facts, 'mrcc').slice(),
  explain: () => ({ steps: {} }),
};

/**
 * A kind that has no number to calibrate, with a multiple of what it pays above its floor. That floor is the minimum or,
 * for a rule of the whole contribution, zero. The kind `minimum` pays nothing above it, so there the minimum is multiplied.
 */
export function scaled(kind: Kind<Rule>): Kind<Rule> {
  return {
    dial: 'multiple',
    needs: kind.needs,
    projector(rule, facts, mode) {
      const cash = kind.projector(rule, facts, mode)(NaN);
      if (rule.kind === 'minimum') return (multiple) => cash.map((least) => Math.max(1, multiple) * least);
      const floor = floorsOf(rule, facts);
      return (multiple) => tabulate(cash.length, (row) => floor[row] + multiple * (cash[row] - floor[row]));
    },
    explain(rule, facts, multiple) {
      const reasons = kind.explain(rule, facts, NaN);
      return { ...reasons, steps: { ...reasons.steps, multiple } };
    },
  };
}
