import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { open, readdir, rm, stat, utimes } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { VERSION } from '../../common/version.js';
import { sha256OfBytes, type Source } from '../../tables/containers/bytes.js';
import { isFolder } from '../../tables/containers/folder.js';
import { sha256OfDataSet } from '../../tables/containers/partitions.js';
import { writeFiles } from '../../tables/output.js';
import { entryBytes, readEntry } from './cache-entry.js';

const KEPT_DAYS = 30;
const ENTRY_NAME = /^[0-9a-f]{64}\.pencon$/;

/** The folders of the code that decides what is read from a file. */
const READERS = ['../../common', '../../tables', '../../pension', '.'];

/** A digest of that code. It is part of every key, so an entry that other code wrote is never served. */
function digestOfReaders(): string {
  const hash = createHash('sha256');
  for (const folder of READERS.map((path) => fileURLToPath(new URL(path, import.meta.url)))) {
    try {
      const names = (readdirSync(folder, { recursive: true }) as string[]).filter((name) =>
        /(?<!\.d)\.[jt]s$/.test(name),
      );
      for (const name of names.sort()) hash.update(readFileSync(join(folder, name)));
    } catch {
      // A bundled copy of pencon has no such folders, and relies on its version number.
    }
  }
  return hash.digest('hex');
}

let codeDigest: string | undefined;

export function defaultCacheFolder(): string {
  const { PENCON_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  return PENCON_CACHE || join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), '.cache'), 'pencon');
}

/** Values kept between runs. It only ever saves time: whatever goes wrong with it counts as a miss. */
export class Cache {
  constructor(private readonly folder: string) {}

  private entry(key: unknown): { name: string; path: string } {
    const name = createHash('sha256')
      .update(JSON.stringify([VERSION, (codeDigest ??= digestOfReaders()), key]))
      .digest('hex');
    return { name, path: join(this.folder, `${name}.pencon`) };
  }

  async get<T>(key: unknown): Promise<T | undefined> {
    const { name, path } = this.entry(key);
    const file = await open(path).catch(() => undefined);
    if (!file) return undefined;
    try {
      const value = await readEntry(name, file);
      await utimes(path, new Date(), new Date()).catch(() => {});
      return value as T;
    } catch {
      return undefined;
    } finally {
      await file.close();
    }
  }

  async set(key: unknown, value: unknown): Promise<void> {
    const { name, path } = this.entry(key);
    try {
      await writeFiles([{ path, content: entryBytes(name, value) }]);
    } catch {
      // The disk may be full or read-only, and the next run will then parse the input again.
    }
  }

  /** Removes entries that have not been used for a month. */
  async prune(): Promise<void> {
    const oldest = Date.now() - KEPT_DAYS * 86_400_000;
    for (const name of (await readdir(this.folder).catch(() => [])).filter((one) => ENTRY_NAME.test(one))) {
      const path = join(this.folder, name);
      await stat(path)
        .then(({ mtimeMs }) => (mtimeMs < oldest ? rm(path) : undefined))
        .catch(() => {});
    }
  }
}

/**
 * A source's SHA-256. It is remembered for as long as the file system shows no change to the file, unless the file
 * changed so recently that a further change might not show.
 */
export async function sha256Of(source: Source, cache?: Cache): Promise<string> {
  if (await isFolder(source)) return sha256OfDataSet(source as string);
  const status = cache && typeof source === 'string' ? await stat(source) : undefined;
  const key = status &&
    Date.now() - status.ctimeMs > 3000 && ['hash', status.dev, status.ino, status.size, status.mtimeMs, status.ctimeMs];
  const known = key && (await cache!.get<string>(key));
  if (known) return known;
  const digest = await sha256OfBytes(source);
  if (key) await cache!.set(key, digest);
  return digest;
}
