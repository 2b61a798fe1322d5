import { lstatSync, readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { sha256OfBytes } from '../containers/bytes.js';
import { toJson } from '../formats/json.js';
import type { OutputFile } from './transaction.js';

/** A file that pencon wrote, and may remove as long as its contents are still the same. */
export interface Written {
  /** Within the folder, with forward slashes. */
  path: string;
  /** The command that wrote it or, for a list of skipped rows, the output that it lies beside. */
  owner: string;
  sha256: string;
}

export const RECORD_NAME = '.pencon-files.json';

/** Whether a path leads to an ordinary file inside the folder, by way of no link. */
export function isPlainFile(folder: string, path: string): boolean {
  try {
    const direct = join(realpathSync(folder), path);
    return !path.split(/[\\/]/).includes('..') && realpathSync(direct) === direct && lstatSync(direct).isFile();
  } catch {
    return false;
  }
}

/** The recorded files that are still in the folder. A record that cannot be read vouches for nothing. */
export function readRecord(folder: string): Written[] | undefined {
  if (!isPlainFile(folder, RECORD_NAME)) return undefined;
  try {
    const { formatVersion, files } = JSON.parse(readFileSync(join(folder, RECORD_NAME), 'utf8'));
    return formatVersion === 1 ? (files as Written[]).filter(({ path }) => isPlainFile(folder, path)) : [];
  } catch {
    return [];
  }
}

export function recordFile(folder: string, files: readonly Written[]): OutputFile {
  const sorted = files.toSorted((a, b) => (a.path < b.path ? -1 : 1));
  return { path: join(folder, RECORD_NAME), content: toJson({ formatVersion: 1, files: sorted }) };
}

/** A file's SHA-256, or "" if it cannot be read. */
export async function digestOf(path: string): Promise<string> {
  return sha256OfBytes(path).catch(() => '');
}
