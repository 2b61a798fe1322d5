// Writes the reports under reports/. With --check, fails if one is stale instead.
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isDeepStrictEqual } from 'node:util';
import { reversion, run, simulate } from 'pencon';

const reports = fileURLToPath(new URL('../reports', import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), 'reports-'));
process.chdir(scratch);

const makers = {
  sample: (out) => run([], { out }),
  simulation: (out) =>
    simulate('sample/panel.csv', { rule: 'sample/rules/preferred.json', targets: ['1.5bn', '2bn', '3bn'], out }),
  reversion: (out) => reversion({ out }),
};

/** Only rounded figures are kept, so that the last digit of a sum cannot make a report stale. */
const keptFiles = (folder) => [
  'report.html',
  'report.md',
  ...readdirSync(join(folder, 'figures'))
    .sort()
    .map((name) => join('figures', name)),
];
const contents = (folder) => keptFiles(folder).map((file) => [file, readFileSync(join(folder, file), 'utf8')]);

try {
  for (const [name, make] of Object.entries(makers)) {
    await make(name);
    if (!process.argv.includes('--check')) {
      rmSync(join(reports, name), { recursive: true, force: true });
      for (const file of keptFiles(name)) cpSync(join(name, file), join(reports, name, file));
    } else if (!isDeepStrictEqual(contents(name), contents(join(reports, name))))
      throw new Error(`reports/${name} is stale. Run: npm run reports`);
    console.log(`Made the ${name} report`);
  }
} finally {
  process.chdir(reports);
  rmSync(scratch, { recursive: true });
}
