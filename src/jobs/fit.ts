import type { Columns } from '../common/columns.js';
import { InputError } from '../common/errors.js';
import { oneOf } from '../common/text.js';
import { SYNTHETIC_WARNING } from '../filings/load-panel.js';
import { SYNTHETIC_MARK } from '../filings/read/schedule-sb.js';
import { columnsOf } from '../stats/formula/expression.js';
import { parseFormula, parseTerms, termColumns, type Terms } from '../stats/formula/terms.js';
import { type Frame, toFrame } from '../stats/frame.js';
import { effectsOnFrame } from '../stats/tobit/effects.js';
import { fitFrame } from '../stats/tobit/fit.js';
import { likelihoodRatioTest, waldTest } from '../stats/tobit/hypotheses.js';
import { type Prediction, PREDICTIONS } from '../stats/tobit/moments.js';
import { normalityOnFrame } from '../stats/tobit/normality.js';
import { settle } from '../stats/tobit/options.js';
import { predictFrame } from '../stats/tobit/predict.js';
import type { ChiSquaredTest, Estimate, TobitFit, TobitOptions } from '../stats/tobit/types.js';
import { toCsv } from '../tables/formats/csv/write.js';
import { type Field, likelyKind } from '../tables/cells/fields.js';
import type { Readable } from '../tables/open.js';
import { splitTableOptions, startReading, type TableOptions } from '../tables/options.js';
import { checkOutputs, writeFiles } from '../tables/output.js';
import { readFields, type ReadOptions } from '../tables/read.js';
import { lacking, locatingRows, withOneTable } from '../tables/select.js';
import { type BadRow, findColumn, skippedWarning } from '../tables/table.js';
import { badRowsBeside, badRowsFile } from './bad-rows.js';

export interface FitOptions extends TobitOptions, TableOptions {
  /** Adds average marginal effects on this kind of prediction. */
  effects?: Prediction;
  /** Adds a Wald test that these coefficients have these values. */
  test?: Record<string, number>;
  /** Adds a likelihood-ratio test against this formula, fitted with the same options. */
  against?: string;
  /** Adds the conditional-moment test of normality. Default false. */
  normality?: boolean;
  /** A CSV file for each row's prediction. */
  out?: string;
  /** The kind of prediction written there. Default `expected`. */
  predict?: Prediction;
}

export interface FitResult extends TobitFit {
  synthetic: boolean;
  effects?: Record<string, Estimate>;
  tests: Partial<Record<'wald' | 'likelihoodRatio' | 'normality', ChiSquaredTest>>;
  badRows: BadRow[];
}

const SYNTHETIC_ACK = new RegExp(`^\\d{14}${SYNTHETIC_MARK}`);

/** The columns that are used as numbers or may be, and those that are only ever labels. */
function columnsIn(
  formulas: readonly string[],
  { scale, weights, cluster }: TobitOptions,
  header: readonly string[],
): { values: string[]; labels: string[] } {
  const parsed = formulas.map((formula) => parseFormula(formula, header));
  const sides: Terms[] = [...parsed, ...(scale === undefined ? [] : [parseTerms(scale)])];
  const variables = sides
    .flatMap(({ terms }) => terms.flat())
    .filter(({ kind, value }) => kind !== 'factor' || value.op !== 'column');
  const numbers = [
    ...columnsOf(parsed.map(({ outcome }) => outcome.value)),
    ...(weights === undefined ? [] : [weights]),
  ];
  const values = [...new Set([...numbers, ...columnsOf(variables.map(({ value }) => value))])];
  const labels = [...new Set([...sides.flatMap(termColumns), ...(cluster === undefined ? [] : [cluster].flat())])];
  return { values, labels: labels.filter((name) => !values.includes(name)) };
}

async function readTable(
  input: Readable,
  formulas: readonly string[],
  tobit: TobitOptions,
  options: ReadOptions,
): Promise<{ name: string; rows: Float64Array; columns: Columns; synthetic: boolean }> {
  const named = columnsIn(formulas, tobit, []);
  const known = [...named.values, ...named.labels];
  return withOneTable(input, { known, objection: lacking(known) }, async (table) => {
    const { values, labels } = columnsIn(formulas, tobit, table.header);
    const isPlain = (column: number): boolean =>
      table.sample.every((cells) => /^(-?(0|[1-9][\d,.]*|0[.,]\d+)|NA|\.)?$/.test(cells[column]));
    const fields = [...values, ...labels].map((name): Field => {
      const column = findColumn(table, name);
      const isLabel = labels.includes(name) && (name === tobit.cluster || !isPlain(column));
      return { column, kind: isLabel ? 'text' : (likelyKind(table, column) ?? 'number') };
    });
    const { columns, rows } = await readFields(table, fields, options);
    if (rows.length === 0)
      throw new InputError(`${table.name} has a header but no rows that can be read. Get or save the file again.`);
    const mark = table.header.indexOf('synthetic');
    const synthetic = table.sample.some((cells) => cells[mark] === '1' || SYNTHETIC_ACK.test(cells[0]));
    return {
      name: table.name,
      rows,
      synthetic,
      columns: Object.fromEntries([...values, ...labels].map((name, i) => [name, columns[i]])),
    };
  });
}

function testsOf(model: TobitFit, frame: Frame, { test, against, normality }: FitOptions): FitResult['tests'] {
  return {
    ...(test && { wald: waldTest(model, test) }),
    ...(against !== undefined && {
      likelihoodRatio: likelihoodRatioTest(model, fitFrame(frame, against, model.model.options)),
    }),
    ...(normality && { normality: normalityOnFrame(model, frame) }),
  };
}

/** Fits a Tobit to a table in a file. For a table in memory, use `fitTobit`. */
export async function fit(table: Readable, formula: string, options: FitOptions = {}): Promise<FitResult> {
  const { effects, test: _test, against, normality: _normality, out, predict, ...rest } = options;
  const [tableOptions, tobit] = splitTableOptions(rest);
  settle(tobit);
  const type = oneOf('--predict', predict ?? 'expected', PREDICTIONS);
  if (predict !== undefined && out === undefined)
    throw new InputError('--predict needs a file for the predictions. Name one with --out.');
  const sources = typeof table === 'string' ? [table] : [];
  if (out !== undefined) checkOutputs([out], sources);
  const { reading, badRows, warnings: readingWarnings } = startReading(tableOptions);
  const { name, rows, columns, synthetic } = await readTable(
    table,
    against === undefined ? [formula] : [formula, against],
    tobit,
    reading,
  );

  const frame = toFrame(columns);
  const result = locatingRows(name, rows, (): FitResult => {
    const model = fitFrame(frame, formula, tobit);
    const notes = [...(synthetic ? [SYNTHETIC_WARNING] : []), ...readingWarnings, ...skippedWarning(badRows)];
    return {
      ...model,
      warnings: [...notes, ...model.warnings],
      synthetic,
      ...(effects && { effects: effectsOnFrame(model, frame, { type: effects }).effects }),
      tests: testsOf(model, frame, options),
      badRows,
    };
  });
  if (out !== undefined) {
    const predictions = locatingRows(name, rows, () => predictFrame(result.model, frame, type));
    const written = { row: rows, ...(synthetic && { synthetic: rows.map(() => 1) }), [type]: predictions };
    await writeFiles([{ path: out, content: toCsv(written) }, ...badRowsFile(badRowsBeside(out), badRows)], sources);
  }
  return result;
}
