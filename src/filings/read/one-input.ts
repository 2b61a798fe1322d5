import { nameKey } from '../../common/text.js';
import { blamingDamage, tablesIn } from '../../tables/open.js';
import { splitTableOptions, startReading } from '../../tables/options.js';
import { type BadRow, NotATable, type Table } from '../../tables/table.js';
import type { AckSet } from './rows/ack-set.js';
import { mayPassOver, objectionTo } from './bystanders.js';
import type { ColumnOptions } from './rows/columns.js';
import type { Job } from './job.js';
import { classify, locate, namesIn, PANEL, PREMIUM, SCHEDULE, type TableKind } from './layouts/column-names.js';
import { type ParsedForms, readForm } from './layouts/main-form.js';
import { readPanel, readPremiums } from './layouts/other-tables.js';
import type { Parsed } from './rows/parsed-table.js';
import { type ParsedSchedule, readSchedule } from './layouts/schedule-sb.js';

/** What is noticed while a file is read. */
interface Notes {
  badRows: (BadRow & { kind: TableKind })[];
  warnings: { kind?: TableKind; text: string }[];
}

export interface FileContents extends Notes {
  /** A table that only resembles one of ours has the kind `other`, and a `refusal` that says what it lacks. */
  tables: { name: string; kind: TableKind; header: string[]; refusal?: string }[];
  schedules: ParsedSchedule[];
  premiums: Parsed[];
  panels: Parsed[];
}

export interface FormContents extends ParsedForms, Notes {
  /** The checksum of the ACK_IDs that were wanted. */
  readFor: number;
}

/** Calls `read` for each table in the file, with its kind and with options that take notes. */
function eachTable(
  job: Job,
  { badRows, warnings }: Notes,
  read: (table: Table, kind: TableKind, options: ColumnOptions) => Promise<void>,
): Promise<void> {
  const { mapping, premiumMapping, extra, skipBadRows } = job.settings;
  const known = [...namesIn(SCHEDULE, mapping), ...namesIn(PREMIUM, premiumMapping), ...namesIn(PANEL)];
  const kindOf = (table: Table): TableKind => {
    if (job.role !== 'premiums') return classify(table, mapping, premiumMapping);
    return locate(table, PREMIUM, premiumMapping).size > 0 ? 'premium' : 'other';
  };
  return blamingDamage(job.source, async () => {
    const onWarning = (text: string): void => void warnings.push({ text });
    for await (const table of tablesIn(job.source, { known, onBytes: job.onBytes, onWarning })) {
      const kind = kindOf(table);
      await read(table, kind, {
        ...startReading(job.settings).reading,
        extra,
        onWarning: (text) => void warnings.push({ kind, text }),
        ...(skipBadRows && { onBadRow: (row) => void badRows.push({ ...row, kind }) }),
      });
    }
  });
}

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

async function parseContents(job: Job): Promise<FileContents> {
  const { mapping, premiumMapping } = job.settings;
  const contents: FileContents = { tables: [], schedules: [], premiums: [], panels: [], badRows: [], warnings: [] };
  try {
    await eachTable(job, contents, async (table, kind, options) => {
      const { name, header } = table;
      const refusal = objectionTo(table, kind, job)?.message;
      contents.tables.push(refusal ? { name, header, kind: 'other', refusal } : { name, header, kind });
      if (refusal) return;
      if (kind === 'schedule') contents.schedules.push(await readSchedule(table, mapping, options));
      if (kind === 'premium') contents.premiums.push(await readPremiums(table, premiumMapping, options));
      if (kind === 'panel' && job.readsPanels) contents.panels.push(await readPanel(table, mapping, options));
    });
  } catch (error) {
    if (!(error instanceof NotATable) || !mayPassOver(job)) throw error;
    contents.tables.push({ name: job.name, kind: 'other', header: [], refusal: error.message });
  }
  return contents;
}

/** Reads everything in a file but its forms, which can only be read once every Schedule SB is known. */
export async function readContents(job: Job): Promise<FileContents> {
  const { mapping, premiumMapping, outcome, extra } = job.settings;
  const key = [mapping, premiumMapping, outcome, job.readsPanels];
  // The file's headers are cached by themselves, so that a model with other terms does not have it parsed again.
  const headersKey = ['headers', job.sha256, job.role, key];
  const headers = await job.cache?.get<string[]>(headersKey);
  const through = (known: string[], read: () => Promise<FileContents>): Promise<FileContents> =>
    cached(job, ['contents', ...key, relevant(extra, [...known, ...Object.keys(mapping)])], read);
  if (headers) return through(headers, () => parseContents(job));
  const contents = await parseContents(job);
  const found = contents.tables.flatMap(({ header }) => header);
  await job.cache?.set(headersKey, found);
  return through(found, async () => contents);
}

/** Reads the rows of a file's forms that have a Schedule SB. */
export async function readForms(job: Job, { tables }: FileContents, wanted: AckSet): Promise<FormContents> {
  const forms = tables.filter(({ kind }) => kind === 'form');
  const read = async (): Promise<FormContents> => {
    const contents: FormContents = { parts: [], passedOver: [], badRows: [], warnings: [], readFor: wanted.checksum };
    await eachTable(job, contents, async (table, kind, options) => {
      if (kind !== 'form' || !forms.some(({ name }) => name === table.name)) return;
      const { parts, passedOver } = await readForm(table, wanted, options);
      contents.parts.push(...parts);
      contents.passedOver.push(...passedOver);
    });
    return contents;
  };
  const serves = ({ passedOver, badRows, warnings, readFor }: FormContents): boolean => {
    for (const prints of passedOver) for (let i = 0; i < prints.length; i++) if (wanted.has(prints[i])) return false;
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
