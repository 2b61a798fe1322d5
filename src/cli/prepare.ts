import { badRowsBeside } from '../jobs/bad-rows.js';
import type { PrepareOptions } from '../jobs/prepare.js';
import { titled } from '../report/document.js';
import { filingsText } from '../report/terminal.js';
import { command, type Flags, withLoadOptions, YEARS_OPTION } from './options.js';
import { onProgress, show, tellBadRows } from './output.js';

export const prepareCommand = command(
  'prepare',
  'turn filings into a panel',
  'pencon prepare filings --out panel.csv --premiums premiums.csv',
  'pencon prepare filings --out large.dta --merge finances.csv --where "participants >= 100"',
)
  .argument('<inputs...>', 'files or folders')
  .requiredOption('--out <file>', 'the panel: .csv or .arrow')
  .option(...YEARS_OPTION)
  .action(async (inputs: string[], { json, ...options }: Flags<PrepareOptions & { out: string }>) => {
    const { prepareColumns } = await import('../jobs/prepare.js');
    const { panel: _, ...result } = await prepareColumns(inputs, { ...options, onProgress });
    show(result, json, () => `${filingsText(result.filings)}\n\n${titled('Panel', result.synthetic)}: ${options.out}`);
    tellBadRows(result.badRows, badRowsBeside(options.out));
  });

withLoadOptions(prepareCommand);
