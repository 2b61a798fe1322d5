import { money, percent } from '../common/quantities.js';
import { badRowsIn } from '../jobs/bad-rows.js';
import type { SimulateOptions } from '../jobs/simulate.js';
import { planFinding, planText } from '../report/plan/wording.js';
import { simulationFinding } from '../report/simulation/finding.js';
import { aligned } from '../report/terminal.js';
import {
  amounts,
  calibrationOption,
  command,
  type Flags,
  fraction,
  listOf,
  modeOption,
  number,
  numberOrNone,
  ruleList,
  SEED_OPTION,
  withLoadOptions,
  WORKERS_OPTION,
} from './options.js';
import { onProgress, reportText, show, tellBadRows } from './output.js';

export const ASSUMPTIONS_OPTION = [
  '--assumptions <file>',
  "a JSON file of assumptions, or pang-warshawsky for that paper's values",
] as const;

export const ALL_PLANS_OPTION = [
  '--all-plans',
  'follow every plan (default: above 5,000, the large ones and a weighted sample of the rest)',
] as const;

export const simulateCommand = command(
  'simulate',
  'project plans through economic scenarios',
  'pencon simulate results/panel.csv --rule results/rules/preferred.json --out outlook',
  'pencon simulate results/panel.csv --rule minimum --regime ppa,erisa-1974,friedman --out laws',
)
  .argument('<panel...>', 'a panel, or filings')
  .requiredOption('--rule <rules>', 'rule files, or published, tree or minimum', ruleList)
  .requiredOption('--out <dir>', 'the folder for the report and results')
  .option(
    '--targets <amounts>',
    'lasting totals to calibrate the rule to, typical, or actual for the first year as paid',
    amounts,
  )
  .addOption(calibrationOption())
  .option(
    '--regime <names>',
    'ppa, ppa-2020, erisa-1974, obra-1987, pbgc-1987 or friedman (default: ppa)',
    listOf(String),
  )
  .option('--steel <column>', "a column that is 1 for the plans under obra-1987's steel rule")
  .option('--vrp-rates <rates>', "variable-premium rates, such as 3%,5.2% (default: the law's)", listOf(fraction))
  .option(
    '--vrp-cap <dollars>',
    "the first year's cap per participant, or none (default: the law's)",
    numberOrNone(Infinity),
  )
  .option('--year <year>', 'the plan year to start from (default: the latest that looks complete)', number)
  .option('--horizon <n>', 'the number of years to project (default: 10)', number)
  .option('--years <n>', 'the older name of --horizon', number)
  .option('--scenarios <n>', 'the number of scenarios (default: 500)', number)
  .option('--scenario-file <file>', 'a table of your own paths')
  .option(...ASSUMPTIONS_OPTION)
  .addOption(modeOption())
  .option('--common-shock <sd>', "the size of the yearly shock to all sponsors' draws (default: the rule's)", fraction)
  .option(...ALL_PLANS_OPTION)
  .option(...SEED_OPTION)
  .option(...WORKERS_OPTION)
  .action(async (panel: string[], { json, ...options }: Flags<SimulateOptions & { out: string }>) => {
    const result = await (await import('../jobs/simulate.js')).simulate(panel, { ...options, onProgress });
    const rows = result.runs.map(({ label, totals: { contributions, premiums, claims, fundedRatio } }) => [
      label,
      ...[contributions, premiums, claims].map((figure) => money(figure!.mean)),
      fundedRatio ? percent(fundedRatio.mean) : '-',
    ]);
    show(result, json, () =>
      [
        result.plan
          ? planText(result.plan)
          : aligned([['Run', 'Contributions', 'Premiums', 'Claims', 'Funded at end'], ...rows]),
        reportText(result.plan ? planFinding(result.plan) : simulationFinding(result), options.out, result.synthetic),
      ].join('\n\n'),
    );
    tellBadRows(result.badRows, badRowsIn(options.out));
  });

withLoadOptions(simulateCommand);
