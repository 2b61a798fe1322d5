import { pickRows } from '../../common/columns.js';
import { InputError } from '../../common/errors.js';
import { counted } from '../../common/text.js';
import { staleFacts } from '../../pension/facts.js';
import { toFrame } from '../../stats/frame.js';
import { type BuildSettings, type Built, refuseEmpty } from './from-filings.js';
import type { Collected } from '../read/all-inputs.js';
import { completePanel } from './derived-columns.js';
import { noExclusions } from './exclusions.js';
import { latestFilings } from './amendments.js';
import { numbers, stack } from '../read/parsed-table.js';

const NEVER_MISSING: [string, string, (value: number) => boolean][] = [
  ['vbl', 'a positive number', (value) => value > 0],
  ['mrcc', 'zero or more', (value) => value >= 0],
  ['excess_ratio', 'zero or more', (value) => value >= 0],
  ['contribution', 'a number', Number.isFinite],
];

/** Takes prepared panels as they are, deriving only the columns that they lack. */
export function adoptPanel({ panels, badRows }: Collected, settings: BuildSettings): Built {
  const all = stack(panels);
  for (const [name, need, isValid] of NEVER_MISSING) {
    const values = numbers(all, name);
    const row = values.findIndex((value) => !isValid(value));
    if (row < 0) continue;
    const value = Number.isNaN(values[row]) ? 'is empty' : `is ${values[row]}`;
    throw new InputError(
      `${all.where(row)}, column "${name}": the value ${value}, and must be ${need}. Correct or remove the row.`,
    );
  }
  const latest = latestFilings(all);
  const rows = latest.rows.filter((row) => settings.years?.includes(all.columns.plan_year[row] as number) ?? true);
  const excluded = {
    ...noExclusions(),
    badRow: badRows.length,
    superseded: latest.superseded,
    outsideYears: latest.rows.length - rows.length,
  };
  const filings = { read: all.length - latest.repeated + badRows.length, kept: rows.length, excluded };
  refuseEmpty(filings, panels[0].name);

  const columns = pickRows(all.columns, rows);
  const warnings = staleFacts(toFrame(columns));
  if (latest.repeated > 0)
    warnings.push(`${counted(latest.repeated, 'row')} appeared in more than one input, and counted once.`);
  return { panel: completePanel(columns, settings.extra, settings), filings, warnings };
}
