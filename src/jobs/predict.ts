import { PassThrough, type Writable } from 'node:stream';
import { asNumbers, type Columns, concat, plainColumns, textColumn } from '../common/column.js';
import { mapValues, total } from '../common/columns.js';
import { InputError } from '../common/errors.js';
import { counted, listed, oneOf, refuseUnknownOptions } from '../common/text.js';
import { type TableSource, toSource } from '../filings/read/in-memory.js';
import { namesIn, PANEL } from '../filings/read/layouts/column-names.js';
import { SYNTHETIC_WARNING } from '../filings/load-panel.js';
import { readRates } from '../filings/read/layouts/rate-file.js';
import { toVblFactor, type VblFactor } from '../pension/liability.js';
import { STALE_FACT_COLUMNS, staleFacts } from '../pension/stale-facts.js';
import { breakdownsOf, explanationCell, explanationText } from '../report/explanation.js';
import { blanksOf } from '../rules/blanks.js';
import { COMMON_SHOCK } from '../rules/common-shock.js';
import type { Breakdown } from '../rules/parts.js';
import { checkedFacts, projectChecked, settingsFor, settingsWith, withShocks } from '../rules/plans.js';
import { kindOf, ruleWarnings } from '../rules/project.js';
import { type Mode, MODES } from '../rules/rule.js';
import { toFrame } from '../stats/frame.js';
import { checkSeed } from '../stats/random.js';
import { csvLine, csvRows } from '../tables/formats/csv/write.js';
import type { Readable } from '../tables/open.js';
import { splitTableOptions, startReading, type TableOptions } from '../tables/options.js';
import { checkOutputs } from '../tables/output.js';
import { readBatches } from '../tables/read.js';
import { locatingRows, looseMatchWarning, withOneTable } from '../tables/select.js';
import { type BadRow, skippedWarning, type Table } from '../tables/table.js';
import { checkTablePath, hasTypes, isCsvPath, tableFile } from '../tables/write.js';
import { IDENTIFIERS, objectionTo, planTable } from './plan-table.js';
import { writeOutput } from './bad-rows.js';
import { readRule, rulePaths, type RuleSource } from './rule-source.js';

export interface PredictOptions extends TableOptions {
  /** Default `point`. */
  mode?: Mode;
  /** Default 1. */
  seed?: number;
  /** A stream for CSV, or a file in the format that its extension names. Default: the result holds the rows. */
  out?: string | Writable;
  /** Columns to copy to the output, besides the identifiers. */
  keep?: readonly string[];
  /**
   * Gives the parts of each payment. They are the result's `explanations`, or a file's column `explanation`, or text in
   * place of a stream's CSV.
   */
  explain?: boolean;
  /** A table that extends or overrides the built-in premium rates and stock returns. */
  rates?: TableSource;
  /** Vested liability over vested funding target, for a table with no `vbl`. Default: as the rule was made. */
  vblFactor?: VblFactor;
}

export interface PredictResult {
  synthetic: boolean;
  n: number;
  /** The sum of the projections. */
  aggregate: number;
  /** Present without `out`: the identifiers and `projected_contribution`. */
  rows?: Record<string, string | number>[];
  /** Present with `explain` and without `out`: one for each of the `rows`. */
  explanations?: Breakdown[];
  badRows: BadRow[];
  warnings: string[];
}

/** The user's own terms that are read from a column whose name is not quite theirs. */
function looseMatches(table: Table, names: readonly string[]): string[] {
  return names.flatMap((name) => (Object.hasOwn(PANEL, name) ? [] : looseMatchWarning(table, name)));
}

/** Takes a batch of the output, with its explanations if they were asked for. */
type Emit = (columns: Columns, breakdowns?: Breakdown[]) => unknown;

async function project(
  source: RuleSource,
  input: Readable | TableSource,
  options: Omit<PredictOptions, 'out'>,
  emit: Emit,
  isTyped = false,
): Promise<PredictResult> {
  const [tableOptions, { mode = 'point', seed = 1, keep = [], explain, rates, vblFactor, ...others }] =
    splitTableOptions(options);
  refuseUnknownOptions('predict', others);
  const isDraw = oneOf('--mode', mode, MODES) === 'draw';
  checkSeed(seed);
  const chosen = vblFactor === undefined ? undefined : settingsWith(toVblFactor(vblFactor));
  const rule = await readRule(source);
  const rateTable = await readRates(rates, tableOptions);
  const { needs, shocks = [] } = kindOf(rule);
  const known = [...namesIn(PANEL), ...IDENTIFIERS, ...needs(rule)];
  const objection = (table: Table): InputError | undefined => objectionTo(rule, table);
  const also = ['synthetic', ...STALE_FACT_COLUMNS, ...(isDraw ? [...shocks, COMMON_SHOCK] : [])];

  return withOneTable(toSource(input), { known, isLive: true, objection }, async (table) => {
    const { reading, badRows, warnings: readingWarnings } = startReading(tableOptions);
    const plans = planTable(rule, table, also, { keep, isTyped }, reading);
    const warnings = new Set([...ruleWarnings(rule), ...plans.warnings, ...looseMatches(table, needs(rule))]);
    const { spare, lags } = blanksOf(rule);
    const excused = [...new Set([...lags, ...spare])];
    let [n, blank, aggregate, synthetic] = [0, 0, 0, rule.source.synthetic];
    for await (const batch of readBatches(table, plans.fields, reading, 1)) {
      const { facts: given, copied, rows } = plans.split(batch, reading);
      if (rows.length === 0) continue;
      const frame = toFrame(given);
      const factors = chosen ?? settingsFor(rule, 'plan_year' in given);
      const { cash, breakdowns } = locatingRows(table.name, rows, () => {
        const checked = checkedFacts(rule, frame, { ...factors, rates: rateTable });
        const facts = isDraw ? withShocks(rule, checked, seed, n) : checked;
        const cash = projectChecked(rule, facts, mode, excused);
        return { cash, breakdowns: explain ? breakdownsOf(rule, facts, mode, cash) : undefined };
      });
      staleFacts(frame).forEach((warning) => warnings.add(warning));
      if (given.synthetic && asNumbers(given.synthetic).includes(1)) warnings.add(SYNTHETIC_WARNING);
      // The columns cannot change once the header is out.
      if (n === 0) synthetic ||= warnings.has(SYNTHETIC_WARNING);
      await emit(
        plainColumns({ ...copied, ...(synthetic && { synthetic: rows.map(() => 1) }), projected_contribution: cash }),
        breakdowns,
      );
      const known = cash.filter(Number.isFinite);
      [n, blank, aggregate] = [n + rows.length, blank + rows.length - known.length, aggregate + total(known)];
    }
    if (n === 0) throw new InputError(`${table.name} has a header but no rows that can be read. Add the plans.`);
    const gap = `${listed(excused)} ${excused.length > 1 ? 'are not all' : 'is not'} known`;
    if (blank === n) throw new InputError(`${table.name} has no row that can be projected, since ${gap}. Fill it in.`);
    if (blank > 0) warnings.add(`The projection is left blank for ${counted(blank, 'row')} where ${gap}.`);
    return {
      synthetic,
      n,
      aggregate,
      badRows,
      warnings: [...warnings, ...readingWarnings, ...skippedWarning(badRows)],
    };
  });
}

/** A batch as a file holds it, with any explanations as its last column. */
function tabled(columns: Columns, breakdowns?: Breakdown[]): Columns {
  const cash = asNumbers(columns.projected_contribution);
  const cells = breakdowns?.map((one, row) => explanationCell(one, cash[row]));
  return cells ? { ...columns, explanation: textColumn(cells) } : columns;
}

/** Writes each batch as CSV or, if it comes with explanations, as their text. */
function writingTo(stream: Writable): Emit {
  let written = 0;
  return (columns, breakdowns) => {
    const text = breakdowns
      ? explanationText(columns, breakdowns, written)
      : (written === 0 ? csvLine(Object.keys(columns)) : '') + [...csvRows(columns)].join('');
    written += columns.projected_contribution.values.length;
    return new Promise<void>((resolve, reject) => stream.write(text, (error) => (error ? reject(error) : resolve())));
  };
}

/** Projects every row, and joins the batches into whole columns. */
async function projectWhole(
  rule: RuleSource,
  table: Readable | TableSource,
  options: Omit<PredictOptions, 'out'>,
  isTyped = false,
): Promise<{ result: PredictResult; columns: Columns; explanations?: Breakdown[] }> {
  const batches: Parameters<Emit>[] = [];
  const result = await project(rule, table, options, (...batch) => batches.push(batch), isTyped);
  const columns = mapValues(batches[0][0], (_, name) => concat(batches.map(([batch]) => batch[name])));
  return { result, columns, ...(options.explain && { explanations: batches.flatMap(([, some]) => some!) }) };
}

/** Streams a table of plans through a rule. For plans in memory, use `pencon/rule`. */
export async function predict(
  rule: RuleSource,
  table: Readable | TableSource,
  { out, ...options }: PredictOptions = {},
): Promise<PredictResult> {
  if (out === undefined) {
    const { result, columns, explanations } = await projectWhole(rule, table, options);
    return {
      ...result,
      rows: Array.from({ length: result.n }, (_, row) => mapValues(columns, ({ values }) => values[row])),
      ...(explanations && { explanations }),
    };
  }
  if (typeof out !== 'string') return project(rule, table, options, writingTo(out));

  const sources = [...rulePaths([rule]), options.rates, ...(typeof table === 'string' ? [table] : [])];
  if (options.explain && options.keep?.includes('explanation'))
    throw new InputError('--keep names "explanation", which is the column that --explain adds. Rename that column.');
  checkTablePath(out);
  checkOutputs([out], sources);
  if (!isCsvPath(out)) {
    const { result, columns, explanations } = await projectWhole(rule, table, options, hasTypes(out));
    const file = tableFile(out, tabled(columns, explanations));
    result.warnings.push(...(await writeOutput(file, result.badRows, sources, 'predict')));
    return result;
  }
  const pipe = new PassThrough();
  const write = writingTo(pipe);
  const projected = project(rule, table, options, (...batch) => write(tabled(...batch)));
  projected.then(
    () => pipe.end(),
    (error) => pipe.on('error', () => {}).destroy(error),
  );
  const badRows = projected.then((result) => result.badRows);
  const notes = await writeOutput({ path: out, content: pipe }, badRows, sources, 'predict').finally(() =>
    pipe.destroy(),
  );
  const result = await projected;
  return { ...result, warnings: [...result.warnings, ...notes] };
}
