import { money } from '../common/quantities.js';
import { counted } from '../common/text.js';
import type { CalibrateOptions } from '../jobs/calibrate.js';
import { calibrationOption, choice, command, type Flags, number, withLoadOptions } from './options.js';
import { onProgress, show } from './output.js';

export const calibrateCommand = command(
  'calibrate',
  'move a rule to another target, without refitting',
  'pencon calibrate results/rules/preferred.json results/panel.csv --target actual --out rule.json',
  'pencon calibrate published panel.csv --target 2000 --per participant --out rule.json',
)
  .argument('<rule>', 'a rule file, or published')
  .argument('<panel...>', 'a panel, or filings')
  .requiredOption(
    '--target <amount>',
    "such as 35bn, actual for what the plans paid, or typical for an ordinary year's",
  )
  .addOption(calibrationOption())
  .requiredOption('--out <file>', 'the new rule file')
  .addOption(choice('--per <unit>', 'what the target is for (default: total)', ['total', 'plan', 'participant']))
  .option('--year <year>', 'the plan year to calibrate on (default: the latest that looks complete)', number)
  .action(async (rule: string, panel: string[], { json, ...options }: Flags<CalibrateOptions>) => {
    const result = await (await import('../jobs/calibrate.js')).calibrate(rule, panel, { ...options, onProgress });
    const plans = counted(result.plans, result.synthetic ? 'synthetic plan' : 'plan');
    const {
      rule: { name },
      aggregate,
      target,
      year,
    } = result;
    const settling =
      money(aggregate) === money(target) ? '' : `, and settles at ${money(target)} as it is fed its own payments`;
    show(
      result,
      json,
      () => `The rule "${name}" now gives ${money(aggregate)} for ${plans} of ${year}${settling}. Rule: ${options.out}`,
    );
  });

withLoadOptions(calibrateCommand);
