import type { ColumnTable } from 'arquero';
import { InputError } from '../common/errors.js';
import { quote, refuseUnknownOptions } from '../common/text.js';
import { loadPanel, type Reading, readingOf } from '../filings/load-panel.js';
import { type LoadOptions, splitLoadOptions } from '../filings/options.js';
import type { Panel } from '../pension/panel.js';
import type { Source } from '../tables/containers/bytes.js';
import { toCsv } from '../tables/formats/csv/write.js';
import { checkOutputs, writeFiles } from '../tables/output.js';
import { badRowsBeside, badRowsFile } from './bad-rows.js';

export interface PrepareOptions extends LoadOptions {
  /** Where to write the panel: `.csv` or `.arrow`. Skipped rows go beside it. Default: nowhere. */
  out?: string;
}

export interface PrepareResult extends Reading {
  /** An Arquero table. A missing number is NaN. */
  panel: ColumnTable;
  warnings: string[];
}

/** `prepare` with the panel as plain columns, which spares the command line the time that Arquero takes to load. */
export async function prepareColumns(
  inputs: Source | readonly Source[],
  options: PrepareOptions = {},
): Promise<Omit<PrepareResult, 'panel'> & { panel: Panel }> {
  const [load, { out, ...others }] = splitLoadOptions(options);
  refuseUnknownOptions('prepare', others);
  if (out !== undefined) {
    checkOutputs([out], [inputs].flat());
    if (!/\.(csv|arrow|feather)$/i.test(out))
      throw new InputError(`--out is ${quote(out)}; the panel's file must end in .csv or .arrow.`);
  }
  const loaded = await loadPanel(inputs, load);
  const { panel, badRows, warnings } = loaded;
  if (out !== undefined) {
    const content = /\.csv$/i.test(out) ? toCsv(panel) : (await import('../tables/formats/arrow.js')).toArrow(panel);
    await writeFiles([{ path: out, content }, ...badRowsFile(badRowsBeside(out), badRows)], loaded.sources);
  }
  return { ...readingOf(loaded), panel, warnings };
}

/** Reads filings, from files or folders, into a panel with one row for each plan and year. */
export async function prepare(inputs: Source | readonly Source[], options?: PrepareOptions): Promise<PrepareResult> {
  const [result, { table }] = await Promise.all([prepareColumns(inputs, options), import('arquero')]);
  return { ...result, panel: table(result.panel) };
}
