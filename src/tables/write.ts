import { extname } from 'node:path';
import { Readable } from 'node:stream';
import { createGzip } from 'node:zlib';
import type { Columns } from '../common/column.js';
import { InputError } from '../common/errors.js';
import { quote } from '../common/text.js';
import { toCsv } from './formats/csv/write.js';
import type { OutputFile } from './output.js';

export interface WriteOptions {
  /** What each column holds, in a few words. A Stata file keeps these as its variable labels. */
  labels?: Readonly<Record<string, string>>;
}

type Writer = (columns: Columns, options: WriteOptions) => Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

function text(delimiter: string): Writer {
  return (columns) => toCsv(columns, delimiter);
}

function gzipped(write: Writer): Writer {
  return async function* (columns) {
    yield* Readable.from(write(columns, {})).pipe(createGzip());
  };
}

const arrow: Writer = async function* (columns) {
  yield (await import('./formats/arrow/write.js')).toArrow(columns);
};

const parquet: Writer = async function* (columns) {
  yield (await import('./formats/parquet/write.js')).toParquet(columns);
};

const stata: Writer = async function* (columns, { labels }) {
  yield* (await import('./formats/stata/write.js')).toStata(columns, labels);
};

/** Besides .csv, these promise nothing more than plain text. */
const CSV_EXTENSIONS = ['.csv', '.txt', '.dat', '.out', ''];

const WRITERS: Record<string, Writer> = {
  ...Object.fromEntries(CSV_EXTENSIONS.map((extension) => [extension, text(',')])),
  '.tsv': text('\t'),
  '.tab': text('\t'),
  '.csv.gz': gzipped(text(',')),
  '.tsv.gz': gzipped(text('\t')),
  '.arrow': arrow,
  '.feather': arrow,
  '.parquet': parquet,
  '.dta': stata,
};

function extensionOf(path: string): string {
  return (/\.[ct]sv\.gz$/i.exec(path)?.[0] ?? extname(path)).toLowerCase();
}

/** Whether a path asks for plain CSV, which can be written row by row. */
export function isCsvPath(path: string): boolean {
  return CSV_EXTENSIONS.includes(extensionOf(path));
}

/** Refuses, before long work, a path whose extension names no format that a table can be written in. */
export function checkTablePath(path: string): void {
  if (Object.hasOwn(WRITERS, extensionOf(path))) return;
  const formats = '.csv, .tsv, .csv.gz, .parquet, .dta or .arrow';
  throw new InputError(
    `--out is ${quote(path)}, but a table cannot be written as ${extname(path)}. End it in ${formats}.`,
  );
}

/** A table as a file in the format that its extension names. */
export function tableFile(path: string, columns: Columns, options: WriteOptions = {}): OutputFile {
  checkTablePath(path);
  return { path, content: WRITERS[extensionOf(path)](columns, options) };
}
