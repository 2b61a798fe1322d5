import { createHash } from 'node:crypto';
import { extname } from 'node:path';
import { unescape } from 'node:querystring';
import { totalOf } from '../../common/columns.js';
import { InputError } from '../../common/errors.js';
import { rereadable, sha256OfBytes, type Source } from './bytes.js';
import { type Entry, folderEntries, isDolName, isFolder, isTableName } from './folder.js';

/** Where a file lies in a partitioned data set, whose subfolders are named as in `data/year=2019/part-0.parquet`. */
export interface Partition {
  /** The data set's own folder, which ends in a slash unless it is empty. */
  root: string;
  /** The columns that the subfolders' names hold, and this file's value of each. */
  values: Map<string, string>;
}

const NO_VALUE = '__HIVE_DEFAULT_PARTITION__';
const COLUMN_AND_VALUE = /^([^=]+)=(.*)$/;
/** The formats that data sets are written in. Hive and Athena give their parts no ending. */
const PART = /^(?![._])((part-|\d)[^.]*|.*\.(parquet|parq|pq|arrows?|feather|ipc|csv|tsv|gz))$/i;
const PARQUET = /\.(parquet|parq|pq)$/i;

/** The columns that a file's folders name, if any. DOL's own files are whole tables, wherever they are kept. */
export function partitionOf(path: string): Partition | undefined {
  const steps = path.split(/[\\/]/);
  if (!PART.test(steps.pop()!) || isDolName(path)) return undefined;
  const folders = steps.splice(steps.findLastIndex((step) => !COLUMN_AND_VALUE.test(step)) + 1);
  const pairs = folders.map((step): [string, string] => {
    const [, column, value] = COLUMN_AND_VALUE.exec(step)!;
    return [unescape(column).trim(), value === NO_VALUE ? '' : unescape(value)];
  });
  return pairs.length > 0 ? { root: steps.map((step) => `${step}/`).join(''), values: new Map(pairs) } : undefined;
}

/** Sorts the files of a folder or a zip into data sets, by their roots, and the rest. */
export function dataSetsAmong<E extends Entry>(entries: readonly E[]): { dataSets: Map<string, E[]>; others: E[] } {
  const [dataSets, others] = [new Map<string, E[]>(), [] as E[]];
  for (const entry of entries) {
    const root = partitionOf(entry.path)?.root;
    if (root === undefined) others.push(entry);
    else if (dataSets.has(root)) dataSets.get(root)!.push(entry);
    else dataSets.set(root, [entry]);
  }
  return { dataSets, others };
}

/**
 * The parts of the data set that a folder holds: those in its partitions or, if it has none, its files if all are
 * Parquet, as Spark leaves them. `strays` are like the parts, but lie outside the partitions.
 */
export async function dataSetIn(folder: string): Promise<{ parts: Entry[]; strays: Entry[] }> {
  const entries = await folderEntries(folder);
  const { dataSets, others } = dataSetsAmong(entries);
  const tables = entries.filter(({ path }) => isTableName(path));
  const parts =
    dataSets.get('') ?? (dataSets.size === 0 && tables.every(({ path }) => PARQUET.test(path)) ? tables : []);
  if (parts.length === 0)
    throw new InputError(`${folder}: this is a folder, and not one partitioned or Parquet data set. Name a file.`);
  if (entries.some(({ path }) => path.startsWith('_delta_log/')))
    throw new InputError(`${folder} is a Delta Lake table, whose files may hold deleted rows. Save it as Parquet.`);
  const rest = dataSets.has('') ? [...others, ...[...dataSets].flatMap(([root, some]) => (root ? some : []))] : [];
  return { parts, strays: rest.filter(({ path }) => isTableName(path) && extname(path) === extname(parts[0].path)) };
}

/** The SHA-256 of a file or, for a data set, of the list of its parts and their digests, as `sha256sum` prints it. */
export async function sha256Of(source: Source): Promise<string> {
  if (!(await isFolder(source))) return sha256OfBytes(source);
  const hash = createHash('sha256');
  for (const { name, path } of (await dataSetIn(source as string)).parts)
    hash.update(`${await sha256OfBytes(name)}  ${path}\n`);
  return hash.digest('hex');
}

/** A file or a data set that can be read more than once, with its size. */
export async function rereadableTable(source: Source): Promise<{ source: Source; size: number }> {
  if (!(await isFolder(source))) return rereadable(source);
  return { source, size: totalOf((await dataSetIn(source as string)).parts, ({ size }) => size) };
}
