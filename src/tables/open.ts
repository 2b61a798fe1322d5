import { InputError } from '../common/errors.js';
import { nameKey } from '../common/text.js';
import { type Chunks, chunksOf, collect, nameOf, peek, rereadable, type Source } from './containers/bytes.js';
import { drain, gunzip, type Meter, zipEntries } from './containers/archives.js';
import { detectLayout } from './formats/csv/layout.js';
import { scanCsv } from './formats/csv/scan.js';
import { narrowed } from './containers/encoding.js';
import { LIMITS, sizeText } from './limits.js';
import type { Table } from './table.js';

export interface OpenOptions {
  /** Column names to expect, by which the header is told from any title above it. */
  known: Iterable<string>;
  /** Called with the number of the source's own bytes each time some are read. */
  onBytes?(count: number): void;
}

/** A source, or a stream that can be read only once, such as standard input. */
export type Readable = Source | { name: string; chunks: Chunks };

interface Context {
  known: ReadonlySet<string>;
  depth: number;
  isLive?: boolean;
}

const HEAD_BYTES = 256 * 1024;

/** The names of files that hold tables. Anything else in a folder or a zip is passed over. */
export function isTableName(path: string): boolean {
  const isHidden = /(^|[\\/])(\.[^\\/]*$|~\$|__MACOSX[\\/])/.test(path);
  return (
    !isHidden &&
    /\.(csv|tsv|tab|psv|txt|dat|zip|gz|xlsx|xlsm|xls|arrow|feather)$/i.test(path) &&
    !/layout[^\\/]*\.txt$/i.test(path)
  );
}

const FOREIGN: [RegExp, string][] = [
  [
    /^\s*(<!--[^]*?-->\s*)?<(!doctype html|html|head|body|meta|title|table)\b/i,
    'a web page, not a table. Download the data file itself',
  ],
  [/^\s*<\?xml/, 'XML or a web page, not a table. Save the data as CSV'],
  [/^\xd0\xcf.\xe0\xa1\xb1/, 'an old or password-protected Excel workbook. Save it as .xlsx or CSV'],
  [/^%PDF-/, 'a PDF, not a table. Use the data as CSV'],
  [/^(PAR1|<stata_dta>|RDX\d|X\n\0\0)/, 'a Parquet, Stata or R data file. Save it as CSV or Arrow'],
  [
    /^(BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|\x28\xb5\x2f\xfd|Rar!)|^[^]{257}ustar/,
    'an archive other than zip or gzip. Unpack it first',
  ],
  [/^\s*(\{\s*"|\[\s*\{)/, 'JSON, not a table. Give the data as CSV'],
  [/\0{3}|\0[^]{0,30}\0[^]{0,30}\0/, 'not text. Give the data as CSV, .xlsx, .zip, .gz or Arrow'],
];

/** Whether a head has enough lines to judge the layout by. */
function isEnough(head: Buffer): boolean {
  return (
    head.length > LIMITS.rowBytes ||
    (head.length >= HEAD_BYTES && head.toString('latin1').split(/[\r\n]+/, 4).length > 3)
  );
}

async function* textTable(name: string, chunks: Chunks, { known, isLive }: Context): AsyncIterable<Table> {
  const hasRow = (head: Buffer): boolean =>
    /[\r\n][^\r\n]+[\r\n]+$/.test(head.toString('latin1', Math.max(0, head.length - 65_536)));
  const text = await peek(chunks, isEnough, isLive ? hasRow : undefined);
  const start = text.head.toString('latin1', 0, 512);
  const foreign = FOREIGN.find(([pattern]) => pattern.test(start));
  if (foreign) throw new InputError(`${name} is ${foreign[1]}.`);
  const layout = detectLayout(name, text.head, text.isWhole, known);
  if (layout?.header.some((cell) => cell.length > LIMITS.fieldBytes) || (!layout && !text.isWhole)) {
    throw new InputError(
      `${name} has no header in its first ${LIMITS.headerLines} lines, or a field over the limit of ${sizeText(LIMITS.fieldBytes)}. Is it a table?`,
    );
  }
  if (!layout) throw new InputError(`${name} is empty. Get or save the file again.`);
  const { header, sample, delimiter } = layout;
  yield { name, header, sample, delimiter, scan: (visitor) => scanCsv(name, text.chunks, layout, visitor) };
}

async function* zipTables(source: Source, context: Context, meter?: Meter): AsyncIterable<Table> {
  const name = nameOf(source);
  const entries = await zipEntries(source, meter);
  if (entries.some(({ path }) => path === 'xl/workbook.xml')) {
    return yield* await (await import('./formats/workbook.js')).workbookTables(name, entries, context.known);
  }
  const tables = entries.filter(({ path, size }) => isTableName(path) && (size > 0 || !/\.txt$/i.test(path)));
  if (tables.length === 0) throw new InputError(`${name} holds no table. It should hold a CSV file.`);
  for (const entry of tables) yield* streamTables(entry.name, entry.read(), { ...context, depth: context.depth + 1 });
}

async function* streamTables(
  name: string,
  stream: Chunks,
  context: Context,
  asZip?: () => AsyncIterable<Table>,
): AsyncIterable<Table> {
  const { head, chunks, close } = await peek(stream, (some) => some.length >= 8);
  try {
    const magic = head.toString('hex', 0, 6);
    const isZip = /^504b0[35]0[46]/.test(magic);
    if ((isZip || magic.startsWith('1f8b')) && context.depth >= LIMITS.archiveDepth) {
      throw new InputError(
        `${name} is an archive nested more than ${LIMITS.archiveDepth} deep, which is the limit. Unpack it first.`,
      );
    }
    if (isZip) yield* asZip?.() ?? zipTables({ name, bytes: await collect(name, chunks) }, context);
    else if (magic.startsWith('1f8b'))
      yield* streamTables(name, gunzip(name, chunks), { ...context, depth: context.depth + 1 });
    else if (head.toString('latin1', 0, 6) === 'ARROW1' || magic.startsWith('ffffffff')) {
      yield (await import('./formats/arrow.js')).arrowTable(name, await collect(name, chunks));
    } else yield* textTable(name, narrowed(name, head, chunks), context);
  } finally {
    await close();
  }
}

/**
 * The tables in a file of any accepted kind, which is told from its contents. This is the one way in for every
 * reader. Scan each table, or pass it over, before asking for the next.
 */
export async function* tablesIn(input: Readable, { known, onBytes }: OpenOptions): AsyncIterable<Table> {
  const context = { known: new Set(Array.from(known, nameKey)), depth: 0 };
  if (typeof input === 'object' && input !== null && 'chunks' in input)
    return yield* streamTables(input.name, input.chunks, { ...context, isLive: true });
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
    if (
      !(error instanceof InputError) ||
      /limit/.test(error.message) ||
      (typeof source === 'object' && 'chunks' in source)
    )
      throw error;
    const name = nameOf(source);
    if (/\.gz$/i.test(name) && error.message.includes(', row ')) await drain(gunzip(name, chunksOf(source)));
    if (/\.zip$/i.test(name)) for (const entry of await zipEntries(source).catch(() => [])) await drain(entry.read());
    throw error;
  }
}
