import { InputError } from '../common/errors.js';
import { nameKey } from '../common/text.js';
import { drain, gunzip, type Meter } from './containers/archives.js';
import { type Chunks, chunksOf, collect, nameOf, peek, rereadable, type Source } from './containers/bytes.js';
import { narrowed } from './containers/encoding.js';
import { type Entry, isFolder, isPassedOver, isTableName, passedOverWarnings } from './containers/folder.js';
import { dataSetIn, dataSetsAmong } from './containers/partitions.js';
import { zipEntries } from './containers/zip.js';
import { textTable } from './formats/csv/table.js';
import { dataSetTables } from './formats/data-set.js';
import { unreadable } from './formats/grid.js';
import { LIMITS } from './limits.js';
import { NotATable, type Table } from './table.js';

export interface OpenOptions {
  /** Column names to expect, by which the header is told from any title above it. */
  known: Iterable<string>;
  /** Called with the number of the source's own bytes each time some are read. */
  onBytes?(count: number): void;
  /** Told of each file in a zip that is passed over because it is not a table. Without it, such a file is an error. */
  onWarning?(warning: string): void;
  /** For a stream whose writer may wait for the answer to each row. Default: a stream is read just as a file is. */
  isLive?: boolean;
  /** Whether every file of a data set must have the same columns. Default: those with others make another table. */
  isOneTable?: boolean;
}

/** A source, or a stream that can be read only once, such as standard input. */
export type Readable = Source | { name: string; chunks: Chunks };

interface Context extends Pick<OpenOptions, 'onWarning' | 'isLive' | 'isOneTable'> {
  known: ReadonlySet<string>;
  depth: number;
}

type Opener = (name: string, bytes: Buffer) => Promise<Table>;

/** The typed formats, by their first bytes in hexadecimal. Their libraries are slow to load, so each waits its turn. */
const TYPED: [start: RegExp, format: string, load: () => Promise<Opener>][] = [
  // "ARROW1" starts a file, and a marker of four full bytes starts a stream.
  [/^(4152524f5731|ffffffff)/, 'an Arrow file', async () => (await import('./formats/arrow/read.js')).arrowTable],
  // "PAR1" is followed by the header of a page, or by the file's description if it has no rows.
  [/^50415231(15|00)/, 'a Parquet file', async () => (await import('./formats/parquet/read.js')).parquetTable],
  // "<stata_d" starts formats 117 to 119. Formats 113 to 115 start with their number and their byte order.
  [
    /^(3c73746174615f64|7[123]0[12]01)/,
    'a Stata file',
    async () => (await import('./formats/stata/read.js')).stataTable,
  ],
];

function partsAsTables(name: string, parts: readonly Entry[], context: Context): Promise<Table[]> {
  return dataSetTables(name, parts, (part) => streamTables(part.name, part.read(), context), context.isOneTable);
}

async function* folderTables(folder: string, context: Context): AsyncIterable<Table> {
  const { parts, strays } = await dataSetIn(folder);
  if (context.isOneTable && strays.length > 0) {
    throw new InputError(
      `${folder} is a partitioned data set, and also holds ${strays[0].path}, which is in none of its partitions. ` +
        'Move that file.',
    );
  }
  yield* await partsAsTables(folder, parts, context);
}

async function* zipTables(source: Source, outer: Context, meter?: Meter): AsyncIterable<Table> {
  const name = nameOf(source);
  const context = { ...outer, depth: outer.depth + 1 };
  const entries = await zipEntries(source, meter);
  if (entries.some(({ path }) => path === 'xl/workbook.bin' || path === 'content.xml'))
    throw new NotATable(`${name} is a binary Excel or OpenDocument file. Save it as .xlsx or CSV.`);
  if (entries.some(({ path }) => /^\/?(_rels\/\.rels|xl\/workbook\d*\.xml)$/i.test(path)))
    return yield* (await import('./formats/workbook/read.js')).workbookTables(name, entries, context.known);

  const { dataSets, others } = dataSetsAmong(entries.filter(({ path }) => !path.startsWith('__MACOSX/')));
  for (const [root, parts] of dataSets) yield* await partsAsTables(root ? `${name} (${root})` : name, parts, context);
  const members = others.filter(({ path, size }) => isTableName(path) && (size > 0 || !/\.txt$/i.test(path)));
  const refusals: NotATable[] = [];
  for (const entry of members) {
    try {
      yield* streamTables(entry.name, entry.read(), context);
    } catch (error) {
      if (!(error instanceof NotATable) || !context.onWarning) throw error;
      // Damage can make a table look like something else, so the checksum is verified first.
      await drain(entry.read());
      refusals.push(error);
    }
  }
  if (refusals.length === members.length && dataSets.size === 0)
    throw refusals[0] ?? new NotATable(`${name} holds no table. It should hold a CSV file.`);
  for (const { message } of refusals) context.onWarning!(`Passed over: ${message}`);
  const unread = others.filter(({ path }) => isPassedOver(path));
  for (const warning of passedOverWarnings(unread.map((entry) => entry.name))) context.onWarning?.(warning);
}

async function* streamTables(
  name: string,
  stream: Chunks,
  context: Context,
  asZip?: () => AsyncIterable<Table>,
): AsyncIterable<Table> {
  const { head, chunks, close } = await peek(stream, (some) => some.length >= 8);
  try {
    const magic = head.toString('hex', 0, 8);
    const [, format = '', load] = TYPED.find(([start]) => start.test(magic)) ?? [];
    const isZip = /^504b0[35]0[46]/.test(magic);
    if ((isZip || magic.startsWith('1f8b')) && context.depth >= LIMITS.archiveDepth) {
      throw new InputError(
        `${name} is an archive nested more than ${LIMITS.archiveDepth} deep, which is the limit. Unpack it first.`,
      );
    }
    if (isZip) yield* asZip?.() ?? zipTables({ name, bytes: await collect(name, chunks) }, context);
    else if (magic.startsWith('1f8b'))
      yield* streamTables(name, gunzip(name, chunks), { ...context, depth: context.depth + 1 });
    else if (load) yield await (await load())(name, await collect(name, chunks)).catch(unreadable(name, format));
    else yield await textTable(name, narrowed(name, head, chunks), context.known, context.isLive);
  } finally {
    await close();
  }
}

/**
 * The tables in a file of any accepted kind, which is told from its contents, or in the folder of a data set. This
 * is the one way in for every reader. Scan each table, or pass it over, before asking for the next.
 */
export async function* tablesIn(input: Readable, options: OpenOptions): AsyncIterable<Table> {
  const { known, onBytes, onWarning, isLive, isOneTable } = options;

  const context = { known: new Set(Array.from(known, nameKey)), depth: 0, onWarning, isOneTable };
  if (typeof input === 'object' && input !== null && 'chunks' in input)
    return yield* streamTables(input.name, input.chunks, { ...context, isLive });
  if (await isFolder(input)) return yield* folderTables(nameOf(input), context);
  const { source } = await rereadable(input);
  async function* meter(chunks: Chunks): Chunks {
    for await (const chunk of chunks) {
      onBytes?.(chunk.length);
      yield chunk;
    }
  }
  yield* streamTables(nameOf(source), meter(chunksOf(source)), context, () => zipTables(source, context, meter));
}

/**
 * Runs `read` on a source. A bad row in a compressed file may be the first sign that the archive is damaged, so after
 * a refusal its checksums are verified, and damage is reported in preference.
 */
export async function blamingDamage<T>(source: Readable, read: () => Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    const isStream = typeof source === 'object' && 'chunks' in source;
    if (isStream || !(error instanceof InputError) || /limit/.test(error.message)) throw error;
    const name = (await isFolder(source)) ? '' : nameOf(source);
    if (/\.gz$/i.test(name) && error.message.includes(', row ')) await drain(gunzip(name, chunksOf(source)));
    if (/\.zip$/i.test(name)) {
      const entries = await zipEntries(source).catch(() => []);
      for (const entry of entries.filter(({ path }) => isTableName(path))) await drain(entry.read());
    }
    throw error;
  }
}
