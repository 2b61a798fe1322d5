import type { Columns } from '../../common/columns.js';
import { type FactSettings, traceFacts, withDerived } from '../../pension/facts.js';
import { lagColumns, lagged, REMEMBERED } from '../../pension/history.js';
import { type Panel, PANEL_COLUMNS, peakFunded } from '../../pension/panel.js';
import { toFrame } from '../../stats/frame.js';
import { einText, planNumberText } from '../read/plan-keys.js';

/** Gives rows in panel order their text keys and every derived column. What cannot be derived is left missing. */
export function completePanel(given: Columns, extra: readonly string[], settings: FactSettings): Panel {
  const { length } = given.plan_year;
  const columns: Columns = {
    ack_id: new Array<string>(length).fill(''),
    synthetic: new Float64Array(length),
    ...given,
    ein: Array.from(given.ein as Float64Array, einText),
    plan_number: Array.from(given.plan_number as Float64Array, planNumberText),
  };
  const derive = (names: readonly string[]): void => {
    const facts = withDerived(toFrame({ ...columns }), settings);
    for (const name of names.filter((one) => !columns[one])) {
      const { read, lacking } = traceFacts([name], (one) => facts.names.includes(one));
      columns[name] = read.length > 0 && lacking.length === 0 ? facts.column(name) : new Float64Array(length).fill(NaN);
    }
  };
  derive(['vbl_funded', ...REMEMBERED]);
  for (const ratio of REMEMBERED) {
    lagColumns(ratio).forEach(
      (name, i) => (columns[name] ??= lagged(columns as Panel, columns[ratio] as Float64Array, i + 1)),
    );
  }
  columns.peak_funded ??= peakFunded(columns as Panel);
  derive(PANEL_COLUMNS);
  const names = [...PANEL_COLUMNS, ...extra.filter((name) => Object.hasOwn(columns, name))];
  return Object.fromEntries(names.map((name) => [name, columns[name]])) as Panel;
}
