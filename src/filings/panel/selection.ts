import { textColumn } from '../../common/column.js';
import { counted } from '../../common/text.js';
import { type FactSettings, traceFacts, withDerived } from '../../pension/facts.js';
import type { Panel } from '../../pension/panel.js';
import { type Condition, nothingKept } from '../../stats/formula/condition.js';
import { withLags } from '../../stats/formula/lags.js';
import { toFrame, withColumns } from '../../stats/frame.js';

/** The rows of a panel that meet `--where`. The condition may also name any derived fact, and use `lag()`. */
export function selectRows(
  panel: Panel,
  condition: Condition,
  settings: FactSettings,
): { rows: Uint32Array; warnings: string[] } {
  const has = (name: string): boolean => Object.hasOwn(panel.columns, name);
  const facts = withDerived(toFrame(panel.columns), settings);
  const derived = condition.columns.filter((name) => !has(name) && traceFacts([name], has).lacking.length === 0);
  const frame = withColumns(toFrame(panel.columns), {
    ...(!has('plan') && { plan: () => textColumn(panel.ein.map((ein, row) => `${ein}-${panel.plan_number[row]}`)) }),
    ...Object.fromEntries(derived.map((name) => [name, () => facts.column(name)])),
  });
  const selection = condition.select(withLags(frame, condition.columns, ['plan', 'plan_year']));
  const { kept, unknown, warnings } = selection;
  if (kept.length === 0) throw nothingKept(condition, selection, 'plan-year');
  const undecided =
    `--where could not be decided for ${counted(unknown, 'plan-year')} with a missing value, ` + `and left them out.`;
  return { rows: kept, warnings: [...warnings, ...(unknown > 0 ? [undecided] : [])] };
}
