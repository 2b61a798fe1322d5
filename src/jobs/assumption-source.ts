import { type AssumptionChanges, type Assumptions, toAssumptions } from '../economy/assumptions.js';
import { readJson } from '../tables/formats/json.js';

/** Assumptions that differ from the defaults, or the path of a JSON file of them. */
export type AssumptionSource = AssumptionChanges | string;

export async function readAssumptions(source: AssumptionSource = {}): Promise<Assumptions> {
  return typeof source === 'string'
    ? toAssumptions(source, await readJson(source))
    : toAssumptions('assumptions', source);
}
