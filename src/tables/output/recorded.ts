// Writing for users. A command replaces or removes only what the folder's record shows to be its own, unedited output.
import { existsSync, lstatSync, realpathSync, rmdirSync, statSync, unlinkSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { listed } from '../../common/text.js';
import { asidePath, digestOf } from './aside.js';
import { amongInputs, checkFolder, type Inputs } from './paths.js';
import { mixedNote, readRecord, writeRecord, type Written } from './record.js';
import { ifPossible, removeAbandoned } from './temporary.js';
import { commit, type OutputFiles, type StagedFile, writeFiles } from './transaction.js';
import { unrecordedFiles } from './unrecorded.js';

export interface Writer {
  command: string;
  inputs?: Inputs;
  /** A folder of results, whose record covers its subfolders. Otherwise each file is recorded where it lies. */
  folder?: string;
  /** A file that goes with one output on some runs and not on others. It belongs to that output. */
  companion?: { path: string; owner: string };
}

/** What one write does in one folder. */
interface Change {
  folder: string;
  /** What pencon had written there that the record does not show. */
  unrecorded: Written[];
  made: Written[];
  /** Whether this write takes the place of an earlier file, by replacing it or by no longer making it. */
  supersedes(earlier: Written): boolean;
}

const within = (folder: string, path: string): string => relative(folder, path).replaceAll(sep, '/');

function entriesOf({ folder, unrecorded }: Pick<Change, 'folder' | 'unrecorded'>): Written[] {
  const recorded = readRecord(folder) ?? [];
  const others = unrecorded.filter((one) => !recorded.some(({ path }) => path === one.path));
  return [...recorded, ...others].filter(({ path }) => existsSync(join(folder, path)));
}

/** Plans the write in one folder, and marks each file there that must be set aside. */
async function plan(folder: string, files: StagedFile[], writer: Writer, notes: string[]): Promise<Change> {
  const { command, companion } = writer;
  const unrecorded = await unrecordedFiles(folder, companion);
  const entries = entriesOf({ folder, unrecorded });
  const made: Written[] = [];
  for (const file of files) {
    const [path, owner] = [within(folder, file.path), file.path === companion?.path ? companion.owner : command];
    made.push({ path, owner, sha256: file.sha256 });
    if (!statSync(file.path, { throwIfNoEntry: false })?.size) continue;
    const sha256 = await digestOf(file.path);
    const owners = entries.filter((one) => one.path === path && one.sha256 === sha256).map((one) => one.owner);
    if (sha256 === file.sha256 || owners.includes(owner)) continue;
    file.aside = await asidePath(file.path, sha256);
    const whose = owners.length > 0 ? `belonged to ${owners[0]}` : 'may have been written or edited by you';
    notes.push(`${file.path} ${whose}, so it was moved to ${file.aside}.`);
  }
  const supersedes = ({ path, owner }: Written): boolean =>
    made.some((one) => one.path === path) ||
    (writer.folder !== undefined && owner === command) ||
    (owner === companion?.owner && path === within(folder, companion.path));
  for (const other of new Set(entries.filter((one) => one.unfinished).map((one) => one.unfinished!))) {
    const isMended = entries.every((one) => one.unfinished !== other || supersedes(one));
    notes.push(`${mixedNote(folder, other)} ${isMended ? 'This run has mended that.' : 'Run it again.'}`);
  }
  return { folder, unrecorded, made, supersedes };
}

/** Removes an ordinary file that lies inside the folder by way of no link, and its subfolder if that is then empty. */
function remove(folder: string, path: string): void {
  ifPossible(() => {
    const direct = join(realpathSync(folder), path);
    if (path.split(/[\\/]/).includes('..') || realpathSync(direct) !== direct || !lstatSync(direct).isFile()) return;
    unlinkSync(direct);
    if (path.includes('/')) rmdirSync(dirname(direct));
  });
}

/** The earlier files that are no longer made. Inputs stay, and so do rules, which a simulator may be using. */
function staleIn(change: Change, inputs: Inputs): Written[] {
  const isInput = amongInputs(inputs);
  return entriesOf(change)
    .filter(change.supersedes)
    .filter(({ path }) => !change.made.some((one) => one.path === path))
    .filter(({ path }) => !path.startsWith('rules/') && !isInput(join(change.folder, path)));
}

/**
 * Puts the files in place, with no pause in which another write could change a record. While that goes on, the record
 * vouches for both the old contents and the new, and marks a set of files as unfinished, so that a kill can be seen.
 */
function apply(changes: Change[], staged: StagedFile[], unwanted: [string, string][], command: string): void {
  const before = changes.map(({ folder }) => readRecord(folder));
  const unfinished = staged.length + unwanted.length > 1 ? command : undefined;
  for (const change of changes) {
    const mark = (one: Written): Written => (change.supersedes(one) ? { ...one, unfinished } : one);
    writeRecord(change.folder, [...entriesOf(change), ...change.made].map(mark));
  }
  try {
    commit(staged);
  } catch (error) {
    changes.forEach(({ folder }, i) => writeRecord(folder, before[i]));
    throw error;
  }
  for (const [folder, path] of unwanted) remove(folder, path);
  for (const change of changes) {
    const left = entriesOf(change).filter(({ path }) => !change.made.some((one) => one.path === path));
    const settled = left.map((one) => (change.supersedes(one) ? { ...one, unfinished: undefined } : one));
    writeRecord(change.folder, [...settled, ...change.made]);
  }
}

/**
 * Writes all of the files or none. A file in the way is set aside unless it is this command's own unedited output, and
 * what the command no longer makes is removed on the same condition. Returns warnings of what was moved or left.
 */
export async function writeRecorded(files: OutputFiles, writer: Writer): Promise<string[]> {
  const { command, inputs = [] } = writer;
  const notes: string[] = [];
  const homeOf = ({ path }: StagedFile): string => writer.folder ?? join(dirname(path));
  await writeFiles(files, inputs, async (staged) => {
    const changes: Change[] = [];
    const unwanted: [string, string][] = [];
    for (const folder of new Set(staged.map(homeOf))) {
      const own = staged.filter((file) => homeOf(file) === folder);
      const change = await plan(folder, own, writer, notes);
      for (const { path, sha256 } of staleIn(change, inputs))
        if (sha256 === (await digestOf(join(folder, path)))) unwanted.push([folder, path]);
      changes.push(change);
    }
    apply(changes, staged, unwanted, command);
    for (const change of changes) {
      const left = [...new Set(staleIn(change, inputs).map(({ path }) => path))];
      const reason =
        'which this run did not write. pencon leaves an earlier file that may have been edited or is in use';
      if (left.length > 0) notes.push(`${change.folder} also holds ${listed(left)}, ${reason}.`);
    }
  });
  return notes;
}

/** Writes a folder of results, in which all of the files' paths lie. */
export async function writeFolder(
  command: string,
  folder: string,
  files: OutputFiles,
  inputs?: Inputs,
): Promise<string[]> {
  checkFolder(folder);
  const notes = await writeRecorded(files, { command, folder, inputs });
  for (const subfolder of ['tables', 'figures', 'rules'])
    removeAbandoned(join(folder, subfolder), (name) => /\.(csv|tex|svg|json)$/.test(name));
  removeAbandoned(folder, (name) => name === 'bad-rows.csv');
  return notes;
}
