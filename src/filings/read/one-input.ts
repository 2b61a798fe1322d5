import { blamingDamage, tablesIn } from '../../tables/open.js';
import type { DecimalMark } from '../../tables/cells/numbers.js';
import type { ReadOptions } from '../../tables/read.js';
import type { BadRow, Table } from '../../tables/table.js';
import type { AckSet } from './ack-set.js';
import type { Cache } from './cache.js';
import type { InputFile } from './input-files.js';
import { type ParsedForms, readForm } from './main-form.js';
import { classify, locate, type Mapping, namesIn, PANEL, PREMIUM, SCHEDULE, type TableKind } from './layouts.js';
import { type Parsed, parseTable, requireColumns } from './parsed-table.js';
import { type ParsedSchedule, readSchedule } from './schedule-sb.js';

/** Everything that can change what is read from a file. */
export interface ParseSettings {
  mapping: Mapping;
  premiumMapping: Mapping;
  /** Further columns to carry into the panel. */
  extra: readonly string[];
  decimal?: DecimalMark;
  skipBadRows: boolean;
}

export interface Job extends InputFile {
  sha256: string;
  settings: ParseSettings;
  cache?: Cache;
  onBytes(count: number): void;
}

export interface FileContents {
  tables: { name: string; kind: TableKind; header: string[] }[];
  schedules: ParsedSchedule[];
  premiums: Parsed[];
  panels: Parsed[];
  badRows: (BadRow & { kind: TableKind })[];
}

export interface FormContents extends ParsedForms {
  badRows: FileContents['badRows'];
}

/** Calls `read` for each table in the file, with its kind and with options that gather its bad rows. */
function eachTable(
  job: Job,
  badRows: FileContents['badRows'],
  read: (table: Table, kind: TableKind, options: ReadOptions) => Promise<void>,
): Promise<void> {
  const { mapping, premiumMapping, decimal, skipBadRows } = job.settings;
  const known = [...namesIn(SCHEDULE, mapping), ...namesIn(PREMIUM, premiumMapping), ...namesIn(PANEL)];
  return blamingDamage(job.source, async () => {
    for await (const table of tablesIn(job.source, { known, onBytes: job.onBytes })) {
      const isPremium = job.role === 'premiums' && locate(table, PREMIUM, premiumMapping).size > 0;
      const kind = isPremium ? 'premium' : job.role === 'premiums' ? 'other' : classify(table, mapping, premiumMapping);
      await read(table, kind, {
        decimal,
        ...(skipBadRows && { onBadRow: (row) => void badRows.push({ ...row, kind }) }),
      });
    }
  });
}

/** Reads through the cache. The same bytes may have had another path then, so the names in the result are renewed. */
async function cached<T extends object>(
  job: Job,
  step: string,
  read: () => Promise<T>,
  serves: (result: T) => boolean = () => true,
): Promise<T> {
  const key = [step, job.sha256, job.role === 'premiums', step === 'forms' ? job.settings.skipBadRows : job.settings];
  const hit = await job.cache?.get<{ name: string; result: T }>(key);
  if (hit && serves(hit.result)) {
    for (const item of Object.values(hit.result).flat()) {
      for (const field of ['name', 'file'].filter((one) => one in item))
        item[field] = job.name + item[field].slice(hit.name.length);
    }
    return hit.result;
  }
  const result = await read();
  await job.cache?.set(key, { name: job.name, result });
  return result;
}

/** Reads everything in a file but its forms, which can only be read once every Schedule SB is known. */
export function readContents(job: Job): Promise<FileContents> {
  const { mapping, premiumMapping, extra } = job.settings;
  return cached(job, 'contents', async () => {
    const contents: FileContents = { tables: [], schedules: [], premiums: [], panels: [], badRows: [] };
    await eachTable(job, contents.badRows, async (table, kind, options) => {
      contents.tables.push({ name: table.name, kind, header: table.header });
      if (kind === 'schedule') contents.schedules.push(await readSchedule(table, mapping, { ...options, extra }));
      if (kind === 'premium') {
        const located = locate(table, PREMIUM, premiumMapping);
        requireColumns(
          table,
          located,
          ['ein', 'plan_number', 'plan_year', 'vbl', ...Object.keys(premiumMapping)],
          '--premium-map',
        );
        contents.premiums.push(await parseTable(table, located, options));
      }
      if (kind === 'panel') {
        const located = locate(table, PANEL, mapping);
        requireColumns(table, located, ['ein', 'plan_number', 'plan_year', 'contribution'], '--map');
        contents.panels.push(await parseTable(table, located, { ...options, extra }));
      }
    });
    return contents;
  });
}

export function readForms(job: Job, wanted: AckSet): Promise<FormContents> {
  const read = async (): Promise<FormContents> => {
    const contents: FormContents = { parts: [], passedOver: [], badRows: [] };
    await eachTable(job, contents.badRows, async (table, kind, options) => {
      if (kind !== 'form') return;
      const { parts, passedOver } = await readForm(table, wanted, options);
      contents.parts.push(...parts);
      contents.passedOver.push(...passedOver);
    });
    return contents;
  };
  const hasEveryWantedRow = ({ passedOver, badRows }: FormContents): boolean => {
    for (const prints of passedOver) for (let i = 0; i < prints.length; i++) if (wanted.has(prints[i])) return false;
    // Which bad rows are met depends on which rows are wanted, so a result that has any is not reused.
    return badRows.length === 0;
  };
  return cached(job, 'forms', read, hasEveryWantedRow).then((contents) => ({ ...contents, passedOver: [] }));
}
