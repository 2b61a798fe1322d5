import { readdir, realpath, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '../../common/errors.js';
import { listed } from '../../common/text.js';
import { LIMITS } from '../limits.js';
import { SET_ASIDE } from '../output/aside.js';
import { refuseMixed } from '../output/record.js';
import { type Chunks, chunksOf, fileError } from './bytes.js';

/** A file in a folder or a zip. */
export interface Entry {
  /** Its place there, with forward slashes. It is only ever a name: nothing is unpacked to it. */
  path: string;
  /** Its full name, for messages. In a folder, this opens it. */
  name: string;
  size: number;
  read(): Chunks;
}

/** Files that a system or a program keeps for itself. */
const HIDDEN = /(^|[\\/])(\.[^\\/]*$|~\$|__MACOSX[\\/]|_(SUCCESS|(common_)?metadata|(started|committed)_\w+)$)/;
const TABLE = /\.(csv|tsv|tab|psv|txt|dat|zip|gz|xlsx|xlsm|xls|arrows?|feather|ipc|parquet|parq|pq|dta)$/i;
/** DOL's zips describe their columns in such a file. */
const LAYOUT = /layout[^\\/]*\.txt$/i;
/** Documents, pictures, programs and their records. */
const NOT_DATA =
  /\.(md|pdf|docx?|html?|tex|log|svg|png|jpe?g|json|ya?ml|lock|[jt]s|r|rmd|py|ipynb|do|sas|sh)$|(^|[\\/])(readme|license|makefile)$/i;

/** Whether a file in a folder or a zip is opened as a table. */
export function isTableName(path: string): boolean {
  return TABLE.test(path) && !HIDDEN.test(path) && !LAYOUT.test(path);
}

export function isDolName(path: string): boolean {
  return /F_(SCH_SB|5500)[^\\/]*$/i.test(path);
}

/** Whether a file is not opened, and yet may hold data. */
export function isPassedOver(path: string): boolean {
  return (
    !TABLE.test(path) &&
    !HIDDEN.test(path) &&
    !/layout[^\\/]*$/i.test(path) &&
    (isDolName(path) || !NOT_DATA.test(path))
  );
}

/** Names such files. A long list is cut short, but never at the cost of one of DOL's. */
export function passedOverWarnings(names: readonly string[]): string[] {
  const groups = [...names.filter(isDolName).map((name) => [name]), names.filter((name) => !isDolName(name))];
  const remedy = 'If such a file holds data, unpack it or save it as CSV, or name it by itself.';
  return groups
    .filter((group) => group.length > 0)
    .map((group) => `Not used: ${listed(group)}, whose ending is not that of a table. ${remedy}`);
}

export async function isFolder(source: unknown): Promise<boolean> {
  return typeof source === 'string' && Boolean((await stat(source).catch(() => undefined))?.isDirectory());
}

/** The files in a folder and its subfolders, in a fixed order. `seen` has the real paths of subfolders to leave out. */
export async function folderEntries(root: string, seen = new Set<string>()): Promise<Entry[]> {
  const entries: Entry[] = [];
  let tables = 0;
  async function visit(steps: string[]): Promise<void> {
    const folder = join(root, ...steps);
    const real = await realpath(folder);
    if (steps.length > 0 && seen.has(real)) return;
    if (steps.length > LIMITS.folderDepth)
      throw new InputError(
        `${folder} is nested more than ${LIMITS.folderDepth} deep, which is the limit. Name the folder that holds the tables.`,
      );
    seen.add(real);
    for (const step of (await readdir(folder)).sort()) {
      if (/^(\.|__MACOSX$|node_modules$)/.test(step) || SET_ASIDE.test(step)) continue;
      const [name, path] = [join(folder, step), [...steps, step].join('/')];
      const status = await stat(name).catch((error) => (isTableName(step) ? Promise.reject(error) : undefined));
      if (status?.isDirectory()) await visit([...steps, step]);
      else if (status?.isFile()) {
        refuseMixed(name);
        entries.push({ path, name, size: status.size, read: () => chunksOf(name) });
        if (isTableName(step) && ++tables > LIMITS.folderTables)
          throw new InputError(
            `${folder} holds more than ${LIMITS.folderTables} tables, which is the limit. Name the files.`,
          );
      }
    }
  }
  await visit([]).catch((error) => Promise.reject(fileError(error.path ?? root, error)));
  return entries;
}
