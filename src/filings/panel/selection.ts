import { type Columns, textColumn } from '../../common/column.js';
import { counted } from '../../common/text.js';
import { type FactSettings, traceFacts, withDerived } from '../../pension/facts.js';
import { planIds } from '../../pension/identity.js';
import { type Panel, panelOf } from '../../pension/panel.js';
import { type Condition, nothingKept } from '../../stats/formula/condition.js';
import { lagOf, lagsUpTo, withLags } from '../../stats/formula/lags.js';
import { type Frame, toFrame, withColumns } from '../../stats/frame.js';

/** A panel with those of the named columns that are derived facts or lags. */
function withNamed(columns: Columns, names: readonly string[], settings: FactSettings): Frame {
  const has = (name: string): boolean => Object.hasOwn(columns, name);
  const facts = withDerived(toFrame(columns), settings);
  const sources = names.map((name) => lagOf(name).column);
  const derived = sources.filter((name) => !has(name) && traceFacts([name], has).lacking.length === 0);
  const frame = withColumns(toFrame(columns), {
    ...(!has('plan') && { plan: () => textColumn([...planIds(panelOf(columns))]) }),
    ...Object.fromEntries(derived.map((name) => [name, () => facts.column(name)])),
  });
  return withLags(frame, names, ['plan', 'plan_year']);
}

/**
 * The lags among the named columns, for a panel to carry. Each comes with the nearer ones, which the simulator shifts
 * into it. A lag is passed over if its source is absent, or if it reaches back past all the panel's years.
 */
export function lagsOf(columns: Columns, names: readonly string[], settings: FactSettings): Columns {
  const isMade = (name: string): boolean => {
    const { column, periods } = lagOf(name);
    if (periods === 0 || traceFacts([column], (one) => Object.hasOwn(columns, one)).lacking.length > 0) return false;
    const years = new Set(panelOf(columns).plan_year);
    return periods <= Math.max(...years) - Math.min(...years);
  };
  const lags = names.filter(isMade).flatMap(lagsUpTo);
  const frame = withNamed(columns, lags, settings);
  return Object.fromEntries(lags.map((name) => [name, frame.column(name)]));
}

/** The rows of a panel that meet `--where`. The condition may also name any derived fact, and use `lag()`. */
export function selectRows(
  { columns }: Panel,
  condition: Condition,
  settings: FactSettings,
): { rows: Uint32Array; warnings: string[] } {
  const selection = condition.select(withNamed(columns, condition.columns, settings));
  const { kept, unknown, warnings } = selection;
  if (kept.length === 0) throw nothingKept(condition, selection, 'plan-year');
  const undecided =
    `--where could not be decided for ${counted(unknown, 'plan-year')} with a missing value, ` + `and left them out.`;
  return { rows: kept, warnings: [...warnings, ...(unknown > 0 ? [undecided] : [])] };
}
