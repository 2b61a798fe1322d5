import { blamingDamage, tablesIn } from '../../tables/open.js';
import { startReading } from '../../tables/options.js';
import { type BadRow, NotATable, type Table } from '../../tables/table.js';
import { mayPassOver, bystanderObjection } from './bystanders.js';
import type { Job } from './job.js';
import { classify, locate, namesIn, PANEL, PREMIUM, SCHEDULE, type TableKind } from './layouts/column-names.js';
import { type ParsedForms, readForm } from './layouts/main-form.js';
import { readPanel, readPremiums } from './layouts/other-tables.js';
import { type ParsedSchedule, readSchedule } from './layouts/schedule-sb.js';
import type { AckSet } from './rows/ack-set.js';
import type { ColumnOptions } from './rows/columns.js';
import type { Parsed } from './rows/parsed-table.js';

/** What is noticed while a file is read. */
export interface Notes {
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

/** Parses everything in a file but its forms, which can only be read once every Schedule SB is known. */
export async function parseContents(job: Job): Promise<FileContents> {
  const { mapping, premiumMapping } = job.settings;
  const contents: FileContents = { tables: [], schedules: [], premiums: [], panels: [], badRows: [], warnings: [] };
  try {
    await eachTable(job, contents, async (table, kind, options) => {
      const { name, header } = table;
      const refusal = bystanderObjection(table, kind, job)?.message;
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

/** Parses the wanted rows of a file's forms, which are the tables with these names. */
export async function parseForms(job: Job, names: readonly string[], wanted: AckSet): Promise<FormContents> {
  const contents: FormContents = { parts: [], passedOver: [], badRows: [], warnings: [], readFor: wanted.checksum };
  await eachTable(job, contents, async (table, kind, options) => {
    if (kind !== 'form' || !names.includes(table.name)) return;
    const { parts, passedOver } = await readForm(table, wanted, options);
    contents.parts.push(...parts);
    contents.passedOver.push(...passedOver);
  });
  return contents;
}
