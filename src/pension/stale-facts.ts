import { type Frame, numericColumn, without } from '../stats/frame.js';
import { sourcesOf, withDerived } from './facts.js';

/** A saved table may have rounded a value by this share of it. */
const RELATIVE_SLACK = 1e-4;

/** Derived facts whose formulas involve no choice, each with a further slack for rounding, in its own units. */
const CHECKED = {
  mrcc: 1,
  uvbl: 1,
  excess_ratio: 1e-4,
  vbl_funded: 1e-4,
  log_participants: 1e-4,
  tnc_excess: 1e-4,
  uvbl_excess: 1e-4,
};

/** What `staleFacts` looks at. */
export const STALE_FACT_COLUMNS = Object.keys(CHECKED).flatMap((name) => [name, ...sourcesOf(name)]);

function differs(given: Float64Array, fresh: Float64Array, slack: number): boolean {
  for (let row = 0; row < given.length; row++)
    if (Math.abs(given[row] - fresh[row]) > RELATIVE_SLACK * Math.abs(given[row]) + slack) return true;
  return false;
}

/**
 * A warning for each given fact that disagrees with the columns it comes from, as happens when only those are edited.
 */
export function staleFacts(table: Frame): string[] {
  return Object.entries(CHECKED)
    .filter(([name]) => [name, ...sourcesOf(name)].every((one) => table.names.includes(one)))
    .flatMap(([name, slack]) => {
      const given = numericColumn(table, name);
      const fresh = numericColumn(withDerived(without(table, [name])), name);
      if (!differs(given, fresh, slack)) return [];
      return (
        `${name} is used as given, but does not agree with ${sourcesOf(name).join(', ')}. ` +
        `If you changed those, remove ${name} to have it computed.`
      );
    });
}
