import { type CategoryColumn, concat } from '../../common/column.js';
import { InputError } from '../../common/errors.js';
import { listed, nameKey, quote } from '../../common/text.js';
import type { Entry } from '../containers/folder.js';
import { partitionOf } from '../containers/partitions.js';
import { type ColumnType, NotATable, SAMPLE_ROWS, type Table } from '../table.js';
import { cellsOf, cellText } from './grid.js';

/** Opens one file of a data set. */
type Open = (entry: Entry) => AsyncIterable<Table>;

/** What is known of a file before its rows are read. Its table is not kept, so one file is in memory at a time. */
interface Part extends Pick<Table, 'header' | 'sample' | 'types' | 'delimiter'> {
  entry: Entry;
  /** The values of the last columns of the header, which only the names of its folders hold. */
  constants: string[];
}

async function* partsIn(entry: Entry, open: Open): AsyncIterable<Part> {
  try {
    for await (const { header, sample, types, delimiter } of open(entry)) {
      const own = new Set(header.map(nameKey));
      const added = [...(partitionOf(entry.path)?.values ?? [])].filter(([column]) => !own.has(nameKey(column)));
      const constants = added.map(([, value]) => cellText(value));
      yield {
        entry,
        constants,
        header: [...header, ...added.map(([column]) => column)],
        sample: sample.map((cells) => [...header.map((_, column) => cells[column] ?? ''), ...constants]),
        types,
        delimiter,
      };
    }
  } catch (error) {
    // A part may not be passed over as a stray file may, since its rows would be lost.
    throw error instanceof NotATable ? new InputError(error.message) : error;
  }
}

/** Where a part has the column that the first part has at this position. */
function positionIn({ header }: Part, [first]: readonly Part[], column: number): number {
  return header[column] === first.header[column] ? column : header.indexOf(first.header[column]);
}

/** A part may have only some of a column's categories, or no value at all to show its type. */
function commonType(parts: readonly Part[], column: number): ColumnType | undefined {
  const types = parts.flatMap((part) => part.types?.[positionIn(part, parts, column)] ?? []);
  const type = types.find(({ kind }) => kind) ?? types[0];
  if (!type?.levels) return type && { ...type, precision: types.every((one) => one.precision) ? 'single' : undefined };
  const declared = types.flatMap(({ levels, isOrdered, codes }) =>
    levels ? [{ kind: 'category' as const, values: [], levels, isOrdered, codes }] : [],
  );
  const { levels, isOrdered, codes } = concat(declared) as CategoryColumn;
  return { ...type, levels, isOrdered, codes };
}

/** Parts with the same columns, end to end. The numbers of their rows run on from one to the next. */
function stacked(name: string, parts: readonly Part[], open: Open): Table {
  const { header, delimiter } = parts[0];
  return {
    name,
    header,
    delimiter,
    types: header.map((_, column) => commonType(parts, column)),
    sample: parts.flatMap((part) =>
      part.sample.map((cells) => header.map((_, column) => cells[positionIn(part, parts, column)])),
    ),
    async *scan(columns, options) {
      let last = 0;
      for (const part of parts) {
        const [width, before] = [part.header.length - part.constants.length, last];
        const positions = columns.map((column) => positionIn(part, parts, column));
        const stored = positions.filter((position) => position < width);
        // A folder's name has a decimal point, whatever mark the files have.
        const constants = part.constants.map((text) => (String(Number(text)) === text ? Number(text) : text || null));
        for await (const table of open(part.entry)) {
          for await (const block of table.scan(stored, options)) {
            const rows = block.rows.map((row) => before + row);
            last = rows.at(-1) ?? last;
            const cells = positions.map((position) =>
              position < width
                ? block.columns[stored.indexOf(position)]
                : cellsOf(() => constants[position - width], rows),
            );
            yield { ...block, rows, columns: cells, part: { name: table.name, rows: block.rows } };
          }
        }
      }
    },
  };
}

function differenceError(name: string, one: Part, other: Part): InputError {
  const odd = [...one.header, ...other.header].filter(
    (column) => one.header.includes(column) !== other.header.includes(column),
  );
  return new InputError(
    `${name} is a data set whose parts differ: only one of ${one.entry.path} and ${other.entry.path} has ` +
      `${listed(odd.map(quote))}. Give all the parts the same columns, or save them as one file.`,
  );
}

/** The files of a data set, as one table. Files with other columns make another table, unless it must be `isOne`. */
export async function dataSetTables(
  name: string,
  entries: readonly Entry[],
  open: Open,
  isOne = false,
): Promise<Table[]> {
  const groups = new Map<string, { parts: Part[]; sampled: number }>();
  for (const entry of entries.toSorted((a, b) => a.path.localeCompare(b.path, 'en', { numeric: true }))) {
    for await (const part of partsIn(entry, open)) {
      const key = JSON.stringify(part.header.toSorted());
      const group = groups.get(key) ?? { parts: [], sampled: 0 };
      const sample = part.sample.slice(0, SAMPLE_ROWS - group.sampled);
      group.parts.push({ ...part, sample });
      group.sampled += sample.length;
      groups.set(key, group);
    }
  }
  const all = Array.from(groups.values(), ({ parts }) => parts);
  if (isOne && all.length > 1) throw differenceError(name, all[0][0], all[1][0]);
  return all.map((parts) => stacked(all.length > 1 ? `${name} (like ${parts[0].entry.path})` : name, parts, open));
}
