import { existsSync } from 'node:fs';
import { rename, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '../common/errors.js';
import type { OnProgress } from '../common/progress.js';
import { toYears, type Years } from '../common/quantities.js';
import { quote, refuseUnknownOptions, wholeBetween } from '../common/text.js';
import { sha256Of } from '../filings/read/cache.js';
import { readManifest, writeManifest } from '../filings/fetch/manifest.js';
import { fetchZip, isSoundZip } from '../filings/fetch/zip-transfer.js';
import { checkFolder, checkOutputs, makeFolder } from '../tables/output.js';

export interface DownloadOptions {
  years: Years;
  /** The folder for the zips and their record, `downloads.json`. */
  out: string;
  /** The address of the folder that holds a folder for each year. Default: DOL's. */
  baseUrl?: string;
  /** Fetch even the files that are already there. Default false. */
  refresh?: boolean;
  /** Seconds of silence after which an attempt is given up. Default 30. */
  timeout?: number;
  /** Default 4. */
  retries?: number;
  onProgress?: OnProgress;
}

export interface DownloadResult {
  /** `kept` means that the folder already had the file. */
  files: { file: string; status: 'fetched' | 'kept'; bytes: number; sha256: string }[];
  /** Files that the server does not have, as when a year is not yet published. */
  missing: { file: string; url: string; cause: string }[];
}

const DOL = 'https://www.askebsa.dol.gov/FOIA%20Files';
const FILE_KINDS = ['F_SCH_SB', 'F_5500', 'F_5500_SF'];
const FIRST_YEAR = 2009;

function toBase(baseUrl: string): URL {
  const base = URL.canParse(baseUrl) ? new URL(baseUrl.replace(/\/*$/, '/')) : undefined;
  if (base && /^https?:$/.test(base.protocol) && !base.username && !base.password && !base.search && !base.hash)
    return base;
  throw new InputError(
    `--base-url must be the http or https address of a folder, with no password or query, such as ${quote(DOL)}.`,
  );
}

/** Fetches DOL's three zips for each year, checks them, and records where and when each was got. */
export async function download(options: DownloadOptions): Promise<DownloadResult> {
  const {
    years: asked,
    out,
    baseUrl = DOL,
    refresh = false,
    timeout = 30,
    retries = 4,
    onProgress,
    ...others
  } = options;
  refuseUnknownOptions('download', others);
  const [years, base] = [toYears(asked), toBase(baseUrl)];
  if (years[0] < FIRST_YEAR)
    throw new InputError(`--years includes ${years[0]}, but these files start in ${FIRST_YEAR}.`);
  if (!(timeout > 0 && timeout <= 86_400))
    throw new InputError(`--timeout is ${timeout}; it must be a positive number of seconds.`);
  wholeBetween('--retries', retries, 0, 100);
  checkFolder(out);
  makeFolder(out);
  let manifest = await readManifest(out);
  const result: DownloadResult = { files: [], missing: [] };

  for (const [year, file] of years.flatMap((one) =>
    FILE_KINDS.map((kind) => [one, `${kind}_${one}_Latest.zip`] as const),
  )) {
    const [path, url] = [join(out, file), new URL(`${year}/Latest/${file}`, base)];
    checkOutputs([path], []);
    const describe = async (): Promise<{ bytes: number; sha256: string }> => ({
      bytes: (await stat(path)).size,
      sha256: await sha256Of(path),
    });
    const held = !refresh && existsSync(path) && (await describe());
    if (
      held &&
      (manifest.some((entry) => entry.file === file && entry.sha256 === held.sha256) || (await isSoundZip(path)))
    ) {
      result.files.push({ file, status: 'kept', ...held });
      continue;
    }
    const cause = await fetchZip(url, `${path}.part`, {
      timeout,
      retries,
      onBytes: (done, total) => onProgress?.(file, done, total),
    });
    if (cause) {
      result.missing.push({ file, url: url.href, cause });
      continue;
    }
    await rename(`${path}.part`, path);
    const facts = await describe();
    manifest = [
      ...manifest.filter((entry) => entry.file !== file),
      { file, url: url.href, retrievedAt: new Date().toISOString(), ...facts },
    ];
    await writeManifest(out, manifest);
    result.files.push({ file, status: 'fetched', ...facts });
  }
  return result;
}
