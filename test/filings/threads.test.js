import { appendFileSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
// Threads load the built files, so this test does too.
import { InputError } from '../../dist/src/common/errors.js';
import { loadPanel } from '../../dist/src/filings/load-panel.js';
import { sample } from '../../dist/src/jobs/sample.js';
import { newFile, newFolder } from '../helpers.js';

test('files parsed on threads give the panel, the counts and the errors that one thread gives', async () => {
  const folder = newFolder();
  await sample({ out: folder, plans: 40 });
  const load = (workers, options) =>
    loadPanel([join(folder, schedule), folder], { cache: false, ...options }, { workers });
  const outcome = ({ panel, filings, warnings, badRows }) => ({ panel, filings, warnings, badRows });

  const schedule = readdirSync(folder).find((name) => name.startsWith('F_SCH_SB'));
  appendFileSync(join(folder, schedule), 'a,row,cut,short\n');
  const [one, two] = await Promise.all([1, 2].map((workers) => load(workers, { skipBadRows: true })));
  expect(one.badRows).toHaveLength(1);
  expect(one.panel.sponsor.filter(Boolean).length).toBeGreaterThan(200);
  expect(outcome(two)).toEqual(outcome(one));

  const error = await load(2).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(new RegExp(`${schedule}, row \\d+: it has 4 fields`));
});

test('zips parsed on threads give the panel of the unzipped files', async () => {
  const [plain, zipped] = [newFolder(), newFolder()];
  await sample({ out: plain, plans: 40 });
  for (const name of readdirSync(plain).filter((one) => one.endsWith('.csv')))
    newFile(name.replace('.csv', '.zip'), zipSync({ [name]: readFileSync(join(plain, name)) }), zipped);

  const expected = await loadPanel(plain, { cache: false }, { workers: 1 });
  const { panel, filings } = await loadPanel(zipped, { cache: false }, { workers: 2 });
  expect(panel.sponsor.filter(Boolean).length).toBeGreaterThan(200);
  expect({ panel, filings }).toEqual({ panel: expected.panel, filings: expected.filings });
});
