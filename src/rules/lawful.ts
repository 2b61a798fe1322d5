import { numberColumn } from '../common/column.js';
import { tabulate } from '../common/columns.js';
import { type Frame, numericColumn, withColumns } from '../stats/frame.js';
import { normalNodes } from '../stats/numerics/quadrature.js';
import { commonFactor } from './common-shock.js';
import { floorsOf } from './outcomes.js';
import { kindOf } from './project.js';
import type { Mode, Rule } from './rule.js';

/** The column with the most that each plan may pay. Where the facts have it, each plan also pays at least its `mrcc`. */
export const CEILING = '(ceiling)';

export function withCeilings(facts: Frame, ceilings: Float64Array): Frame {
  return withColumns(facts, { [CEILING]: () => numberColumn(ceilings) });
}

/** The payments held between each plan's minimum and its ceiling, if the facts give those. */
export function lawful(cash: Float64Array, facts: Frame): Float64Array {
  if (!facts.names.includes(CEILING)) return cash;
  const [least, most] = ['mrcc', CEILING].map((name) => numericColumn(facts, name));
  return cash.map((amount, row) => Math.max(least[row], Math.min(amount, most[row])));
}

/**
 * Each plan's mean payment in a mode, as a function of the rule's setting. The mean of a draw X that is held between
 * a and b is a + E max(0, X − a) − E max(0, X − b), and that is averaged over the common shock.
 */
export function meanPayments(rule: Rule, facts: Frame, mode: Mode): (setting: number) => Float64Array {
  const { projector, meanAbove } = kindOf(rule);
  if (mode !== 'draw' || !meanAbove || !facts.names.includes(CEILING)) {
    const cash = projector(rule, facts, mode === 'draw' ? 'expected' : mode);
    return (setting) => lawful(cash(setting), facts);
  }
  const [floors, above] = [floorsOf(rule, facts), meanAbove(rule, facts)];
  const [least, most] = ['mrcc', CEILING].map((name) => numericColumn(facts, name));
  const cases = normalNodes(rule.commonShock ? 3 : 1).map(({ at, weight }) => {
    const factor = commonFactor(rule, at);
    const reach = (limit: (row: number) => number): Float64Array =>
      tabulate(facts.length, (row) => (limit(row) - floors[row]) / factor);
    return {
      weight: weight * factor,
      from: reach((row) => least[row]),
      to: reach((row) => Math.max(least[row], most[row])),
    };
  });
  return (setting) => {
    const means = least.slice();
    for (const { weight, from, to } of cases) {
      const [gained, lost] = [above(setting, from), above(setting, to)];
      for (let row = 0; row < means.length; row++) means[row] += weight * (gained[row] - lost[row]);
    }
    return means;
  };
}
