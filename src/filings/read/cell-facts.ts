import { type Field as TableField, likelyKind as kindOfColumn } from '../../tables/cells/fields.js';
import type { ReadOptions } from '../../tables/read.js';
import type { Table } from '../../tables/table.js';

export type Field = TableField & { isLenient?: boolean };

export const likelyKind = kindOfColumn as (
  table: Table,
  column: number,
  options: ReadOptions,
) => Field['kind'] | undefined;
