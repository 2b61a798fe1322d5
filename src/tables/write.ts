import { extname } from 'node:path';
import { Readable } from 'node:stream';
import { createGzip } from 'node:zlib';
import type { Column, Columns } from '../common/column.js';
import { InputError } from '../common/errors.js';
import { listed, quote } from '../common/text.js';
import { toCsv } from './formats/csv/write.js';
import type { OutputFile } from './output.js';

export interface WriteOptions {
  /** What each column holds, in a few words. A Stata file keeps these as its variable labels. */
  labels?: Readonly<Record<string, string>>;
}

type Writer = (columns: Columns, options: WriteOptions) => Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

const csv: Writer = (columns) => toCsv(columns, ',');
const tsv: Writer = (columns) => toCsv(columns, '\t');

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
  ...Object.fromEntries(CSV_EXTENSIONS.map((extension) => [extension, csv])),
  '.tsv': tsv,
  '.tab': tsv,
  '.csv.gz': gzipped(csv),
  '.tsv.gz': gzipped(tsv),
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

/** Whether a path asks for a format that says what each column holds. */
export function hasTypes(path: string): boolean {
  return [arrow, parquet, stata].includes(WRITERS[extensionOf(path)]);
}

/** Refuses, before long work, a path whose extension names no format that a table can be written in. */
export function checkTablePath(path: string): void {
  if (Object.hasOwn(WRITERS, extensionOf(path))) return;
  const formats = '.csv, .tsv, .csv.gz, .parquet, .dta or .arrow';
  throw new InputError(
    `--out is ${quote(path)}, but a table cannot be written as ${extname(path)}. End it in ${formats}.`,
  );
}

/** A warning if the path is of a text file, and some categories have codes or an order that their labels do not show. */
export function lostInText(path: string, columns: Columns): string[] {
  const inAlphabet = new Intl.Collator('en', { numeric: true }).compare;
  const isLost = (column: Column): boolean =>
    column.kind === 'category' &&
    (column.codes?.some((code, i) => String(code) !== column.levels[i]) ||
      column.levels.some((level, i, all) => i > 0 && inAlphabet(all[i - 1], level) > 0));
  const names = Object.keys(columns).filter((name) => isLost(columns[name]));
  if (names.length === 0 || hasTypes(path)) return [];
  return [
    `${path} has the labels of ${listed(names.map(quote))}, but not their order or codes. ` +
      'To keep those, write .parquet, .dta or .arrow.',
  ];
}

/** A table as a file in the format that its extension names. */
export function tableFile(path: string, columns: Columns, options: WriteOptions = {}): OutputFile {
  checkTablePath(path);
  return { path, content: WRITERS[extensionOf(path)](columns, options) };
}
