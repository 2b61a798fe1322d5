import { money, percent, yearSpan } from '../../common/quantities.js';
import { counted } from '../../common/text.js';
import type { SimulatedRun, Simulation } from '../../simulation/compare.js';
import type { Mean } from '../../stats/monte-carlo.js';

const withError = ({ mean, se }: Mean): string =>
  `${money(Math.abs(mean))}${se === null ? '' : ` (Monte Carlo error ${money(se)})`}`;
const endRatio = ({ totals }: SimulatedRun): string =>
  totals.fundedRatio ? percent(totals.fundedRatio.mean) : 'none (no plan is left)';

/** Whether the runs differ in their target alone, which is the paper's closing question. */
function isAboutTargets(runs: readonly SimulatedRun[]): boolean {
  return runs.every(
    ({ target, rule, regime, vrpRate }) =>
      target !== null && rule === runs[0].rule && regime === runs[0].regime && vrpRate === runs[0].vrpRate,
  );
}

/** The outlook of one run, or how far it moves between the two that lie furthest apart. */
export function simulationFinding({ runs, start, scenarios }: Simulation): string {
  const span = yearSpan(runs[0].years.map(({ year }) => year));
  const basis = `These are means over ${counted(scenarios, 'scenario')} for ${counted(start.plans, 'plan')}.`;
  const mean = (run: SimulatedRun, outcome: 'claims' | 'premiums' | 'contributions'): string =>
    money(run.totals[outcome]!.mean);
  if (runs.length === 1) {
    const [run] = runs;
    return (
      `Under the rule ${run.rule} and the regime ${run.regime}, sponsors pay ${mean(run, 'contributions')} ` +
      `over ${span}, and PBGC takes ${mean(run, 'premiums')} in premiums ` +
      `against claims of ${withError(run.totals.claims!)}. ` +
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
  const paired = from === runs[0] ? to.change : to === runs[0] ? from.change : undefined;
  const gap = to.totals.claims!.mean - from.totals.claims!.mean;
  const change = `${gap > 0 ? 'a rise' : 'a fall'} of ${withError({ mean: gap, se: paired?.claims?.se ?? null })}`;
  return (
    `${step} moves PBGC's claims over ${span} from ${mean(from, 'claims')} to ${mean(to, 'claims')}, ` +
    `${change}, and its premiums from ${mean(from, 'premiums')} to ${mean(to, 'premiums')}. ` +
    `Contributions go from ${mean(from, 'contributions')} to ${mean(to, 'contributions')}, ` +
    `and the final funded ratio from ${endRatio(from)} to ${endRatio(to)}. ${basis}`
  );
}
