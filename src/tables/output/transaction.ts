import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { basename, dirname, resolve } from 'node:path';
import { fileError } from '../containers/bytes.js';
import { checkOutputs, identity, type Inputs, makeFolder } from './paths.js';
import { ifPossible, removeAbandoned, temporaryPath } from './temporary.js';

type Piece = string | Uint8Array;

export interface OutputFile {
  path: string;
  content: Piece | Iterable<Piece> | AsyncIterable<Piece>;
}

/** Each file is asked for once the one before it has been written. */
export type OutputFiles = Iterable<OutputFile> | AsyncIterable<OutputFile>;

/** A file that waits under a temporary name. */
export interface StagedFile {
  /** As the user gave it. */
  path: string;
  /** Where it leads, once links are followed. */
  target: string;
  temporary: string;
  sha256: string;
  /** A lasting name for the file that is being replaced, if that must not be lost. */
  aside?: string;
  /** A second name for the file that is being replaced, by which it can be put back. */
  backup?: string;
}

/** The files and folders that one unfinished write has made. */
interface Staging {
  files: StagedFile[];
  folders: string[];
}

const unfinished = new Set<Staging>();

function discard({ files, folders }: Staging): void {
  for (const { temporary, backup } of files) {
    for (const path of backup ? [temporary, backup] : [temporary]) ifPossible(() => fs.unlinkSync(path));
  }
  // A folder that holds anything cannot be removed, so it stays.
  for (const folder of folders.toReversed()) ifPossible(() => fs.rmdirSync(folder));
}

/** Removes what unfinished writes have made. A process that is being interrupted calls it. */
export function discardUnfinished(): void {
  unfinished.forEach(discard);
}

async function stage({ path, content }: OutputFile, staging: Staging): Promise<void> {
  const old = identity(path) && fs.statSync(path);
  const target = old ? fs.realpathSync(path) : resolve(path);
  const file = { path, target, temporary: temporaryPath(target), sha256: '' };
  makeFolder(dirname(target), staging.folders);
  staging.files.push(file);
  const hash = createHash('sha256');
  async function* hashed(): AsyncIterable<Piece> {
    for await (const piece of typeof content === 'string' || content instanceof Uint8Array ? [content] : content) {
      hash.update(piece);
      yield piece;
    }
  }
  // The mode is given from the start, so that a private file's new contents are never open to others.
  await writeFile(file.temporary, hashed(), { flag: 'wx', mode: old?.mode });
  if (old && !ifPossible(() => fs.chownSync(file.temporary, old.uid, old.gid)))
    ifPossible(() => fs.chownSync(file.temporary, -1, old.gid));
  if (old) ifPossible(() => fs.chmodSync(file.temporary, old.mode));
  file.sha256 = hash.digest('hex');
}

function duplicate(path: string, name: string): void {
  // Windows would not let go of a link to a file that another program has open, and some disks have no links.
  const isLinked = process.platform !== 'win32' && ifPossible(() => fs.linkSync(path, name));
  if (!isLinked) fs.copyFileSync(path, name, fs.constants.COPYFILE_EXCL);
}

/** Puts every file in place or, if one cannot be, puts the old ones back. Only a kill can interrupt it half-way. */
export function commit(files: readonly StagedFile[]): void {
  const asides: string[] = [];
  for (const [index, file] of files.entries()) {
    try {
      if (file.aside && !identity(file.aside)) {
        duplicate(file.target, file.aside);
        asides.push(file.aside);
      }
      if (index < files.length - 1 && identity(file.target))
        duplicate(file.target, (file.backup = temporaryPath(file.target)));
      fs.renameSync(file.temporary, file.target);
    } catch (error) {
      const isRestored = ({ target, backup }: StagedFile): boolean =>
        ifPossible(() => (backup ? fs.renameSync(backup, target) : fs.unlinkSync(target)));
      if (files.slice(0, index).map(isRestored).every(Boolean))
        for (const aside of asides) ifPossible(() => fs.unlinkSync(aside));
      throw fileError(file.path, error);
    }
  }
}

/** Writes all of the files or none, over whatever is there. `finish` may do more around its call of `commit`. */
export async function writeFiles(
  files: OutputFiles,
  inputs: Inputs = [],
  finish: (staged: StagedFile[]) => void | Promise<void> = commit,
): Promise<void> {
  const staging: Staging = { files: [], folders: [] };
  unfinished.add(staging);
  try {
    for await (const file of files) {
      checkOutputs([file.path], inputs);
      await stage(file, staging).catch((error) => Promise.reject(fileError(file.path, error)));
    }
    await finish(staging.files);
  } finally {
    discard(staging);
    unfinished.delete(staging);
  }
  const targets = staging.files.map(({ target }) => target);
  const names = new Set(targets.map((target) => basename(target)));
  for (const folder of new Set(targets.map(dirname))) removeAbandoned(folder, (name) => names.has(name));
}
