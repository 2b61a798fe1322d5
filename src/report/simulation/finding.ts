import { money, percent, yearSpan } from '../../common/quantities.js';
import { counted } from '../../common/text.js';
import type { SimulatedRun, Simulation } from '../../simulation/compare.js';
import type { Spread } from '../../simulation/summary.js';

/** A mean with the range of its outcomes, if they differ. */
function ranged({ mean, p5, p95 }: Spread, format: (value: number) => string = money): string {
  return format(p5) === format(p95) ? format(mean) : `${format(mean)} (${format(p5)} to ${format(p95)})`;
}

const endRatio = ({ totals }: SimulatedRun): string =>
  totals.fundedRatio ? ranged(totals.fundedRatio, percent) : 'none (no plan is left)';

/** Whether the runs differ in their target alone, which is the paper's closing question. */
function isAboutTargets(runs: readonly SimulatedRun[]): boolean {
  return runs.every(
    ({ target, rule, regime, vrpRate }) =>
      target !== null && rule === runs[0].rule && regime === runs[0].regime && vrpRate === runs[0].vrpRate,
  );
}

/** The outlook of one run, or how far it moves between the two that lie furthest apart. */
export function simulationFinding({ runs, start, scenarios, sample }: Simulation): string {
  const span = yearSpan(runs[0].years.map(({ year }) => year));
  const basis =
    `These are means over ${counted(scenarios, 'scenario')} for ${counted(start.plans, 'plan')}` +
    (scenarios > 1 ? ', and nine scenarios in ten lie within the brackets.' : '.') +
    (sample ? ` Each scenario follows a weighted sample of ${counted(sample.plans, 'plan')}.` : '');
  const mean = (run: SimulatedRun, outcome: 'claims' | 'premiums' | 'contributions'): string =>
    ranged(run.totals[outcome]!);
  if (runs.length === 1) {
    const [run] = runs;
    return (
      `Under the rule ${run.rule} and the regime ${run.regime}, sponsors pay ${mean(run, 'contributions')} ` +
      `over ${span}, and PBGC takes ${mean(run, 'premiums')} in premiums ` +
      `against claims of ${mean(run, 'claims')}. ` +
      `The final funded ratio is ${endRatio(run)}. ${basis}`
    );
  }
  const byTarget = isAboutTargets(runs);
  const sorted = runs.toSorted((a, b) =>
    byTarget ? a.target! - b.target! : b.totals.claims!.mean - a.totals.claims!.mean,
  );
  const [from, to] = [sorted[0], sorted.at(-1)!];
  const step = byTarget
    ? `Raising the aggregate target from ${money(from.target!)} to ${money(to.target!)}`
    : `Going from ${from.label} to ${to.label}, the runs with the highest and the lowest claims,`;
  const gap = to.totals.claims!.mean - from.totals.claims!.mean;
  const change = `${gap > 0 ? 'a rise' : 'a fall'} of ${money(Math.abs(gap))}`;
  return (
    `${step} moves PBGC's claims over ${span} from ${mean(from, 'claims')} to ${mean(to, 'claims')}, ` +
    `${change}, and its premiums from ${mean(from, 'premiums')} to ${mean(to, 'premiums')}. ` +
    `Contributions go from ${mean(from, 'contributions')} to ${mean(to, 'contributions')}. ${basis}`
  );
}
