import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError } from '../../common/errors.js';
import { readJson, toJson } from '../../tables/formats/json.js';
import { writeFiles } from '../../tables/output.js';
import { withLock } from './lock.js';

/** Where a file came from, and when. */
export interface Download {
  file: string;
  url: string;
  retrievedAt: string;
  bytes: number;
  sha256: string;
}

const MANIFEST = 'downloads.json';

export async function readManifest(folder: string): Promise<Download[]> {
  const path = join(folder, MANIFEST);
  if (!existsSync(path)) return [];
  const { formatVersion, files } = ((await readJson(path)) ?? {}) as { formatVersion?: number; files?: Download[] };
  const isEntry = (entry: Download): boolean =>
    [entry?.file, entry?.url, entry?.retrievedAt, entry?.sha256].every((field) => typeof field === 'string');
  if (formatVersion === 1 && Array.isArray(files) && files.every(isEntry)) return files;
  const remedy =
    Number(formatVersion) > 1 ? 'is from a newer pencon. Upgrade' : 'is not a record of downloads. Move it away';
  throw new InputError(`${path} ${remedy} and try again.`);
}

/** Adds a file to the folder's record. The record is read afresh, since another download may have added to it. */
export function recordDownload(folder: string, download: Download): Promise<void> {
  const path = join(folder, MANIFEST);
  return withLock(path, async () => {
    const others = (await readManifest(folder)).filter(({ file }) => file !== download.file);
    const files = [...others, download].sort((a, b) => (a.file < b.file ? -1 : 1));
    await writeFiles([{ path, content: toJson({ formatVersion: 1, files }) }]);
  });
}

/** The record of a file, if its folder has one and the file has not changed since. */
export async function downloadOf(path: string, sha256: string): Promise<Download | undefined> {
  const files = await readManifest(dirname(path)).catch(() => []);
  return files.find((entry) => entry.file === basename(path) && entry.sha256 === sha256);
}
