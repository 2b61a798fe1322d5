import { total } from '../../common/columns.js';
import { kindOf } from '../../rules/project.js';
import type { Rule } from '../../rules/rule.js';
import type { Frame } from '../../stats/frame.js';
import type { Field } from '../scores/verdict.js';
import type { Plots } from '../types.js';

/** Counts plans in cells of log10 dollars, so that 24,000 plans draw no more marks than 2,000. */
export function scatterOf({ projected, actual }: Field, names: readonly string[]): Plots['scatter'] {
  const paid = actual.amounts.filter((amount) => amount > 0).sort();
  const floor = Math.floor(Math.log10(Math.max(10, paid[Math.floor(paid.length / 50)] ?? 10))) - 1;
  const cell = actual.amounts.length > 300 ? 0.2 : 0.05;
  const position = (amount: number): number =>
    amount < 0.5 ? floor - 1 : Number((Math.round(Math.log10(Math.max(amount, 10 ** floor)) / cell) * cell).toFixed(2));
  const models = names
    .filter((name) => Object.hasOwn(projected, name))
    .map((name) => {
      const cells = new Map<string, [number, number, number]>();
      actual.amounts.forEach((amount, row) => {
        if (Number.isNaN(projected[name].amounts[row])) return;
        const at = [position(amount), position(projected[name].amounts[row])] as const;
        cells.set(String(at), [...at, (cells.get(String(at))?.[2] ?? 0) + 1]);
      });
      return [name, [...cells.values()].sort((a, b) => a[0] - b[0] || a[1] - b[1])];
    });
  return { floor, cell, models: Object.fromEntries(models) };
}

/** The aggregate over a range of intercepts that takes in the fitted one and both calibrated ones. */
export function calibrationCurve(rule: Rule, facts: Frame): Plots['calibration'] {
  if (!('intercept' in rule) || !rule.calibration) return undefined;
  const marks = [rule.intercept, ...Object.values(rule.calibration.intercept)];
  const margin = Math.max(0.01, 0.25 * (Math.max(...marks) - Math.min(...marks)));
  const [first, last] = [Math.min(...marks) - margin, Math.max(...marks) + margin];
  const [point, expected] = (['point', 'expected'] as const).map((mode) => kindOf(rule).projector(rule, facts, mode));
  const grid = Array.from({ length: 81 }, (_, i) => first + ((last - first) * i) / 80);
  return [...new Set([...grid, ...marks])]
    .sort((a, b) => a - b)
    .map((intercept) => ({ intercept, point: total(point(intercept)), expected: total(expected(intercept)) }));
}
