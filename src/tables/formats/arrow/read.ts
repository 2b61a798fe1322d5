import * as arrow from '@uwdata/flechette';
import { decompressZstd } from 'hyparquet-compressors';
import { InputError } from '../../../common/errors.js';
import { LIMITS, sizeText } from '../../limits.js';
import type { ColumnType, Table } from '../../table.js';
import { CATEGORIES_KEY, recordedCategories } from '../columnar.js';
import { cellText, type CellValues, gridTable } from '../grid.js';
import { expandLz4Frame } from '../lz4.js';
import { momentsIn } from '../../cells/dates.js';
import { withDictionariesFirst } from './layout.js';

const { Type, CompressionType } = arrow;
const STRING_TYPES: number[] = [Type.Utf8, Type.LargeUtf8, Type.Utf8View];

/** Decodes a file's structure. The library keeps its codecs in a shared register, so that is left as it was found. */
function decode(name: string, bytes: Uint8Array): arrow.Table {
  let unpacked = 0;
  const codec = (expand: (packed: Uint8Array, size: number) => Uint8Array): arrow.Codec => ({
    encode: (plain) => plain,
    decode(packed, size = 0) {
      if ((unpacked += size) <= LIMITS.unpackedBytes) return expand(packed, size);
      throw new InputError(`${name} unpacks to more than ${sizeText(LIMITS.unpackedBytes)}, the limit. Split it.`);
    },
  });
  const codecs = [
    [CompressionType.LZ4_FRAME, codec(expandLz4Frame)],
    [CompressionType.ZSTD, codec((packed) => decompressZstd(packed).slice())],
  ] as const;
  const earlier = codecs.map(([type]) => arrow.getCompressionCodec(type));
  try {
    for (const [type, one] of codecs) arrow.setCompressionCodec(type, one);
    return arrow.tableFromIPC(bytes, { useBigInt: true });
  } finally {
    codecs.forEach(([type], i) => arrow.setCompressionCodec(type, earlier[i]!));
  }
}

/** Turns a stored value of this type into one that a grid holds. */
function converter(type: arrow.DataType): (value: unknown) => unknown {
  if (type.typeId === Type.Dictionary) return converter(type.dictionary);
  if (type.typeId !== Type.Date && type.typeId !== Type.Timestamp) return (value) => value;
  const toText = momentsIn(type.typeId === Type.Timestamp ? type.timezone : null);
  return (value) => (value == null ? null : toText(Number(value)));
}

/** A dictionary holds the categories of an R factor or a pandas Categorical, in their order. */
function levelsIn(column: arrow.Column<unknown>): string[] {
  const dictionaries = new Set(column.data.map((batch) => (batch as { dictionary?: Iterable<unknown> }).dictionary));
  const convert = converter(column.type);
  return [...new Set([...dictionaries].flatMap((values = []) => Array.from(values, (one) => cellText(convert(one)))))];
}

/** Whether a dictionary gives an order. That of a polars Categorical, unlike an Enum, only shows which came first. */
export function hasLevels({ type, metadata }: arrow.Field): boolean {
  return (
    type.typeId === Type.Dictionary && ![...(metadata?.keys() ?? [])].some((key) => key.startsWith('_PL_CATEGORICAL'))
  );
}

async function typeOf(
  column: arrow.Column<unknown>,
  field: arrow.Field,
  record?: string,
): Promise<ColumnType | undefined> {
  const { type } = column;
  const { typeId } = type;
  if (type.typeId === Type.Float)
    return type.precision === arrow.Precision.SINGLE ? { precision: 'single' } : undefined;
  if (typeId === Type.Date || typeId === Type.Timestamp) return { kind: 'date' };
  if (type.typeId === Type.Dictionary) {
    if (!hasLevels(field)) return { kind: 'category' };
    const levels = levelsIn(column);
    // The dictionary has the last word on the order, which another program may have changed.
    const recorded = await recordedCategories(record, field.name, () => levels);
    const codes = recorded?.codes && levels.map((level) => recorded.codes![recorded.levels!.indexOf(level)]);
    return { kind: 'category', levels, isOrdered: type.ordered, codes };
  }
  return STRING_TYPES.includes(typeId) ? { kind: 'string' } : undefined;
}

function valuesOf(column: arrow.Column<unknown>, count: number): CellValues {
  const convert = converter(column.type);
  const values = count < column.length ? Array.from({ length: count }, (_, row) => column.at(row)) : column.toArray();
  return (row) => convert(values[row]);
}

/** The table in an Arrow file or stream, which is also what Feather version 2 is. */
export async function arrowTable(name: string, bytes: Buffer): Promise<Table> {
  const isFile = bytes.toString('latin1', 0, 6) === 'ARROW1';
  if (isFile && !bytes.subarray(-6).equals(bytes.subarray(0, 6))) throw new Error('it is cut off');
  const table = decode(name, isFile ? withDictionariesFirst(bytes) : new Uint8Array(bytes));
  if (table.schema.endianness === arrow.Endianness.Big)
    throw new InputError(`${name} is a big-endian Arrow file, which pencon cannot read. Save it as Parquet or CSV.`);
  const header = table.schema.fields.map((field) => field.name.trim());
  const columns = header.map((_, index) => table.getChildAt(index));
  if (columns.some(({ length }) => length !== table.numRows)) throw new Error('its columns differ in length');
  const record = table.schema.metadata?.get(CATEGORIES_KEY);
  return gridTable({
    name,
    header,
    length: table.numRows,
    types: await Promise.all(columns.map((column, index) => typeOf(column, table.schema.fields[index], record))),
    column: (index, count) => valuesOf(columns[index], count),
  });
}
