import type { ReversionOptions } from '../jobs/reversion.js';
import { command, type Flags, fraction, number, SEED_OPTION, WORKERS_OPTION } from './options.js';
import { onProgress, reportText, show } from './output.js';

export const reversionCommand = command(
  'reversion',
  'study the tax on reversions with an optimizing sponsor',
  'pencon reversion --out reversion',
  'pencon reversion --out mine --excise-tax 10% --trigger 130% --equity-share 40%',
)
  .requiredOption('--out <dir>', 'the folder for the report, results and rule')
  .option('--excise-tax <rate>', 'of your own policy (default: 20%)', fraction)
  .option('--trigger <ratio>', 'the funded ratio that its reversions must leave (default: 120%)', fraction)
  .option('--transfer <share>', 'of its reversions that goes to participants (default: 0)', fraction)
  .option('--equity-share <share>', 'of the portfolio (default: 60%)', fraction)
  .option('--federal-tax <rate>', 'on corporate income (default: 35%)', fraction)
  .option('--assumptions <file>', 'a JSON file of assumptions')
  .option('--earlier-readings', "read two of the paper's open points the other way")
  .option('--paths <n>', '(default: 10000)', number)
  .option(...SEED_OPTION)
  .option(...WORKERS_OPTION)
  .action(async ({ json, ...options }: Flags<ReversionOptions & { out: string }>) => {
    const result = await (await import('../jobs/reversion.js')).reversion({ ...options, onProgress });
    const { reversionFinding } = await import('../report/reversion/finding.js');
    show(result, json, () => reportText(reversionFinding(result), options.out));
  });
