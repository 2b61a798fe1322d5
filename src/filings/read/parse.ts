import { InputError } from '../../common/errors.js';
import type { Outcome } from '../../pension/panel.js';
import { isDolName } from '../../tables/containers/folder.js';
import { blamingDamage, tablesIn } from '../../tables/open.js';
import { startReading, type TableOptions } from '../../tables/options.js';
import { type BadRow, NotATable, type Table } from '../../tables/table.js';
import type { InputFile } from './input-files.js';
import {
  classify,
  locate,
  type Mapping,
  namesIn,
  PANEL,
  PREMIUM,
  SCHEDULE,
  type TableKind,
} from './layouts/column-names.js';
import { type ParsedForms, readForm } from './layouts/main-form.js';
import { objectionToPanel, objectionToPremiums, readPanel, readPremiums } from './layouts/other-tables.js';
import {
  isDolSchedule,
  missingLines,
  missingLinesError,
  type ParsedSchedule,
  readSchedule,
} from './layouts/schedule-sb.js';
import type { AckSet } from './rows/ack-set.js';
import type { ColumnOptions } from './rows/columns.js';
import type { Parsed } from './rows/parsed-table.js';

/** Everything that can change what is read from a file. */
export interface ParseSettings extends TableOptions {
  mapping: Mapping;
  premiumMapping: Mapping;
  outcome: Outcome;
  /** Further columns to carry into the panel. */
  extra: readonly string[];
}

/** One input file, and all that is needed to read it. */
export interface Job extends InputFile {
  sha256: string;
  settings: ParseSettings;
  /** Whether a prepared panel is parsed, or only recognised. */
  readsPanels: boolean;
  /** A function cannot go to another thread, so it is given only where there is one thread. */
  onBytes?(count: number): void;
}

/** What is noticed while a file is read. */
export interface Notes {
  badRows: (BadRow & { kind: TableKind })[];
  warnings: { kind?: TableKind; text: string }[];
}

export interface FileContents extends Notes, Pick<ParseSettings, 'extra'> {
  /** A table that only resembles one of ours has the kind `other`, and a `refusal` that says what it lacks. */
  tables: { name: string; kind: TableKind; header: string[]; refusal?: string }[];
  schedules: ParsedSchedule[];
  premiums: Parsed[];
  panels: Parsed[];
}

/** A file, with the tables in it that are forms. */
export interface FormJob extends Job {
  forms: FileContents['tables'];
}

export interface FormContents extends ParsedForms, Notes {
  /** The checksum of the ACK_IDs that were wanted. */
  readFor: number;
}

/** A table of plans that lacks this many needed columns is taken to be about something else. */
const UNRELATED = 3;

/** Why a table cannot be read as what it seems to be. If it is plainly meant as that, the refusal is thrown. */
function bystanderObjection(table: Table, kind: TableKind, { settings, role }: Job): InputError | undefined {
  const { mapping, premiumMapping, outcome } = settings;
  if (kind === 'panel') return objectionToPanel(table, mapping);
  if (kind === 'form' && !locate(table, { ack_id: [] }).has('ack_id'))
    return new InputError(`${table.name} has no column "ACK_ID". A form is joined to its Schedule SB by it: add it.`);
  if (kind === 'premium') {
    const objection = objectionToPremiums(table, premiumMapping);
    if (objection && role === 'premiums') throw objection;
    return objection;
  }
  const missing = kind === 'schedule' ? missingLines(table, mapping, outcome) : [];
  if (missing.length === 0) return undefined;
  const refusal = missingLinesError(table, mapping, missing);
  if (isDolSchedule(table) || missing.length < UNRELATED) throw refusal;
  return refusal;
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
export async function parseContents(_: undefined, job: Job): Promise<FileContents> {
  const { mapping, premiumMapping, extra } = job.settings;
  const contents: FileContents = {
    extra,
    tables: [],
    schedules: [],
    premiums: [],
    panels: [],
    badRows: [],
    warnings: [],
  };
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
    // A file that was only found may be passed over. One of DOL's may not, since its year would be lost.
    if (!(error instanceof NotATable) || job.role !== 'found' || isDolName(job.name)) throw error;
    contents.tables.push({ name: job.name, kind: 'other', header: [], refusal: error.message });
  }
  return contents;
}

/** Parses the wanted rows of a file's forms. */
export async function parseForms(wanted: AckSet, job: FormJob): Promise<FormContents> {
  const contents: FormContents = { parts: [], passedOver: [], badRows: [], warnings: [], readFor: wanted.checksum };
  await eachTable(job, contents, async (table, kind, options) => {
    if (kind !== 'form' || !job.forms.some(({ name }) => name === table.name)) return;
    const { parts, passedOver } = await readForm(table, wanted, options);
    contents.parts.push(...parts);
    contents.passedOver.push(...passedOver);
  });
  return contents;
}

export const CONTENTS_WORK = { module: import.meta.url, run: parseContents };
export const FORMS_WORK = { module: import.meta.url, run: parseForms };
