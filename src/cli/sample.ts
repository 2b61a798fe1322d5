import { counted } from '../common/text.js';
import type { SampleOptions } from '../jobs/sample.js';
import { choice, command, type Flags, number, SEED_OPTION } from './options.js';
import { onProgress, show } from './output.js';

const MODE_HELP = 'rules of thumb, or draws from the published equation (default: mixed)';

export const sampleCommand = command(
  'sample',
  "write synthetic filings in DOL's layout",
  'pencon sample --out sample --plans 24000',
)
  .requiredOption('--out <dir>', 'the folder for the files')
  .option('--plans <n>', 'plans in each year (default: 1000)', number)
  .option('--finances <file>', "also write a made-up table of the sponsors' finances, as CSV, for --merge")
  .option(...SEED_OPTION)
  .addOption(choice('--mode <mode>', MODE_HELP, ['mixed', 'published']))
  .action(async ({ json, ...options }: Flags<SampleOptions>) => {
    const result = await (await import('../jobs/sample.js')).sample({ ...options, onProgress });
    const size = `for about ${counted(result.plans, 'plan')} a year`;
    const finances = options.finances ? `\nMade-up finances of their sponsors: ${options.finances}` : '';
    const written = `Wrote ${counted(result.files.length, 'synthetic file')} to ${options.out}`;
    show(result, json, () => `${written}, ${size}.${finances}`);
  });
