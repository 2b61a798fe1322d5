// Every expected value here was written by an earlier release. CONTRIBUTING.md says how, and what to do on a failure.
import { cpSync, existsSync, readdirSync } from 'node:fs';
import { join, relative } from 'node:path';
import { describe, expect, test } from 'vitest';
import { fieldsOf, lostFields } from '../../scripts/compat/fields.js';
import { flagsIn, lostFlags } from '../../scripts/compat/flags.js';
import { releaseNames, RELEASES, ROOT } from '../../scripts/compat/releases.js';
import { commandLine } from '../../scripts/compat/session.js';
import { FIT_TABLE } from '../../scripts/compat/stored.js';
import { withoutAverages } from '../../src/economy/averaged.js';
import { predict, predictTobit, prepare, simulate } from '../../src/index.js';
import { loadRule } from '../../src/rule.js';
import { expectRelative, newFolder, readJson, readRows } from '../helpers.js';

const folder = newFolder();
const pencon = commandLine(ROOT, folder);

/** Releases share most of their lines, and each line is run once. */
const done = new Map();
const once = (line, work) => done.get(line) ?? done.set(line, work()).get(line);

describe.each(releaseNames())('what %s promised', (name) => {
  const recorded = (file) => Object.entries(readJson(join(RELEASES, name, file)));
  const stored = (path) => join(RELEASES, name, 'stored', path);
  const storedFiles = readdirSync(stored('.'));

  function copyOf(path) {
    const copy = newFolder();
    cpSync(stored(path), copy, { recursive: true });
    return copy;
  }

  test.each(recorded('flags.json'))('the flags of %s', async (command, flags) => {
    expect(lostFlags(flags, flagsIn(await once(command, () => pencon(`${command} --help`))))).toEqual([]);
  });

  // Each line works on what the lines before it wrote.
  test.each(recorded('fields.json'))('the fields of %s', async (line, fields) => {
    expect(lostFields(fields, await once(line, () => fieldsOf(pencon, folder, line)))).toEqual([]);
  });

  test.each(storedFiles.filter((file) => file.startsWith('panel.')))('%s opens whole', async (file) => {
    const { panel } = await prepare(stored(file));
    const asText = (row) =>
      Object.fromEntries(Object.entries(row).map(([key, value]) => [key, Number.isNaN(value) ? '' : `${value ?? ''}`]));
    expect(panel.objects().map(asText)).toMatchObject(readRows(stored('panel.csv'), false));
  });

  test.each(recorded('answers.json'))('%s gives the sum that it gave', async (path, sum) => {
    const contents = readJson(stored(path));
    if (path.startsWith('fit')) {
      const total = predictTobit(contents, FIT_TABLE).reduce((all, one) => all + one);
      return expectRelative(total, sum, 1e-9);
    }
    expect(loadRule(contents)).toMatchObject(contents);
    expectRelative((await predict(stored(path), stored('panel.csv'))).aggregate, sum, 1e-9);
  });

  test('its assumptions are taken whole, and its folder of results can be written again', async () => {
    const [out, assumptions] = [copyOf('outlook'), stored('assumptions.json')];
    const result = await simulate(stored('panel.csv'), { rule: 'tree', scenarios: 2, years: 3, assumptions, out });
    expect(result.assumptions).toMatchObject(withoutAverages(readJson(assumptions)));
    expect(readJson(join(out, 'results.json')).command).toBe(result.command);
  });

  test.runIf(existsSync(stored('back')))('its back-test can be written again', async () => {
    const out = copyOf('back');
    await pencon(`backtest panel.csv --plan-years 2017-2018 --out ${relative(folder, out)}`);
    expect(readJson(join(out, 'results.json')).command).toContain('2017-2018');
  });

  test('its record of downloads is added to', async () => {
    const out = copyOf('zips');
    await commandLine(ROOT, out)('download --years 2020 --base-url SERVER --out .');
    const [before, after] = [stored('zips'), out].map((one) => readJson(join(one, 'downloads.json')).files);
    expect(after).toEqual(expect.arrayContaining(before));
    expect(after).toHaveLength(before.length + 3);
  });
});
