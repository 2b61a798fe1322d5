import { cacheFor } from '../common/cache.js';
import { pick, pickRows } from '../common/column.js';
import { totalOf } from '../common/columns.js';
import { InputError } from '../common/errors.js';
import { collectGarbage } from '../common/garbage.js';
import { mapLimited } from '../common/progress.js';
import { oneOf, quote, suggestion } from '../common/text.js';
import { type AnyWork, startEarly, workerCount } from '../common/threads.js';
import { factorWarnings } from '../pension/factor-warnings.js';
import { factorsOf } from '../pension/liability.js';
import { type Made, madeOf } from '../pension/made.js';
import { type Panel, panelOf } from '../pension/panel.js';
import { thinYears } from '../pension/years.js';
import { parseCondition } from '../stats/formula/condition.js';
import { lagOf } from '../stats/formula/lags.js';
import { toFrame } from '../stats/frame.js';
import type { Source } from '../tables/containers/bytes.js';
import { rereadableTable, sha256Of } from '../tables/containers/partitions.js';
import { splitTableOptions, startReading } from '../tables/options.js';
import { type BadRow, skippedWarning } from '../tables/table.js';
import { type LoadOptions, MERGE_MOMENTS } from './options.js';
import { type BuildSettings, type Built, LARGE_INPUT } from './panel/built.js';
import { buildPanel } from './panel/from-filings.js';
import { adoptPanel } from './panel/from-prepared.js';
import { type MergeCounts, mergeNote, mergeTables } from './panel/merge.js';
import { lagsOf, selectRows } from './panel/selection.js';
import { type Changes, variantOf } from './panel/variant.js';
import { readAllInputs, type Collected, type InputRecord } from './read/all-inputs.js';
import { type TableSources, toSources } from './read/in-memory.js';
import { toMapping } from './read/layouts/column-mapping.js';
import type { ColumnOptions } from './read/rows/columns.js';
import { discover, withoutOthers } from './read/input-files.js';
import { PREMIUM, SCHEDULE } from './read/layouts/column-names.js';
import { CLOSING_DATE, type MergeTable, readMergeTable } from './read/layouts/merge-table.js';
import { settle } from './settings.js';

/** What a result says of its inputs. */
export interface Reading extends Pick<Built, 'filings' | 'checks'> {
  synthetic: boolean;
  inputs: InputRecord[];
  /** How each table of `merge` matched. It is absent if there was none. */
  merges?: MergeCounts[];
  /** The rows that `skipBadRows` passed over. */
  badRows: BadRow[];
}

export function readingOf({ synthetic, filings, checks, inputs, merges, badRows }: Reading): Reading {
  return { synthetic, filings, ...(checks && { checks }), inputs, ...(merges && { merges }), badRows };
}

export interface Loaded extends Reading, Pick<Built, 'multipleLeftOut'> {
  panel: Panel;
  /** The panel before `where`, and without merged columns. */
  unselected: Panel;
  made: Made;
  /** The years of the panel that hold only a few late or misdated filings. */
  thinYears: number[];
  /** Derives the same rows under other choices. It is `undefined` if the panel has nothing that they could act on. */
  variant(changes: Changes): Panel | undefined;
  isPrepared: boolean;
  settings: BuildSettings;
  /** The files that were read, which no output may overwrite. */
  sources: unknown[];
  warnings: string[];
}

export const SYNTHETIC_WARNING =
  'The data are synthetic. They show how pencon works, and are no evidence of which model is better.';

/** Makes the panel from whichever the inputs hold: filings, or a prepared panel. */
function build(collected: Collected, options: LoadOptions, settings: BuildSettings): Built {
  const { panels, schedules, premiums, hasForms, warnings } = collected;
  if (schedules.length > 0) return buildPanel(collected, settings);
  if (panels.length === 0) {
    const remedy = "Give DOL's F_SCH_SB files, or a table with ein, plan_number, plan_year, mrc, tnc and so on.";
    throw new InputError([`No Schedule SB is among the inputs. ${remedy}`, ...warnings.slice(0, 3)].join('\n'));
  }
  const refusal = new InputError(
    `${panels[0].name} is a prepared panel, and is used as it is. Forms, premium files, --credit-balance, ` +
      '--vbl-factor and --require-premiums act on filings: leave them out, or start from the filings.',
  );
  if (options.requirePremiums || premiums.length > 0 || hasForms) throw refusal;
  const built = adoptPanel(collected, settings);
  if (options.multipleEmployer)
    built.warnings.push(
      `${panels[0].name} is a prepared panel, so it has multiple-employer plans only if it was made with --multiple-employer.`,
    );
  // A flag that only repeats how the panel was made does no harm.
  const { creditBalance = built.choices.creditBalance } = options;
  if (creditBalance !== built.choices.creditBalance) throw refusal;
  const { setting, factors } = built.imputation;
  if (options.vblFactor !== undefined && settings.vblFactor !== setting) {
    const asked = factorsOf(toFrame(built.panel.columns), settings.vblFactor, settings.rates);
    if (factors.some((factor, row) => factor > 0 && factor !== asked[row])) throw refusal;
  }
  return built;
}

async function readMerges(
  sources: readonly Source[],
  options: ColumnOptions,
  asOf: LoadOptions['mergeAsOf'],
): Promise<{ table: MergeTable; input: InputRecord }[]> {
  if (asOf !== undefined) oneOf('--merge-as-of', asOf, MERGE_MOMENTS);
  const merged = await mapLimited(sources, 1, async (given) => {
    const { source, size } = await rereadableTable(given);
    const table = await readMergeTable(source, options, asOf);
    return { table, input: { name: table.name, kind: 'merged table', bytes: size, sha256: await sha256Of(source) } };
  });
  if (asOf === undefined || merged.some(({ table }) => table.asOf)) return merged;
  throw new InputError(
    `--merge-as-of needs a --merge table with a column of closing dates. Call it ${CLOSING_DATE.map(quote).join(' or ')}.`,
  );
}

/** What the job that wants a panel will do with it. */
interface Purpose {
  /** The columns that models and rules will ask for, of which the panel carries any that an input has. */
  extra?: readonly string[];
  /** A folder that is not searched for inputs. */
  out?: string;
  workers?: number;
  /** Work for threads. They start while a large panel is being built, which only the main thread can do. */
  next?: AnyWork;
}

/** Reads filings, or a prepared panel. */
export async function loadPanel(
  inputs: TableSources,
  options: LoadOptions,
  { extra = [], out, workers, next }: Purpose = {},
): Promise<Loaded> {
  const { premiums, map, premiumMap } = options;
  const [keep, toMerge] = [[options.keep ?? []].flat(), toSources(options.merge, 'the merged table')];
  const condition = options.where === undefined ? undefined : parseCondition(options.where);
  const named = [...extra, ...keep, ...(condition?.columns ?? [])].flatMap((name) => [name, lagOf(name).column]);
  const own = startReading(options);
  const settings = await settle(options, named, own.reading);
  const parsing = {
    ...splitTableOptions(options)[0],
    mapping: await toMapping(map, SCHEDULE),
    premiumMapping: await toMapping(premiumMap, PREMIUM),
    outcome: settings.outcome ?? 'excess',
    extra: settings.extra,
  };
  const merged = await readMerges(toMerge, { ...own.reading, extra: settings.extra }, options.mergeAsOf);
  const otherSources = [...toMerge, options.rates, ...[map, premiumMap].filter((one) => typeof one === 'string')];
  const files = [
    ...(await discover(toSources(premiums, 'the premiums'), 'premiums')),
    ...withoutOthers(await discover(toSources(inputs, 'the table'), 'named', out), otherSources),
  ];
  const collected = await readAllInputs(files, parsing, {
    cache: cacheFor(options),
    workers,
    onProgress: options.onProgress,
  });
  const isLarge = totalOf([...collected.schedules, ...collected.panels], ({ rows }) => rows.length) >= LARGE_INPUT;
  if (next && isLarge) startEarly(next, { workers: workerCount(workers) });
  const built = build(collected, options, settings);
  if (isLarge) collectGarbage();

  const { columns, merges } = mergeTables(
    built.panel,
    merged.map(({ table }) => table),
  );
  const selection = condition && selectRows(panelOf({ ...built.panel.columns, ...columns }), condition, settings);
  const finish = (panel: Panel): Panel => {
    const joined = { ...panel.columns, ...columns };
    const whole = { ...joined, ...lagsOf(joined, [...extra, ...keep], settings) };
    return panelOf(selection ? pickRows(whole, selection.rows) : whole);
  };
  const panel = finish(built.panel);
  const absent = keep.find((name) => !Object.hasOwn(panel.columns, name));
  const known = [...Object.keys(columns), ...collected.headers];
  if (absent !== undefined)
    throw new InputError(`--keep names ${quote(absent)}, which no input has. ${suggestion(absent, known)}`);

  const { filings, choices } = built;
  const kept = panel.plan_year.length;
  const { setting, factors } = built.imputation;
  const imputation = { setting, factors: selection ? pick(factors, selection.rows) : factors };
  const synthetic = panel.synthetic.includes(1);
  const badRows = [...collected.badRows, ...own.badRows];
  const isPrepared = collected.schedules.length === 0;
  return {
    panel,
    unselected: built.panel,
    filings: { ...filings, kept, excluded: { ...filings.excluded, notSelected: filings.kept - kept } },
    checks: built.checks,
    multipleLeftOut: built.multipleLeftOut,
    ...(merges.length > 0 && { merges }),
    made: madeOf(choices, panel.plan_year, imputation, settings.rates),
    thinYears: thinYears(panel.plan_year),
    variant(changes) {
      const other = variantOf(built, changes, settings.rates);
      return other && finish(other);
    },
    synthetic,
    isPrepared,
    settings,
    inputs: [...collected.inputs, ...merged.map(({ input }) => input)],
    badRows: badRows.map(({ file, row, column, value, problem }) => ({ file, row, column, value, problem })),
    sources: [...collected.sources, ...otherSources],
    warnings: [
      ...(synthetic ? [SYNTHETIC_WARNING] : []),
      ...new Set([...collected.warnings, ...own.warnings]),
      ...skippedWarning(badRows),
      ...built.warnings,
      ...factorWarnings(toFrame(panel.columns), imputation, settings.rates),
      ...merges.map(mergeNote),
      ...(selection?.warnings ?? []),
    ],
  };
}
