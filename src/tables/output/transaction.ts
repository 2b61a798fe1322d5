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

/** A file that needs no more writing: it is in place already or, with `staging`, waits under a temporary name. */
export interface ReadyFile {
  path: string;
  sha256: string;
  staging?: Staging;
}

/** Writes a file under a temporary name, and gives the SHA-256 of its contents. */
export type Stage = (file: OutputFile | ReadyFile) => Promise<string>;

interface StagedFile {
  /** As the user gave it. */
  path: string;
  /** Where it leads, once links are followed. */
  target: string;
  temporary: string;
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

async function stage({ path, content }: OutputFile, staging: Staging): Promise<string> {
  const old = identity(path) && fs.statSync(path);
  const target = old ? fs.realpathSync(path) : resolve(path);
  const temporary = temporaryPath(target);
  makeFolder(dirname(target), staging.folders);
  staging.files.push({ path, target, temporary });
  const hash = createHash('sha256');
  async function* hashed(): AsyncIterable<Piece> {
    for await (const piece of typeof content === 'string' || content instanceof Uint8Array ? [content] : content) {
      hash.update(piece);
      yield piece;
    }
  }
  // The mode is given from the start, so that a private file's new contents are never open to others.
  await writeFile(temporary, hashed(), { flag: 'wx', mode: old?.mode });
  if (old && !ifPossible(() => fs.chownSync(temporary, old.uid, old.gid)))
    ifPossible(() => fs.chownSync(temporary, -1, old.gid));
  if (old) ifPossible(() => fs.chmodSync(temporary, old.mode));
  return hash.digest('hex');
}

/** Removes a file that was staged ahead, unless it has been put in place. */
export function abandon({ staging }: ReadyFile): void {
  if (staging && unfinished.delete(staging)) discard(staging);
}

/** Stages a large file while the others are still being worked out. Pass it on with them, and in the end `abandon` it. */
export async function stageAhead(file: OutputFile): Promise<ReadyFile> {
  const ready: ReadyFile & { staging: Staging } = { path: file.path, sha256: '', staging: { files: [], folders: [] } };
  unfinished.add(ready.staging);
  try {
    return { ...ready, sha256: await stage(file, ready.staging) };
  } catch (error) {
    abandon(ready);
    throw fileError(file.path, error);
  }
}

function backUp(file: StagedFile): void {
  const backup = (file.backup = temporaryPath(file.target));
  // Windows would not let go of a link to a file that another program has open, and some disks have no links.
  const isLinked = process.platform !== 'win32' && ifPossible(() => fs.linkSync(file.target, backup));
  if (!isLinked) fs.copyFileSync(file.target, backup);
}

/** Puts every file in place or, if one cannot be, puts the old ones back. No signal can interrupt it half-way. */
function commit(files: readonly StagedFile[]): void {
  for (const [index, file] of files.entries()) {
    try {
      if (index < files.length - 1 && identity(file.target)) backUp(file);
      fs.renameSync(file.temporary, file.target);
    } catch (error) {
      for (const { target, backup } of files.slice(0, index))
        ifPossible(() => (backup ? fs.renameSync(backup, target) : fs.unlinkSync(target)));
      throw fileError(file.path, error);
    }
  }
}

/** Lets `write` stage any number of files, and then puts all of them in place. A failure changes nothing. */
export async function writeTogether(inputs: Inputs, write: (stage: Stage) => Promise<void>): Promise<void> {
  const staging: Staging = { files: [], folders: [] };
  unfinished.add(staging);
  try {
    await write(async (file) => {
      checkOutputs([file.path], inputs);
      if ('content' in file) return stage(file, staging).catch((error) => Promise.reject(fileError(file.path, error)));
      staging.files.push(...(file.staging?.files.splice(0) ?? []));
      staging.folders.unshift(...(file.staging?.folders.splice(0) ?? []));
      return file.sha256;
    });
    commit(staging.files);
  } finally {
    discard(staging);
    unfinished.delete(staging);
  }
  const targets = staging.files.map(({ target }) => target);
  const names = new Set(targets.map((target) => basename(target)));
  for (const folder of new Set(targets.map(dirname))) removeAbandoned(folder, (name) => names.has(name));
}
