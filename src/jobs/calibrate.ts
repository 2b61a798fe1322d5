import { total } from '../common/columns.js';
import { type Amount } from '../common/quantities.js';
import { oneOf, refuseUnknownOptions } from '../common/text.js';
import { loadPanel } from '../filings/load-panel.js';
import { type LoadOptions, splitLoadOptions } from '../filings/options.js';
import type { TableSources } from '../filings/read/in-memory.js';
import { chooseYear } from '../pension/years.js';
import { calibrated, lastingModes, leastPaid, targetWarnings, toTarget } from '../rules/calibrate.js';
import { outcomeOf } from '../rules/outcomes.js';
import { projectChecked } from '../rules/plans.js';
import { ruleWarnings } from '../rules/project.js';
import { type Calibration, CALIBRATIONS, type Rule } from '../rules/rule.js';
import { numericColumn, subset, toFrame } from '../stats/frame.js';
import { typicalWarnings, typicalYear } from '../study/levels.js';
import { targetFor } from '../study/trials/forecast.js';
import { projectable } from '../study/trials/projectable.js';
import type { TypicalYear } from '../study/types.js';
import { toJson } from '../tables/formats/json.js';
import { checkOutputs } from '../tables/output.js';
import { writeOutput } from './bad-rows.js';
import { readingsOf } from './rule-origin.js';
import { ownColumns, readRule, rulePaths, type RuleSource } from './rule-source.js';

const UNITS = ['total', 'plan', 'participant'] as const;

export interface CalibrateOptions extends LoadOptions {
  /** An amount, `actual` for what the plans paid, or `typical` for what they would pay in an ordinary year. */
  target: Amount;
  /** With `first-year`, a rule with a memory meets the target in that year, and may then drift. Default `lasting`. */
  calibration?: Calibration;
  /** Whether the target is a total, or an average for each plan or participant. Default `total`. */
  per?: (typeof UNITS)[number];
  /** The plan year to calibrate on. Default: the latest that looks complete. */
  year?: number;
  /** The file for the new rule. Default: nothing is written. */
  out?: string;
}

export interface CalibrateResult {
  synthetic: boolean;
  year: number;
  plans: number;
  /** As a total, in dollars. */
  target: number;
  /** What the plans paid. */
  actual: number;
  /** The sum of the new rule's point projections. A rule with a memory goes from there to its target. */
  aggregate: number;
  /** For the target `typical`, the level of each year of the panel. */
  typical?: TypicalYear;
  rule: Rule;
  warnings: string[];
}

/** Moves a rule's intercept, or its multiple, so that one year of a panel meets a target. Nothing is refitted. */
export async function calibrate(
  source: RuleSource,
  panel: TableSources,
  options: CalibrateOptions,
): Promise<CalibrateResult> {
  const [load, { target: amount, per = 'total', year: asked, out, calibration = 'lasting', ...others }] =
    splitLoadOptions(options);
  refuseUnknownOptions('calibrate', others);
  const [wanted, unit] = [toTarget(amount), oneOf('--per', per, UNITS)];
  const lasting = lastingModes(wanted, oneOf('--calibration', calibration, CALIBRATIONS));
  const old = await readRule(source);
  if (out !== undefined) checkOutputs([out], [...rulePaths([source]), ...[panel].flat()]);
  const loaded = await loadPanel(panel, load, { extra: ownColumns([old]) });
  const { year, rows } = chooseYear(loaded.panel.plan_year, asked);
  const frame = toFrame(loaded.panel.columns);
  const plans = subset(frame, rows);
  const covered = projectable(old, plans);
  const { facts } = covered;

  const paid = numericColumn(plans, 'contribution');
  const actual = total(numericColumn(facts, 'contribution'));
  const typical = wanted === 'typical' ? typicalYear(frame, facts, outcomeOf(old)) : undefined;
  const sizeOf = { plan: () => facts.length, participant: () => total(numericColumn(facts, 'participants')) };
  let target = typical?.target ?? Math.max(actual, leastPaid(old, facts));
  if (typeof wanted === 'number')
    target = unit === 'total' ? targetFor(old, covered, { target: wanted, shares: paid }) : wanted * sizeOf[unit]();
  const synthetic = loaded.synthetic || old.source.synthetic;
  const origin = { synthetic, calibratedOn: loaded.inputs.map(({ sha256 }) => sha256) };
  const rule = calibrated(
    {
      ...old,
      source: { ...old.source, ...(old.source.vblFactor === undefined && readingsOf(loaded, year)), ...origin },
    },
    facts,
    target,
    year,
    lasting,
  );
  const aggregate = total(projectChecked(rule, facts, 'point'));
  const notes =
    out === undefined
      ? []
      : await writeOutput({ path: out, content: toJson(rule) }, loaded.badRows, loaded.sources, 'calibrate');
  return {
    synthetic,
    year,
    plans: facts.length,
    target,
    actual,
    aggregate,
    ...(typical && { typical }),
    rule,
    warnings: [
      ...loaded.warnings,
      ...covered.warnings,
      ...(typical ? typicalWarnings(typical) : targetWarnings(target, actual)),
      ...(loaded.synthetic ? [] : ruleWarnings(rule)),
      ...notes,
    ],
  };
}
