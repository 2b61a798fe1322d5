import type { Column } from '../common/column.js';

/** The rows of a panel, as far as they say which plan each is. */
export interface PlanYears {
  ein: readonly string[];
  plan_number: readonly string[];
  plan_year: Float64Array;
  first_filed_as?: Column['values'];
}

/** An EIN and a plan number. A year follows them if another plan filed under both before. */
const PLAN_ID = /^\d{9}-\d{3}(-\d+)?$/;

/** Whether a column `first_filed_as` is pencon's, and not a user's own of that name. A blank is allowed. */
export function arePlanIds(values: Column['values'] | undefined): values is string[] {
  return Array.isArray(values) && values.every((id, row) => id === values[row - 1] || id === '' || PLAN_ID.test(id));
}

const found = new WeakMap<PlanYears, string[]>();

/**
 * Which plan each row is: the EIN and plan number that it first filed under, as in 012345678-001. A plan's rows are
 * neighbours in the panel, in order of year. Everything that follows a plan through time goes by this.
 */
export function planIds(panel: PlanYears): readonly string[] {
  if (!found.has(panel)) {
    const { ein, plan_number, first_filed_as: first } = panel;
    const ids = arePlanIds(first) ? first : [];
    found.set(
      panel,
      ein.map((one, row) => ids[row] || `${one}-${plan_number[row]}`),
    );
  }
  return found.get(panel)!;
}

/** For each row, one EIN that stands for its sponsor. The EINs that any one plan has filed under are one sponsor's. */
export function sponsorIds(panel: PlanYears): string[] {
  const [{ ein }, plans] = [panel, planIds(panel)];
  const joinedTo = new Map<string, string>();
  const head = (start: string): string => {
    let one = start;
    while (joinedTo.has(one)) one = joinedTo.get(one)!;
    if (one !== start) joinedTo.set(start, one);
    return one;
  };
  for (let row = 1; row < ein.length; row++) {
    if (ein[row] === ein[row - 1] || plans[row] !== plans[row - 1]) continue;
    const [before, after] = [head(ein[row - 1]), head(ein[row])];
    if (before !== after) joinedTo.set(after, before);
  }
  return ein.map(head);
}
