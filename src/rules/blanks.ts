import { LAG_COLUMNS, LAG_FACTS } from '../pension/history.js';
import { columnsNeeded, columnsOf, nodesIn } from '../stats/formula/expression.js';
import { lagOf } from '../stats/formula/lags.js';
import { calculationsOf } from './equations.js';
import type { Rule } from './rule.js';

/** The facts whose blanks the terms of some rules have a use for, or cannot avoid. */
export interface Blanks {
  /** Those read only in conditions, which may be decided without them, as TRUE | NA is. */
  spare: string[];
  /** Those of `spare` that `is.na` looks at. Their blanks must never be filled in. */
  telling: string[];
  /** The values of earlier years, which a plan in its first year cannot have. */
  lags: string[];
}

export function blanksOf(...rules: readonly Rule[]): Blanks {
  const calculations = rules.flatMap(calculationsOf);
  const [read, needed] = [columnsOf(calculations), columnsNeeded(calculations)];
  const tested = columnsOf(calculations.flatMap((value) => nodesIn(value)).filter(({ op }) => op === 'is.na'));
  const spare = read.filter((name) => !needed.includes(name));
  return {
    spare,
    telling: spare.filter((name) => tested.includes(name)),
    lags: read.filter((name) => lagOf(name).periods > 0 || (LAG_COLUMNS as string[]).includes(name)),
  };
}

/** The lags of the panel's ratios that terms read. The simulator takes a blank one as 0, as the last-year rule does. */
export function ratioLagsOf(...rules: readonly Rule[]): string[] {
  const { lags, telling } = blanksOf(...rules);
  return lags.filter(
    (name) => !telling.includes(name) && (lagOf(name).periods === 0 || Object.hasOwn(LAG_FACTS, name)),
  );
}
