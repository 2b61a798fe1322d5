import { counted, wholeNumber } from '../common/text.js';
import { exclusionCounts } from '../filings/panel/exclusions.js';
import type { Reading } from '../filings/load-panel.js';
import { countCell } from './cells.js';
import type { ReportBlock, Report, Section } from './document.js';

/** What every stored result says of how it was made. */
export interface Provenance {
  formatVersion: 1;
  /** The version of pencon. */
  version: string;
  /** Gives the same result again, once `--out` is added. */
  command: string;
  /** Every option in force, defaults included. */
  options: Record<string, string | number | boolean>;
  warnings: string[];
}

export function shellWord(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

/** The report as it is stored in a folder: its one block of code, the command that reproduces it, names that folder. */
export function storedIn(folder: string, report: Report): Report {
  const complete = (block: ReportBlock): ReportBlock =>
    typeof block === 'object' && block.kind === 'code'
      ? { ...block, text: `${block.text} --out ${shellWord(folder)}` }
      : block;
  return {
    ...report,
    sections: report.sections.map((section) => ({ ...section, blocks: section.blocks.map(complete) })),
  };
}

function readingBlocks({ filings, checks, inputs }: Reading): ReportBlock[] {
  const checked = Object.entries({ line36: 'Line 36 is line 34 less line 35', line37: 'Line 37 is line 19c' }).flatMap(
    ([line, rule]) => {
      const check = checks?.[line as keyof typeof checks];
      return check?.checked
        ? `${rule} in ${wholeNumber(check.checked - check.failed)} of ${counted(check.checked, 'filing')}.`
        : [];
    },
  );
  const downloads = inputs.flatMap(({ name, download }) =>
    download ? `${name}: from ${download.url}, on ${download.retrievedAt.slice(0, 10)}.` : [],
  );
  return [
    {
      kind: 'table',
      id: 'exclusions',
      title: 'Filings read, excluded and kept',
      note: ['A filing counts under the first reason that applies.', ...checked].join(' '),
      columns: ['Step', 'Filings'],
      rows: [
        ['Read', countCell(filings.read)],
        ...exclusionCounts(filings).map(([label, count]) => [label, countCell(count)]),
        ['Kept', countCell(filings.kept)],
      ],
    },
    {
      kind: 'table',
      id: 'inputs',
      title: 'Inputs',
      columns: ['File', 'Holds', 'Bytes', 'SHA-256'],
      rows: inputs.map(({ name, kind, bytes, sha256 }) => [name, kind, countCell(bytes), sha256]),
    },
    ...(downloads.length > 0 ? [{ kind: 'list' as const, items: downloads }] : []),
  ];
}

/** The sections that end every report. `assumptions` are further settings, by name. */
export function closingSections(result: Provenance, reading?: Reading, assumptions: object = {}): Section[] {
  const flat = (settings: object, prefix: string): string[][] =>
    Object.entries(settings).flatMap(([name, value]) =>
      typeof value === 'object' && value !== null && !Array.isArray(value)
        ? flat(value, `${prefix}${name}.`)
        : [[prefix + name, String(value)]],
    );
  return [
    {
      title: 'Warnings',
      blocks: [result.warnings.length > 0 ? { kind: 'list', items: result.warnings } : 'There are none.'],
    },
    ...(reading ? [{ title: 'What was read', blocks: readingBlocks(reading) }] : []),
    {
      title: 'To reproduce this',
      blocks: [
        `Made by pencon ${result.version}. The same inputs and this command give the same bytes.`,
        { kind: 'code', text: result.command },
        {
          kind: 'table',
          id: 'options',
          title: 'Options',
          columns: ['Option', 'Value'],
          rows: [...flat(result.options, ''), ...flat(assumptions, '')],
        },
      ],
    },
  ];
}
