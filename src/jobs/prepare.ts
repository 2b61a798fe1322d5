import type { ColumnTable } from 'arquero';
import { asText } from '../common/column.js';
import { mapValues } from '../common/columns.js';
import { refuseUnknownOptions } from '../common/text.js';
import { loadPanel, type Reading, readingOf } from '../filings/load-panel.js';
import { type LoadOptions, splitLoadOptions } from '../filings/options.js';
import type { TableSources } from '../filings/read/in-memory.js';
import type { Panel } from '../pension/panel.js';
import { PANEL_LABELS } from '../report/fit/panel-labels.js';
import { checkOutputs } from '../tables/output.js';
import { checkTablePath, lostInText, tableFile } from '../tables/write.js';
import { writeOutput } from './bad-rows.js';

export interface PrepareOptions extends LoadOptions {
  /** Where to write the panel: `.csv`, `.parquet`, `.dta` or `.arrow`. Skipped rows go beside it. Default: nowhere. */
  out?: string;
}

export interface PrepareResult extends Reading {
  /** An Arquero table. A missing number is NaN, and a date is text in ISO form. */
  panel: ColumnTable;
  warnings: string[];
}

/** `prepare` with the panel as plain columns, which spares the command line the time that Arquero takes to load. */
export async function prepareColumns(
  inputs: TableSources,
  options: PrepareOptions = {},
): Promise<Omit<PrepareResult, 'panel'> & { panel: Panel }> {
  const [load, { out, ...others }] = splitLoadOptions(options);
  refuseUnknownOptions('prepare', others);
  if (out !== undefined) {
    checkOutputs([out], [inputs].flat());
    checkTablePath(out);
  }
  const loaded = await loadPanel(inputs, load);
  const { panel, badRows, warnings } = loaded;
  if (out !== undefined) {
    const file = tableFile(out, panel.columns, { labels: PANEL_LABELS });
    warnings.push(...lostInText(out, panel.columns), ...(await writeOutput(file, badRows, loaded.sources, 'prepare')));
  }
  return { ...readingOf(loaded), panel, warnings };
}

/** Reads filings, from files or folders, into a panel with one row for each plan and year. */
export async function prepare(inputs: TableSources, options?: PrepareOptions): Promise<PrepareResult> {
  const [result, { table }] = await Promise.all([prepareColumns(inputs, options), import('arquero')]);
  const values = mapValues(result.panel.columns, (column) => (column.kind === 'date' ? asText(column) : column.values));
  return { ...result, panel: table(values) };
}
