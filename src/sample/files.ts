import layouts from '../../data/dol-layouts.json' with { type: 'json' };
import { oneOf, refuseUnknownOptions, wholeBetween } from '../common/text.js';
import { SYNTHETIC_MARK } from '../filings/read/schedule-sb.js';
import { checkSeed, Random } from '../stats/random.js';
import { csvCell, csvLine } from '../tables/formats/csv/write.js';
import { history, type PlanYear, SAMPLE_MODES, YEARS } from './history.js';
import { type Cells, formCells, PREMIUM_COLUMNS, premiumRow, scheduleCells, SHORT_FORM_NAMES } from './lines.js';

export interface SampleOptions {
  /** Plans in each year. Default 1,000; the paper has about 24,000. */
  plans?: number;
  /** Default 1. */
  seed?: number;
  /** How sponsors decide: a mix of rules of thumb, or draws from the published equation. Default `mixed`. */
  mode?: (typeof SAMPLE_MODES)[number];
}

type FileKind = keyof typeof layouts.files;

const KINDS = Object.keys(layouts.files) as FileKind[];

const widthOf = (kind: FileKind, year: number): number => (layouts.files[kind].widths as Record<number, number>)[year];

export function dolColumns(kind: FileKind, year: number): string[] {
  return layouts.files[kind].columns.split(' ').slice(0, widthOf(kind, year));
}

/** Rare faults of real filings, so that every exclusion has something to exclude. */
function withFaults(cells: Cells, random: Random): Cells {
  if (random.chance(0.002)) return { ...cells, SB_CURR_VALUE_AST_01_AMT: 0 };
  if (random.chance(0.002))
    return { ...cells, SB_TOT_PARTCP_CNT: 0, SB_RTD_PARTCP_CNT: 0, SB_TERM_PARTCP_CNT: 0, SB_ACT_PARTCP_CNT: 0 };
  return random.chance(0.001) ? { ...cells, SB_PRE_FNDNG_BOY_TOT_AMT: -1 } : cells;
}

/** One year's three files, as lines. Some filings come twice: a first version, and an amendment that corrects it. */
function yearLines(rows: PlanYear[], random: Random): Record<FileKind, string[]> {
  const { year } = rows[0];
  const positions = Object.fromEntries(
    KINDS.map((kind) => [kind, new Map(dolColumns(kind, year).map((name, i) => [name, i]))]),
  );
  for (const [main, short] of Object.entries(SHORT_FORM_NAMES))
    positions.F_5500_SF.set(main, positions.F_5500_SF.get(short)!);
  const lines = Object.fromEntries(KINDS.map((kind) => [kind, [csvLine(dolColumns(kind, year))]])) as Record<
    FileKind,
    string[]
  >;
  const add = (kind: FileKind, ack: string, cells: Cells): void => {
    const line = new Array<string>(widthOf(kind, year)).fill('');
    for (const name in cells) if (positions[kind].has(name)) line[positions[kind].get(name)!] = csvCell(cells[name]);
    line[0] = ack;
    lines[kind].push(`${line.join(',')}\n`);
  };
  let serial = 0;
  const ackOn = (day: string): string =>
    `${year + 1}${day}120000${SYNTHETIC_MARK}${String(serial++).padStart(13, '0')}`;

  for (const row of rows) {
    const form = row.participants < 100 ? 'F_5500_SF' : 'F_5500';
    const isAmended = random.chance(0.05);
    const versions: [string, PlanYear][] = [[ackOn(isAmended ? '1215' : '1015'), row]];
    if (isAmended) versions.unshift([ackOn('0731'), { ...row, contribution: Math.round(row.contribution / 2) }]);
    for (const [ack, version] of versions) {
      add('F_SCH_SB', ack, withFaults(scheduleCells(version), random));
      add(form, ack, formCells(version, isAmended && version === row));
    }
    // The sponsor's 401(k) plan, which has no Schedule SB.
    const savings = { SPONS_DFE_PN: '101', TYPE_PENSION_BNFT_CODE: '2J2K', SCH_SB_ATTACHED_IND: 0 };
    if (random.chance(0.1)) add(form, ackOn('0731'), { ...formCells(row, false), ...savings });
  }
  return lines;
}

export interface SampleFile {
  name: string;
  /** The files must be read in order: each year is made when its first file is asked for. */
  content: Iterable<string>;
}

export function sampleFiles(options: SampleOptions): Required<SampleOptions> & { files: SampleFile[] } {
  const { plans = 1000, seed = 1, mode = 'mixed', ...others } = options;
  refuseUnknownOptions('sample', others);
  const years = history(
    wholeBetween('--plans', plans, 1, 200_000),
    checkSeed(seed),
    oneOf('--mode', mode, SAMPLE_MODES),
  );
  const random = new Random(seed, 1);
  const premiums = [csvLine(PREMIUM_COLUMNS)];
  let current: Record<FileKind, string[]>;

  function* contentOf(kind: FileKind): Iterable<string> {
    if (kind === KINDS[0]) {
      const rows: PlanYear[] = years.next().value;
      current = yearLines(rows, random);
      premiums.push(rows.map((row) => csvLine(premiumRow(row, random))).join(''));
    }
    yield current[kind].join('');
  }
  const files = YEARS.flatMap((year) =>
    KINDS.map((kind) => ({ name: `${kind}_${year}_synthetic.csv`, content: contentOf(kind) })),
  );
  return { files: [...files, { name: 'premiums_synthetic.csv', content: premiums }], plans, seed, mode };
}
