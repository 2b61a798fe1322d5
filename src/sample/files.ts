import layouts from '../../data/dol-layouts.json' with { type: 'json' };
import { oneOf, refuseUnknownOptions, wholeBetween } from '../common/text.js';
import { checkSeed, Random } from '../stats/random.js';
import { csvCell, csvLine } from '../tables/formats/csv/write.js';
import { filer, type SampleFiling } from './filings.js';
import { history, type SampleYear, SAMPLE_MODES, YEARS } from './history.js';
import { type FormCells, PREMIUM_COLUMNS, premiumRow, SHORT_FORM_NAMES } from './lines.js';
import { FINANCE_COLUMNS, financeRow } from './sponsors.js';

export interface SampleSettings {
  /** Insured plans in each year. Default 1,000; the paper has about 24,000. A tenth as many uninsured ones are added. */
  plans?: number;
  /** Default 1. */
  seed?: number;
  /** How sponsors decide: a mix of rules of thumb, or draws from the published equation. Default `mixed`. */
  mode?: (typeof SAMPLE_MODES)[number];
}

/** Real filings have nearly one for one. Fewer serve to show the exclusion, and keep the files small. */
const INSURED_FOR_EACH_UNINSURED = 10;

type FileKind = keyof typeof layouts.files;

const KINDS = Object.keys(layouts.files) as FileKind[];

const widthOf = (kind: FileKind, year: number): number => (layouts.files[kind].widths as Record<number, number>)[year];

export function dolColumns(kind: FileKind, year: number): string[] {
  return layouts.files[kind].columns.split(' ').slice(0, widthOf(kind, year));
}

/** One year's three files, as lines. */
class YearFiles {
  readonly lines = {} as Record<FileKind, string[]>;
  private readonly positions = {} as Record<FileKind, Map<string, number>>;

  constructor(private readonly year: number) {
    for (const kind of KINDS) {
      this.lines[kind] = [csvLine(dolColumns(kind, year))];
      this.positions[kind] = new Map(dolColumns(kind, year).map((name, i) => [name, i]));
    }
    const shortForm = this.positions.F_5500_SF;
    for (const [main, short] of Object.entries(SHORT_FORM_NAMES)) shortForm.set(main, shortForm.get(short)!);
  }

  add({ ack, form, formCells, schedule }: SampleFiling): void {
    if (schedule) this.addLine('F_SCH_SB', ack, schedule);
    this.addLine(form, ack, formCells);
  }

  /** A cell whose column this year's layout lacks is left out. */
  private addLine(kind: FileKind, ack: string, cells: FormCells): void {
    const line = new Array<string>(widthOf(kind, this.year)).fill('');
    for (const name in cells) {
      const position = this.positions[kind].get(name);
      if (position !== undefined) line[position] = csvCell(cells[name]);
    }
    line[0] = ack;
    this.lines[kind].push(`${line.join(',')}\n`);
  }
}

export interface SampleFile {
  name: string;
  /** The files must be read in order, since the years are made as their files are asked for. */
  content: Iterable<string>;
}

export interface SampleFiles extends Required<SampleSettings> {
  files: SampleFile[];
  /** A made-up table of the sponsors' finances. It is complete once `files` have been read. */
  finances: Iterable<string>;
}

export function sampleFiles(options: SampleSettings): SampleFiles {
  const { plans = 1000, seed = 1, mode = 'mixed', ...others } = options;
  refuseUnknownOptions('sample', others);
  wholeBetween('--plans', plans, 1, 200_000);
  const years = history(plans, new Random(checkSeed(seed)), oneOf('--mode', mode, SAMPLE_MODES));
  const uninsured = history(Math.floor(plans / INSURED_FOR_EACH_UNINSURED), new Random(seed, 2), mode, false);
  const random = new Random(seed, 1);
  const [filingsOf, uninsuredFilingsOf] = [filer(random), filer(new Random(seed, 3), 1e12)];
  const byYear = new Map(YEARS.map((year) => [year, new YearFiles(year)]));
  const [premiums, finances] = [[csvLine(PREMIUM_COLUMNS)], [csvLine(FINANCE_COLUMNS)]];
  let yearsMade = 0;

  const file = (filing: SampleFiling): void => byYear.get(filing.fileYear)!.add(filing);

  function makeYear(): void {
    const rows: SampleYear[] = years.next().value;
    const others: SampleYear[] = uninsured.next().value;
    for (const row of rows) filingsOf(row).forEach(file);
    for (const row of others) uninsuredFilingsOf(row).forEach(file);
    premiums.push(rows.map((row) => csvLine(premiumRow(row, random))).join(''));
    const sponsors = [...new Set(rows.map(({ plan }) => plan.sponsor))].filter(({ isCovered }) => isCovered);
    finances.push(sponsors.map((sponsor) => csvLine(financeRow(sponsor, YEARS[yearsMade]))).join(''));
    yearsMade++;
  }

  function* contentOf(kind: FileKind, year: number): Iterable<string> {
    // A year's files hold a few filings of the year after, which must therefore have been made.
    while (YEARS[yearsMade] <= year + 1) makeYear();
    yield byYear.get(year)!.lines[kind].splice(0).join('');
  }
  const files = YEARS.flatMap((year) =>
    KINDS.map((kind) => ({ name: `${kind}_${year}_synthetic.csv`, content: contentOf(kind, year) })),
  );
  return { files: [...files, { name: 'premiums_synthetic.csv', content: premiums }], finances, plans, seed, mode };
}
