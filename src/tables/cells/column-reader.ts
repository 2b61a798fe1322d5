import type { Values } from '../../common/column.js';
import type { Cells, ColumnType } from '../table.js';
import type { MissingCodes } from './missing.js';
import { CellError, type Notation } from './numbers.js';

/** What a reader finds in one block of a column, besides its values. Cells are named by their index in the block. */
export interface Findings {
  /** The cells that hold a code for a missing value. */
  unknown: number[];
  /** The cause and the remedy, for each cell that cannot be read. */
  faults: Map<number, string>;
}

/** Turns one column of a table into values, a block at a time. */
export interface ColumnReader {
  read(cells: Cells, findings: Findings): Values;
  /** Whether more rows could well change how the first ones are read. */
  isInDoubt?: boolean;
  /** Makes the checks that need the whole column. */
  finish?(): void;
}

/** What a reader knows of its column before it starts. */
export interface ColumnSetting {
  /** The file and the column, for messages. */
  where: string;
  /** The column's first cells, less the missing ones. */
  sample: string[];
  type: ColumnType;
  codes: MissingCodes;
  notation: Notation;
  warn(warning: string): void;
}

/** Records a cell's fault. Any other error is a bug, and is thrown on. */
export function noteFault({ faults }: Findings, index: number, error: unknown): void {
  if (!(error instanceof CellError)) throw error;
  faults.set(index, error.message);
}
