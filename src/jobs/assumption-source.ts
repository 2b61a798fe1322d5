import { existsSync, statSync } from 'node:fs';
import { type AssumptionChanges, type Assumptions, PAPER_DEFAULTS, toAssumptions } from '../economy/assumptions.js';
import { withoutAverages } from '../economy/averaged.js';
import { readJson } from '../tables/formats/json.js';

/** Assumptions that differ from the defaults, the path of a JSON file of them, or the name `pang-warshawsky`. */
export type AssumptionSource = AssumptionChanges | string;

/** The file that assumptions are read from, if any. A file that has the built-in name is read like any other. */
export function assumptionPath(source?: AssumptionSource): string | undefined {
  if (typeof source !== 'string') return undefined;
  return source !== PAPER_DEFAULTS || (existsSync(source) && statSync(source).isFile()) ? source : undefined;
}

/** The settings that were given, checked, and with no default filled in. */
export async function readChanges(source: AssumptionSource = {}): Promise<AssumptionChanges> {
  const path = assumptionPath(source);
  if (path === undefined && source === PAPER_DEFAULTS) return { defaults: PAPER_DEFAULTS };
  const given = withoutAverages(path === undefined ? source : await readJson(path));
  toAssumptions(path ?? 'assumptions', given);
  return given as AssumptionChanges;
}

/** The settings that were given, and the paper's for the rest. */
export async function readAssumptions(source?: AssumptionSource): Promise<Assumptions> {
  return toAssumptions('assumptions', await readChanges(source));
}
