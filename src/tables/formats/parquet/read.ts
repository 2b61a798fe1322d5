import { type DataType, type Field, tableFromIPC, Type } from '@uwdata/flechette';
import { type FileMetaData, parquetMetadata, parquetRead, parquetSchema, type SchemaElement } from 'hyparquet';
import { compressors } from 'hyparquet-compressors';
import { DAY_MS } from '../../../common/column.js';
import { totalOf } from '../../../common/columns.js';
import { InputError } from '../../../common/errors.js';
import { decodeText } from '../../containers/encoding.js';
import { LIMITS, sizeText } from '../../limits.js';
import type { ColumnType, Table } from '../../table.js';
import { hasLevels } from '../arrow/read.js';
import { CATEGORIES_KEY, recordedCategories } from '../columnar.js';
import { cellText, type CellValues, gridTable } from '../grid.js';
import { expandLz4Block } from '../lz4.js';
import { momentsIn } from '../../cells/dates.js';

interface ParquetFile {
  file: ArrayBuffer;
  metadata: FileMetaData;
}

/** pyarrow, polars and R's arrow add an Arrow schema, which has the time zones and factors that Parquet's own lacks. */
function arrowFieldsIn({ key_value_metadata: entries }: FileMetaData): Map<string, Field> {
  const encoded = entries?.find(({ key }) => key === 'ARROW:schema')?.value;
  if (!encoded) return new Map();
  const { schema } = tableFromIPC(new Uint8Array(Buffer.from(encoded, 'base64')));
  return new Map(schema.fields.map((field) => [field.name, field]));
}

function kindOf({ type, converted_type: older, logical_type: logical }: SchemaElement): ColumnType['kind'] {
  const meaning = logical?.type ?? older ?? '';
  if (type === 'INT96' || /^(DATE|TIMESTAMP)/.test(meaning)) return 'date';
  return meaning === 'STRING' || meaning === 'UTF8' ? 'string' : undefined;
}

/** Decodes at least the first `count` values of a column. `onString` sees each string as it is decoded. */
async function decode(
  source: ParquetFile,
  column: string,
  count: number,
  onString?: (text: string) => void,
): Promise<unknown[]> {
  const values = new Array<unknown>(count).fill(null);
  if (count === 0) return values;
  let filled = 0;
  await parquetRead({
    ...source,
    columns: [column],
    rowEnd: count,
    // The library's own LZ4 refuses an empty block, which is the dictionary of a column with no values.
    compressors: { ...compressors, LZ4_RAW: expandLz4Block },
    parsers: {
      stringFromBytes(bytes) {
        const text = bytes && decodeText(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
        if (text) onString?.(text);
        return text;
      },
    },
    onChunk({ columnData, rowStart }) {
      const end = Math.min(count, rowStart + columnData.length);
      for (let row = rowStart; row < end; row++, filled++) values[row] = columnData[row - rowStart];
    },
  });
  if (filled !== count) throw new Error('it has fewer values than the table has rows');
  return values;
}

/** A factor's dictionary is stored in the order of its levels, and is decoded before any of its values. */
async function levelsIn(source: ParquetFile, column: string, length: number): Promise<string[]> {
  const levels = new Set<string>();
  await decode(source, column, length, (text) => levels.add(cellText(text))).catch(() => {});
  return [...levels];
}

function converter(element: SchemaElement, arrowType?: DataType): (value: unknown) => unknown {
  if (kindOf(element) === 'date') {
    const toText = momentsIn(arrowType?.typeId === Type.Timestamp ? arrowType.timezone : null);
    // A date that has only the newer of Parquet's two annotations comes as its number of days.
    return (value) => (value == null ? null : toText(value instanceof Date ? +value : Number(value) * DAY_MS));
  }
  const { converted_type: older, logical_type: logical, scale = 0 } = element;
  if (older !== 'DECIMAL' && logical?.type === 'DECIMAL')
    return (value) => (value == null || typeof value === 'object' ? value : Number(`${value}e${-logical.scale}`));
  // The library multiplies by a power of a tenth, which can leave 0.30000000000000004 for 0.3.
  if (older === 'DECIMAL') return (value) => (typeof value === 'number' ? Number(value.toFixed(scale)) : value);
  return (value) => value;
}

export async function parquetTable(name: string, bytes: Buffer): Promise<Table> {
  if (bytes.length < 12 || bytes.toString('latin1', bytes.length - 4) !== 'PAR1') throw new Error('it is cut off');
  const file = new Uint8Array(bytes).buffer;
  const source = { file, metadata: parquetMetadata(file) };
  if (totalOf(source.metadata.row_groups, (group) => Number(group.total_byte_size)) > LIMITS.unpackedBytes)
    throw new InputError(`${name} unpacks to more than ${sizeText(LIMITS.unpackedBytes)}, the limit. Split it.`);
  const length = Number(source.metadata.num_rows);
  const elements = parquetSchema(source.metadata).children.map(({ element }) => element);
  const arrowFields = arrowFieldsIn(source.metadata);
  const record = source.metadata.key_value_metadata?.find(({ key }) => key === CATEGORIES_KEY)?.value;
  const typeOf = async (element: SchemaElement): Promise<ColumnType> => {
    const kind = kindOf(element);
    const field = arrowFields.get(element.name);
    if (kind !== 'string') return { kind, ...(element.type === 'FLOAT' && { precision: 'single' }) };
    const levels = (): Promise<string[]> => levelsIn(source, element.name, Math.min(length, LIMITS.inMemoryRows));
    if (field?.type.typeId !== Type.Dictionary)
      return (await recordedCategories(record, element.name, levels)) ?? { kind };
    return { kind: 'category', ...(hasLevels(field) && { levels: await levels(), isOrdered: field.type.ordered }) };
  };
  return gridTable({
    name,
    header: elements.map((element) => element.name.trim()),
    length,
    types: await Promise.all(elements.map(typeOf)),
    async column(index, count): Promise<CellValues> {
      const element = elements[index];
      const convert = converter(element, arrowFields.get(element.name)?.type);
      const values = await decode(source, element.name, count);
      return (row) => convert(values[row]);
    },
  });
}
