import type { Cache } from '../../common/cache.js';
import { totalOf } from '../../common/columns.js';
import { InputError } from '../../common/errors.js';
import { mapLimited, type OnProgress } from '../../common/progress.js';
import { listed, nameKey, quote } from '../../common/text.js';
import { startEarly } from '../../common/threads.js';
import type { Source } from '../../tables/containers/bytes.js';
import { sha256Of } from '../../tables/containers/partitions.js';
import { toAckSet } from './rows/ack-set.js';
import { type InputFile, unreadWarnings } from './input-files.js';
import type { TableKind } from './layouts/column-names.js';
import { type Download, downloadOf } from '../fetch/manifest.js';
import { numbers, type Parsed, stack } from './rows/parsed-table.js';
import { CONTENTS_WORK, type FileContents, type Job, type ParseSettings } from './parse.js';
import { readContents, readForms, threadsFor } from './parser.js';

/** An input that was used, as the report cites it. */
export interface InputRecord {
  name: string;
  kind: string;
  bytes: number;
  sha256: string;
  download?: Pick<Download, 'url' | 'retrievedAt'>;
}

export interface Collected extends Omit<FileContents, 'tables' | 'warnings' | 'extra'> {
  /** The name of every column in the inputs. */
  headers: string[];
  forms: Parsed[];
  hasForms: boolean;
  inputs: InputRecord[];
  /** The files that must not be overwritten. */
  sources: Source[];
  warnings: string[];
}

/** Smaller inputs are parsed faster than they could be fetched from the cache. */
const LEAST_CACHED_BYTES = 64 * 1024;

const NOT_USED: Partial<Record<TableKind, string>> = {
  multiemployer: 'is Schedule MB, for multiemployer plans. Use Schedule SB (F_SCH_SB), for single-employer plans',
  other:
    'is not a Schedule SB, a Form 5500, a premium file or a panel. If it is one, map its columns with --map or ' +
    '--premium-map. To join it to the panel, use --merge',
  panel: 'is a prepared panel, which cannot be combined with filings. Give one or the other',
};

/** Refuses a named file that holds nothing usable, and warns of any other table that is passed over. */
function sift(job: Job, { tables }: FileContents, usable: readonly TableKind[], warnings: string[]): TableKind[] {
  const used = tables.filter(({ kind }) => usable.includes(kind));
  if (tables.length === 0 && job.role === 'found') warnings.push(`Not used: ${job.name} is empty.`);
  else if (tables.length === 0) throw new InputError(`${job.name} is empty. Get or save the file again.`);
  for (const { name, kind, header, refusal } of tables.filter((table) => !used.includes(table))) {
    const columns = kind === 'other' ? ` Its columns are ${listed(header.map(quote), 5)}.` : '';
    const message = refusal ?? `${name} ${NOT_USED[kind]}.${columns}`;
    if (job.role !== 'found' && used.length === 0) throw new InputError(message);
    warnings.push(`Not used: ${message}`);
  }
  return [...new Set(used.map(({ kind }) => kind))];
}

function checkMapped(contents: FileContents[], settings: ParseSettings): void {
  const headers = new Set(contents.flatMap(({ tables }) => tables.flatMap(({ header }) => header.map(nameKey))));
  const absent = Object.entries(settings.mapping).find(([, column]) => !headers.has(nameKey(column)));
  if (absent)
    throw new InputError(
      `--map gives ${quote(absent[1])} for ${absent[0]}, but no input has that column. Check its spelling.`,
    );
}

const formsIn = ({ tables }: FileContents): FileContents['tables'] => tables.filter(({ kind }) => kind === 'form');

interface Resources {
  cache?: Cache;
  workers?: number;
  onProgress?: OnProgress;
}

/** Reads every input once: schedules, premium files and panels first, then the form rows that they call for. */
export async function readAllInputs(
  found: InputFile[],
  settings: ParseSettings,
  { cache, workers, onProgress }: Resources,
): Promise<Collected> {
  const files = found.filter(({ isUnread }) => !isUnread);
  const warnings = unreadWarnings(found);
  const total = totalOf(files, ({ size }) => size);
  const options = {
    workers: threadsFor(files, workers),
    joinsIn: true,
    keepsThreads: true,
    cache: total >= LEAST_CACHED_BYTES ? cache : undefined,
  };
  const bytesRead = new Map<Source, number>();
  let done = 0;
  const advance = ({ source, size }: InputFile, count = size): void => {
    const before = bytesRead.get(source) ?? 0;
    bytesRead.set(source, Math.min(size, before + count));
    onProgress?.('Reading filings', (done += bytesRead.get(source)! - before), total);
  };

  startEarly(CONTENTS_WORK, options);
  const digests = await mapLimited(files, 3, ({ source }) => sha256Of(source));
  const jobs: Job[] = [];
  for (const [i, file] of files.entries()) {
    const sha256 = digests[i];
    const twin = jobs.find((job) => job.sha256 === sha256);
    const onBytes = options.workers > 1 ? undefined : (count: number): void => advance(file, count);
    if (!twin) jobs.push({ ...file, sha256, settings, onBytes, readsPanels: file.role !== 'found' });
    else if (twin.role === 'premiums') advance(file);
    else
      warnings.push(
        `${file.name} has the same contents as ${twin.name === file.name ? 'an earlier input' : twin.name}, ` +
          'and is read once.',
      );
  }
  const contents = await readContents(jobs, {
    ...options,
    onDone: (_, job, one) => formsIn(one).length === 0 && advance(job),
  });
  checkMapped(contents, settings);
  const schedules = contents.flatMap((one) => one.schedules);
  // A panel that was only found in a folder is parsed once it is known that no filings lie beside it.
  for (const [i, job] of jobs.entries()) {
    const isUnread = !job.readsPanels && contents[i].tables.some(({ kind }) => kind === 'panel');
    if (isUnread && schedules.length === 0)
      [contents[i]] = await readContents([{ ...job, readsPanels: true }], options);
  }
  const usable: TableKind[] = ['schedule', 'form', 'premium', ...(schedules.length > 0 ? [] : ['panel' as const])];
  const kinds = jobs.map((job, i) => sift(job, contents[i], usable, warnings));

  const formJobs = jobs
    .map((job, i) => ({ ...job, forms: formsIn(contents[i]) }))
    .filter(({ forms }) => forms.length > 0)
    .sort((a, b) => b.size - a.size);
  const prints = schedules.flatMap(({ name, rows, columns: { ack_print } }) =>
    ack_print ? { name, rows, columns: { ack_print } } : [],
  );
  const wanted = toAckSet(numbers(stack(formJobs.length > 0 ? prints : []).columns, 'ack_print'));
  const forms = await readForms(formJobs, wanted, { ...options, onDone: (_, job) => advance(job) });
  onProgress?.('Reading filings', total, total);

  const used = jobs.flatMap((job, i) => (kinds[i].length > 0 ? [{ ...job, kind: kinds[i].join(', ') }] : []));
  const inputs = await mapLimited(used, 1, async ({ source, name, kind, size, sha256 }): Promise<InputRecord> => {
    const download = typeof source === 'string' ? await downloadOf(source, sha256) : undefined;
    const cited = download && { download: { url: download.url, retrievedAt: download.retrievedAt } };
    return { name, kind, bytes: size, sha256, ...cited };
  });
  const notes = [...contents, ...forms].flatMap((one) => one.warnings);
  return {
    schedules,
    premiums: contents.flatMap((one) => one.premiums),
    panels: schedules.length > 0 ? [] : contents.flatMap((one) => one.panels),
    forms: forms.flatMap(({ parts }) => parts),
    hasForms: formJobs.length > 0,
    badRows: [...contents, ...forms].flatMap((one) => one.badRows).filter(({ kind }) => usable.includes(kind)),
    inputs,
    sources: [...used, ...files.filter(({ role }) => role !== 'found')].map(({ source }) => source),
    headers: [...new Set(contents.flatMap(({ tables }) => tables.flatMap(({ header }) => header)))],
    warnings: [...warnings, ...notes.filter(({ kind }) => !kind || usable.includes(kind)).map(({ text }) => text)],
  };
}
