// The totals that a simulation's rules are to meet.
import { total } from '../common/columns.js';
import { attempt, InputError } from '../common/errors.js';
import type { Target } from '../rules/calibrate.js';
import { outcomeOf } from '../rules/outcomes.js';
import { project } from '../rules/project.js';
import type { Calibration, Rule } from '../rules/rule.js';
import type { Goal } from '../simulation/calibration.js';
import type { Contrasts } from '../simulation/compare.js';
import { type Frame, numericColumn } from '../stats/frame.js';
import { typicalWarnings, typicalYear } from '../study/levels.js';
import { projectable } from '../study/trials/projectable.js';

/**
 * The total that a calibrated rule is to meet, if these are the plans that it was calibrated on: they are of its year,
 * and it covers as many of them. Where their facts have been changed since, the total changes as its projections do.
 */
function ownTarget(rule: Rule, plans: Frame, year: number): number | undefined {
  const { calibration } = rule;
  if (calibration?.year !== year) return undefined;
  const covered = attempt(() => projectable(rule, plans).facts);
  if (covered instanceof InputError || covered.length !== calibration.plans) return undefined;
  const asCalibrated = calibration.firstYear ?? calibration.target;
  const [paid, paidByCovered] = [plans, covered].map((some) => total(numericColumn(some, 'contribution')));
  return (
    calibration.target * (total(project(rule, covered, 'point')) / asCalibrated || 1) * (paid / paidByCovered || 1)
  );
}

/** `plans` are the rows of `panel` that the simulation starts from. */
export function goalsOf(
  asked: { rules: Rule[]; targets: Target[]; calibration: Calibration },
  { panel, plans, year }: { panel: Frame; plans: Frame; year: number },
): Pick<Contrasts, 'targets' | 'ownTargets'> & { warnings: string[] } {
  const { rules, calibration } = asked;
  const outcome = rules.some((rule) => outcomeOf(rule) === 'total') ? 'total' : 'excess';
  const typical = asked.targets.includes('typical') ? typicalYear(panel, plans, outcome) : undefined;
  const targets = asked.targets.map((target): Goal => {
    if (target !== 'actual') return { amount: target === 'typical' ? typical!.target : target, kind: calibration };
    return {
      amount: total(numericColumn(plans, 'contribution')),
      kind: calibration === 'lasting' ? 'paid' : calibration,
    };
  });
  const keepsOwn = calibration === 'lasting' && targets.length === 0;
  return {
    targets,
    ownTargets: rules.map((rule) => (keepsOwn ? ownTarget(rule, plans, year) : undefined)),
    warnings: typical ? typicalWarnings(typical) : [],
  };
}
