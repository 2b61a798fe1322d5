// Freezes what a release promises: npm run compat:record -- [NAME] [FOLDER]. FOLDER is a built checkout of the release,
// by default this one, and NAME is by default its version.
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { fieldsOf } from './fields.js';
import { commandsIn, flagsIn } from './flags.js';
import { printTypes } from './print-types.js';
import { RELEASES, ROOT } from './releases.js';
import { commandLine } from './session.js';
import { storeFiles } from './stored.js';

/** The commands whose results are recorded. A line is left out if the release lacks its command or one of its flags. */
const SESSION = [
  'sample --plans 120 --out filings',
  'download --years 2019 --base-url SERVER --out zips',
  'prepare filings --out panel.csv',
  'run filings --bootstrap 40 --out results',
  'fit panel.csv --formula excess_ratio~tnc_excess --effects --test tnc_excess --against excess_ratio~1 --normality --out fitted.csv',
  'fit panel.csv --formula excess_ratio~tnc_excess --formula excess_ratio~tnc_excess+(1|plan) --common-rows',
  'calibrate published panel.csv --target 1bn --out calibrated.json',
  'predict calibrated.json panel.csv --out projections.csv',
  'calibrate results/rules/dynamic.json panel.csv --target typical --calibration lasting --out lasting.json',
  'simulate panel.csv --rule tree --scenarios 4 --years 2 --out outlook',
  'simulate panel.csv --rule tree,minimum --regime ppa,obra-1987 --scenarios 4 --years 2 --out contrasts',
  'simulate panel.csv --where ein==890000050&plan_number==1 --rule results/rules/dynamic.json --scenarios 4 --years 2 --out alone',
  'backtest panel.csv --plan-years 2018-2019 --horizon 1 --out back',
  'backtest panel.csv --plan-years 2018-2019 --rule results/rules/dynamic.json --scenarios 4 --out chain',
  'reversion --paths 100 --excise-tax 0.3 --out reversions',
];

const root = resolve(process.argv[3] ?? ROOT);
const name = process.argv[2] ?? JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')).version;
const target = join(RELEASES, name);
if (existsSync(target)) {
  console.error(`${name} has a record, and a record never changes. Raise the version, or give another name.`);
  process.exit(2);
}

/** JSON with each innermost list or object on one line. */
const toText = (value) =>
  `${JSON.stringify(value, null, 1).replace(/[[{]\n(.*[^[{\n]\n)*? *[\]}]/g, (all) => all.replace(/\n */g, ' '))}\n`;

const folder = mkdtempSync(join(tmpdir(), 'pencon-record-'));
try {
  const [pencon, draft] = [commandLine(root, folder), join(folder, 'record')];
  process.env.PENCON_CACHE = join(folder, 'cache');
  const [flags, fields] = [{}, {}];
  for (const command of commandsIn(await pencon('--help'))) flags[command] = flagsIn(await pencon(`${command} --help`));
  const has = (command, flag) => flags[command]?.some((one) => one.split(' ')[0] === flag);
  for (const line of SESSION) {
    const [command, ...words] = line.split(' ');
    if (words.every((word) => !word.startsWith('--') || has(command, word)))
      fields[line] = await fieldsOf(pencon, folder, line);
  }
  const untried = Object.keys(flags).filter((command) => !SESSION.some((line) => line.startsWith(`${command} `)));
  if (untried.length > 0) throw new Error(`Add a line for ${untried.join(' and ')} to SESSION in ${import.meta.url}.`);

  mkdirSync(draft);
  const library = await import(pathToFileURL(join(root, 'dist/src/index.js')));
  const answers = await storeFiles({ pencon, library, has }, folder, join(draft, 'stored'));
  for (const [file, value] of Object.entries({ flags, fields, answers }))
    writeFileSync(join(draft, `${file}.json`), toText(value));
  writeFileSync(join(draft, 'types.d.ts'), printTypes(root));
  cpSync(join(ROOT, 'test/compat/program.ts'), join(draft, 'program.ts'));
  cpSync(draft, target, { recursive: true });
  console.log(`Recorded ${target}.`);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
