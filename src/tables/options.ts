import { type OptionSpecs, splitOptions } from '../common/option-spec.js';
import type { NaCodes } from './cells/missing.js';
import type { DecimalMark } from './cells/numbers.js';
import type { BadRow } from './table.js';

/** How any table is read. An option added here reaches every command that reads one. */
export interface TableOptions {
  /** For a file that does not show its decimal mark. */
  decimal?: DecimalMark;
  /** Your own codes for a missing value, such as `['-99', 'unknown']`. They apply to every column but a plan's keys. */
  na?: NaCodes;
  /** Count and list the rows that cannot be read, instead of stopping at the first. Default false. */
  skipBadRows?: boolean;
}

export interface ReadOptions extends Omit<TableOptions, 'skipBadRows'> {
  /** Receives anything that was read in a way that the user might not expect. */
  onWarning?(warning: string): void;
  /** Receives each row that cannot be read, and reading goes on. Without it, the first such row is an error. */
  onBadRow?(row: BadRow): void;
}

export const TABLE_OPTIONS: OptionSpecs<TableOptions> = {
  decimal: {
    flag: '--decimal <mark>',
    help: 'the decimal mark, for a file that does not show it',
    choices: ['point', 'comma'],
  },
  na: { flag: '--na <codes>', help: 'your own codes for a missing value, such as -99,unknown', parse: 'list' },
  skipBadRows: { flag: '--skip-bad-rows', help: 'count and list rows that cannot be read, and go on' },
};

export function splitTableOptions<T extends TableOptions>(options: T): [TableOptions, Omit<T, keyof TableOptions>] {
  return splitOptions<TableOptions, T>(TABLE_OPTIONS, options);
}

/** The reader's options, with the lists that it fills as it goes: the rows skipped, and what the user should know. */
export function startReading(options: TableOptions): { reading: ReadOptions; badRows: BadRow[]; warnings: string[] } {
  const [{ skipBadRows, ...notation }] = splitTableOptions(options);
  const badRows: BadRow[] = [];
  const warnings: string[] = [];
  const reading: ReadOptions = {
    ...notation,
    onWarning: (warning) => void (warnings.includes(warning) || warnings.push(warning)),
    ...(skipBadRows && { onBadRow: (row) => void badRows.push(row) }),
  };
  return { reading, badRows, warnings };
}
