import { realpath } from 'node:fs/promises';
import { join } from 'node:path';
import { totalOf } from '../../common/columns.js';
import { InputError } from '../../common/errors.js';
import { listed, quote } from '../../common/text.js';
import { nameOf, rereadable, type Source } from '../../tables/containers/bytes.js';
import {
  type Entry,
  folderEntries,
  isFolder,
  isPassedOver,
  isTableName,
  passedOverWarnings,
} from '../../tables/containers/folder.js';
import { dataSetsAmong, partitionOf } from '../../tables/containers/partitions.js';
import { amongInputs } from '../../tables/output/paths.js';

/** A file, or the folder of a partitioned data set. */
export interface InputFile {
  source: Source;
  name: string;
  size: number;
  /** A file that was only `found` in a folder may be passed over; one that the user named may not. */
  role: 'named' | 'found' | 'premiums';
  /** Whether it is only to be named in a warning, since its ending is not a table's. */
  isUnread?: boolean;
}

/** Files that lie beside filings, and come along when a shell expands `folder/*`. */
const COMPANION =
  /(^|[\\/])((downloads|\.pencon-files)\.json|SYNTHETIC\.md|_SUCCESS)$|\.zip\.part$|layout[^\\/]*\.txt$/i;

async function filesIn(folder: string, role: InputFile['role'], seen: Set<string>): Promise<InputFile[]> {
  const { dataSets, others } = dataSetsAmong(await folderEntries(folder, seen));
  const file = ({ name, size }: Pick<Entry, 'name' | 'size'>): InputFile => ({ source: name, name, size, role });
  const files = [
    ...others.filter(({ path }) => isTableName(path)).map(file),
    ...Array.from(dataSets, ([root, parts]) =>
      file({ name: root ? join(folder, root.slice(0, -1)) : folder, size: totalOf(parts, ({ size }) => size) }),
    ),
  ];
  const unread = others.filter(({ path }) => isPassedOver(path));
  if (files.length > 0) return [...files, ...unread.map((entry) => ({ ...file(entry), isUnread: true }))];
  const remedy =
    unread.length > 0 ? `Unpack ${listed(unread.map(({ path }) => path))}, or save the data as CSV` : 'Check the path';
  throw new InputError(`${folder} holds no CSV, zip, gzip, Excel, Arrow, Parquet or Stata file. ${remedy}.`);
}

/** Expands folders into their tables, in a fixed order. A subfolder that is the output folder is left alone. */
export async function discover(
  inputs: readonly Source[],
  role: 'named' | 'premiums',
  out?: string,
): Promise<InputFile[]> {
  const files: InputFile[] = [];
  const seen = new Set(out === undefined ? [] : [await realpath(out).catch(() => out)]);
  for (const input of inputs) {
    const name = nameOf(input);
    if (inputs.length > 1 && COMPANION.test(name)) continue;
    if (await isFolder(input)) files.push(...(await filesIn(name, role === 'named' ? 'found' : role, seen)));
    else files.push({ ...(await rereadable(input)), name, role });
  }
  return files;
}

/** Leaves out the files found in a folder that were also given for another purpose, such as a table to merge. */
export function withoutOthers(files: readonly InputFile[], others: readonly unknown[]): InputFile[] {
  const isOther = amongInputs(others);
  return files.filter(({ role, source }) => role !== 'found' || !isOther(source as string));
}

/** Warns of what will not be read: files with other endings, and the columns of a data set that is given piecemeal. */
export function unreadWarnings(files: readonly InputFile[]): string[] {
  // The folder of a data set may itself be one partition of a larger one.
  const pieces = files.flatMap(({ name }) => partitionOf(join(name, 'part-0')) ?? partitionOf(name) ?? []);
  const lost = pieces.map(
    ({ root, values }) =>
      `The names of the subfolders of ${root || './'} hold ${listed([...values.keys()].map(quote))}, which is not ` +
      'read from them when the parts are given one by one. Name that folder, to read it as a partitioned data set.',
  );
  return [...passedOverWarnings(files.filter(({ isUnread }) => isUnread).map(({ name }) => name)), ...new Set(lost)];
}
