import { nameKey } from '../../common/text.js';
import { splitTableOptions } from '../../tables/options.js';
import type { Job } from './job.js';
import { SCHEDULE } from './layouts/column-names.js';
import type { FileContents, FormContents, Notes } from './parse.js';
import type { Parser } from './parser.js';
import { type AckSet, hasAck } from './rows/ack-set.js';

/** Reads through the cache. The same bytes may have had another path then, so the names in the result are renewed. */
async function cached<T extends Notes>(
  job: Job,
  key: unknown[],
  read: () => Promise<T>,
  serves: (result: T) => boolean = () => true,
): Promise<T> {
  const fullKey = [job.sha256, job.role, splitTableOptions(job.settings)[0], ...key];
  const hit = await job.cache?.get<{ name: string; result: T }>(fullKey);
  if (hit && serves(hit.result)) {
    for (const item of Object.values(hit.result).flat()) {
      for (const field of ['name', 'file', 'text', 'refusal'].filter((one) => item[one]?.startsWith(hit.name)))
        item[field] = job.name + item[field].slice(hit.name.length);
    }
    return hit.result;
  }
  const result = await read();
  await job.cache?.set(fullKey, { name: job.name, result });
  return result;
}

/** Those of the extra names that could mean one of these columns. The others cannot change what is read. */
function relevant(extra: readonly string[], headers: readonly string[]): string[] {
  const keys = new Set(headers.map(nameKey));
  const names = (name: string): string[] => [
    name,
    `SF_${name}`,
    ...(Object.hasOwn(SCHEDULE, name) ? SCHEDULE[name] : []),
  ];
  return extra.filter((name) => names(name).some((one) => keys.has(nameKey(one)))).sort();
}

/** Reads everything in a file but its forms. */
export async function readContents(job: Job, parser: Parser): Promise<FileContents> {
  const { mapping, premiumMapping, outcome, extra } = job.settings;
  const key = [mapping, premiumMapping, outcome, job.readsPanels];
  // The file's headers are cached by themselves, so that a model with other terms does not have it parsed again.
  const headersKey = ['headers', job.sha256, job.role, key];
  const headers = await job.cache?.get<string[]>(headersKey);
  const through = (known: string[], read: () => Promise<FileContents>): Promise<FileContents> =>
    cached(job, ['contents', ...key, relevant(extra, [...known, ...Object.keys(mapping)])], read);
  if (headers) return through(headers, () => parser.contents(job));
  const contents = await parser.contents(job);
  const found = contents.tables.flatMap(({ header }) => header);
  await job.cache?.set(headersKey, found);
  return through(found, async () => contents);
}

/** Reads the rows of a file's forms that have a Schedule SB. */
export async function readForms(
  job: Job,
  { tables }: FileContents,
  wanted: AckSet,
  parser: Parser,
): Promise<FormContents> {
  const forms = tables.filter(({ kind }) => kind === 'form');
  const names = forms.map(({ name }) => name);
  const read = (): Promise<FormContents> => parser.forms(job, names, wanted);
  const serves = ({ passedOver, badRows, warnings, readFor }: FormContents): boolean => {
    for (const prints of passedOver)
      for (let i = 0; i < prints.length; i++) if (hasAck(wanted, prints[i])) return false;
    // Which faults are met depends on which rows are wanted, so a result with any serves only the same rows.
    return readFor === wanted.checksum || badRows.length + warnings.length === 0;
  };
  const extra = relevant(
    job.settings.extra,
    forms.flatMap(({ header }) => header),
  );
  const kinds = tables.map(({ kind }) => kind);
  return { ...(await cached(job, ['forms', kinds, extra], read, serves)), passedOver: [] };
}
