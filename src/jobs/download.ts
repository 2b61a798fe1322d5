import { existsSync } from 'node:fs';
import { rename, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { InputError } from '../common/errors.js';
import type { OnProgress } from '../common/progress.js';
import { toYears, type Years } from '../common/quantities.js';
import { quote, refuseUnknownOptions, wholeBetween } from '../common/text.js';
import { withLock } from '../filings/fetch/lock.js';
import { readManifest, recordDownload } from '../filings/fetch/manifest.js';
import { fetchZip, isSoundZip, type TransferSettings } from '../filings/fetch/zip-transfer.js';
import { fileError } from '../tables/containers/bytes.js';
import { zipEntries } from '../tables/containers/zip.js';
import { checkFolder, checkOutputs, makeFolder } from '../tables/output.js';
import { asidePath, digestOf } from '../tables/output/aside.js';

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
  warnings: string[];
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

type Settings = TransferSettings & { refresh: boolean };

/** Makes sure that the folder has one sound zip, fetching it if need be. */
async function obtain(url: URL, path: string, settings: Settings): Promise<Partial<DownloadResult>> {
  const [folder, file] = [dirname(path), basename(path)];
  const describe = async (one: string): Promise<{ bytes: number; sha256: string }> => ({
    bytes: (await stat(one)).size,
    sha256: await digestOf(one),
  });
  const held = existsSync(path) ? await describe(path) : undefined;
  const isRecorded = (await readManifest(folder)).some((one) => one.file === file && one.sha256 === held?.sha256);
  if (held && !settings.refresh && (isRecorded || (await isSoundZip(path))))
    return { files: [{ file, status: 'kept', ...held }] };
  const cause = await fetchZip(url, `${path}.part`, settings);
  if (cause) return { missing: [{ file, url: url.href, cause }] };
  const facts = await describe(`${path}.part`);
  const aside = held?.bytes && !isRecorded && held.sha256 !== facts.sha256 && (await asidePath(path, held.sha256));
  const move = (from: string, to: string): Promise<void> =>
    rename(from, to).catch((error) => Promise.reject(fileError(path, error)));
  if (aside) await move(path, aside);
  await move(`${path}.part`, path);
  await recordDownload(folder, { file, url: url.href, retrievedAt: new Date().toISOString(), ...facts });
  return {
    files: [{ file, status: 'fetched', ...facts }],
    warnings: aside ? [`${path} was not as pencon had fetched it, so it was moved to ${aside}.`] : [],
  };
}

async function obstaclesIn(path: string): Promise<string[]> {
  const entries = (await zipEntries(path)).filter(({ obstacle }) => obstacle);
  return entries.map(({ name, obstacle }) => `${name} ${obstacle}. The zip is kept, but unzip it before you use it.`);
}

/** Fetches DOL's three zips for each year, checks them, and records where and when each was got. */
export async function download(options: DownloadOptions): Promise<DownloadResult> {
  const { baseUrl = DOL, timeout = 30, retries = 4, ...rest } = options;
  const { years: asked, out, refresh = false, onProgress, ...others } = rest;
  refuseUnknownOptions('download', others);
  const [years, base] = [toYears(asked), toBase(baseUrl)];
  if (years[0] < FIRST_YEAR)
    throw new InputError(`--years includes ${years[0]}, but these files start in ${FIRST_YEAR}.`);
  if (!(timeout > 0 && timeout <= 86_400))
    throw new InputError(`--timeout is ${timeout}; it must be a positive number of seconds.`);
  wholeBetween('--retries', retries, 0, 100);
  checkFolder(out);
  const connection = new (await import('../filings/fetch/connection.js')).Connection(base);
  const result: DownloadResult = { files: [], missing: [], warnings: [] };
  try {
    makeFolder(out);
    // A record that cannot be added to is refused before anything is fetched.
    await readManifest(out);
    for (const year of years) {
      for (const file of FILE_KINDS.map((kind) => `${kind}_${year}_Latest.zip`)) {
        const [path, url] = [join(out, file), new URL(`${year}/Latest/${file}`, base)];
        checkOutputs([path], []);
        const onBytes = (done: number, total: number): void => onProgress?.(file, done, total);
        const settings = { connection, timeout, retries, onBytes, refresh };
        const { files = [], missing = [], warnings = [] } = await withLock(path, () => obtain(url, path, settings));
        result.files.push(...files);
        result.missing.push(...missing);
        if (files.length > 0) result.warnings.push(...warnings, ...(await obstaclesIn(path)));
      }
    }
  } finally {
    await connection.close();
  }
  return result;
}
