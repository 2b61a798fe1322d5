import { rowsWhere } from '../../common/columns.js';
import { InputError } from '../../common/errors.js';
import { counted, listed } from '../../common/text.js';
import { columnsRead } from '../../stats/formula/columns-read.js';
import { nothingKept, parseCondition } from '../../stats/formula/condition.js';
import { panelColumns, withLags } from '../../stats/formula/lags.js';
import { type Frame, subset } from '../../stats/frame.js';
import { tobitSettings } from '../../stats/tobit/options.js';
import { rowsFor } from '../../stats/tobit/rows/sample.js';
import type { FormulaModel, Request } from './input.js';

/** How `--where` divided the rows. `unknown` counts those where a missing value left it undecided. */
export interface WhereCounts {
  condition: string;
  kept: number;
  rejected: number;
  unknown: number;
}

/** Adds every lag that the request names. This comes before any filter, since a row left out can still supply a lag. */
function withAllLags(table: Frame, { models, where }: Request): Frame {
  const panels = new Set(models.flatMap(({ options: { panel } }) => (panel ? panelColumns(panel).join() : [])));
  if (panels.size > 1) throw new InputError(`The models have different panels, ${listed([...panels])}. Give them one.`);
  const lags = [
    ...models.flatMap(({ formula, options }) => columnsRead(formula, options, table.names).lags),
    ...(where === undefined ? [] : parseCondition(where, table.names).columns),
  ];
  return withLags(table, lags, models.find(({ options }) => options.panel)?.options.panel, true);
}

/** The rows that meet the condition, with their lags. */
export function chosenRows(table: Frame, request: Request): { frame: Frame; where?: WhereCounts; warnings: string[] } {
  const lagged = withAllLags(table, request);
  if (request.where === undefined) return { frame: lagged, warnings: [] };
  const condition = parseCondition(request.where, table.names);
  const selection = condition.select(lagged);
  const { kept, rejected, unknown, warnings } = selection;
  if (kept.length === 0) throw nothingKept(condition, selection);
  const undecided = `${counted(unknown, 'row')} left out because a missing value leaves --where undecided.`;
  return {
    frame: subset(lagged, kept),
    where: { condition: request.where, kept: kept.length, rejected, unknown },
    warnings: [...warnings, ...(unknown > 0 ? [undecided] : [])],
  };
}

/** The rows that every one of the models can use. */
export function commonRows(frame: Frame, models: readonly FormulaModel[]): Frame {
  const uses = new Uint32Array(frame.origin(frame.length - 1) + 1);
  for (const { formula, options } of models) {
    const own = rowsFor(frame, formula, tobitSettings(options, frame.names)).frame;
    for (let row = 0; row < own.length; row++) uses[own.origin(row)]++;
  }
  const rows = rowsWhere(frame.length, (row) => uses[frame.origin(row)] === models.length);
  if (rows.length === 0) throw new InputError('No row has all the values that the models need. Remove a term.');
  return rows.length < frame.length ? subset(frame, rows) : frame;
}
