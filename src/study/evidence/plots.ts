import { total } from '../../common/columns.js';
import { kindOf } from '../../rules/project.js';
import type { Rule } from '../../rules/rule.js';
import type { Frame } from '../../stats/frame.js';
import type { Lineup } from '../scores/verdict.js';
import type { Plots } from '../types.js';

/** Counts plans in cells of log10 dollars, so that 24,000 plans draw no more marks than 2,000. */
export function scatterOf({ projected, actual }: Lineup, names: readonly string[]): Plots['scatter'] {
  const paid = actual.amounts.filter((amount) => amount > 0).sort();
  const floor = Math.floor(Math.log10(Math.max(10, paid[Math.floor(paid.length / 50)] ?? 10))) - 1;
  const cell = actual.amounts.length > 300 ? 0.2 : 0.05;
  // A place is a whole number of cells. Amounts that round to no dollars have a place of their own, below the floor.
  const placeOf = (amount: number): number =>
    Math.round((amount < 0.5 ? floor - 1 : Math.max(Math.log10(amount), floor)) / cell);
  const position = (place: number): number => Number((place * cell).toFixed(2));
  const ascending = <T>(entries: Map<number, T>): [number, T][] => [...entries].sort(([a], [b]) => a - b);
  const models = names
    .filter((name) => Object.hasOwn(projected, name))
    .map((name) => {
      const { amounts } = projected[name];
      const counts = new Map<number, Map<number, number>>();
      for (let row = 0; row < amounts.length; row++) {
        if (Number.isNaN(amounts[row])) continue;
        const [x, y] = [placeOf(actual.amounts[row]), placeOf(amounts[row])];
        const column = counts.get(x) ?? counts.set(x, new Map()).get(x)!;
        column.set(y, (column.get(y) ?? 0) + 1);
      }
      const cells = ascending(counts).flatMap(([x, column]) =>
        ascending(column).map(([y, plans]) => [position(x), position(y), plans]),
      );
      return [name, cells];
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
  const grid = Array.from({ length: 41 }, (_, i) => first + ((last - first) * i) / 40);
  return [...new Set([...grid, ...marks])]
    .sort((a, b) => a - b)
    .map((intercept) => ({ intercept, point: total(point(intercept)), expected: total(expected(intercept)) }));
}
