import { type Expression, isCondition } from './expression.js';
import { lagOf, panelColumns } from './lags.js';
import { parseFormula, parseTerms } from './terms.js';

/** The options of a fit that name columns. */
export interface ModelColumns {
  left?: number | string | null;
  right?: number | string | null;
  scale?: string;
  weights?: string;
  cluster?: string | readonly string[];
  random?: string;
  panel?: string | readonly string[];
}

/**
 * A column is needed as a `number`, only ever as a `label` of groups, or as `any` of the two that it turns out to hold.
 */
export type Use = 'number' | 'label' | 'any';

const STRICTNESS: Use[] = ['label', 'any', 'number'];

/** The columns to cluster on. `"id,year"` names two, unless the table has a column of that very name. */
export function clusterColumns(cluster: ModelColumns['cluster'], available: readonly string[]): string[] {
  const parts = (name: string): string[] =>
    available.includes(name)
      ? [name]
      : String(name)
          .split(',')
          .map((part) => part.trim());
  return [...new Set([cluster ?? []].flat().flatMap(parts))];
}

/** Adds a use of a column. One that is used in several ways must suit the strictest. */
export function addUse(uses: Map<string, Use>, name: string, use: Use): void {
  uses.set(name, STRICTNESS[Math.max(STRICTNESS.indexOf(use), STRICTNESS.indexOf(uses.get(name) ?? use))]);
}

/**
 * Every column that a formula and its options read, and how. `columns` has those of the table, and `lags` has the names
 * of the lagged columns that `withLags` makes from them. `available` is the table's columns, which `.` needs.
 */
export function columnsRead(
  source: string,
  options: ModelColumns = {},
  available: readonly string[] = [],
): { columns: Map<string, Use>; lags: string[] } {
  const { left, right, scale, weights, cluster, random, panel } = options;
  const numbers = [left, right, weights].filter((name) => typeof name === 'string');
  const groups = [clusterColumns(cluster, available), random ?? []].flat();
  const formula = parseFormula(source, available, [...numbers, ...groups]);
  const columns = new Map<string, Use>();
  const lags = new Set<string>();

  function visit(value: Expression, use: Use): void {
    if (value.op === 'number') return;
    if (value.op !== 'column')
      return value.args.forEach((part) => visit(part, isCondition(value) || value.op === 'as.Date' ? 'any' : 'number'));
    const { column, periods } = available.includes(value.name) ? { column: value.name, periods: 0 } : lagOf(value.name);
    if (periods > 0) lags.add(value.name);
    addUse(columns, column, use);
  }

  for (const { value } of [formula.outcome, ...formula.offsets]) visit(value, 'number');
  for (const variable of [...formula.terms, ...(scale === undefined ? [] : parseTerms(scale, available).terms)].flat())
    visit(variable.value, variable.polynomial ? 'number' : variable.kind === 'factor' ? 'label' : 'any');
  for (const name of numbers) addUse(columns, name, 'number');
  for (const name of [groups, formula.random ?? []].flat()) addUse(columns, name, 'label');
  if (panel !== undefined)
    panelColumns(panel).forEach((name, i) => addUse(columns, name, i === 0 ? 'label' : 'number'));
  return { columns, lags: [...lags] };
}
