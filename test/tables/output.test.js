import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { basename, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { writeOutput } from '../../src/jobs/bad-rows.js';
import { writeFiles } from '../../src/tables/output.js';
import { writeFolder } from '../../src/tables/output/folder.js';
import { temporaryPath } from '../../src/tables/output/temporary.js';
import { contentsOf, newFile, newFolder } from '../helpers.js';

const { readdirSync, readFileSync, symlinkSync } = fs;
const filesOf = (folder, contents) =>
  Object.entries(contents).map(([path, content]) => ({ path: join(folder, path), content }));
const visible = (folder) => Object.keys(contentsOf(folder)).filter((path) => path !== '.pencon-files.json');

test('a write that fails part-way leaves old files whole and no new ones', async () => {
  const folder = newFolder();
  const old = newFile('a.txt', 'old', folder);
  function* failing() {
    yield 'half';
    throw new Error('The disk is full.');
  }
  await expect(
    writeFiles([
      { path: old, content: 'new' },
      { path: join(folder, 'deep/er/b.txt'), content: failing() },
    ]),
  ).rejects.toThrow('full');
  expect([readdirSync(folder), readFileSync(old, 'utf8')]).toEqual([['a.txt'], 'old']);
});

test('an input is not overwritten, under any name', async () => {
  const input = newFile('in.csv', 'data');
  symlinkSync(input, `${input}.link`);
  await expect(writeFiles([{ path: `${input}.link`, content: '' }], [input])).rejects.toThrow(/is an input/);
});

test('a folder that cannot be made is refused at once', async () => {
  const link = join(newFolder(), 'link');
  symlinkSync('nowhere/at/all', link);
  await expect(writeFiles([{ path: join(link, 'a', 'b.txt'), content: '' }])).rejects.toThrow(
    /link: a file is in the way/,
  );
});

test('when one file cannot be replaced, the others are put back and it is named', async () => {
  const folder = newFolder();
  await writeFiles(filesOf(folder, { 'a.txt': 'old' }));
  // A folder takes the place of panel.csv after the checks, so that only the last step fails.
  function* obstructing() {
    fs.mkdirSync(join(folder, 'panel.csv'));
    yield 'new';
  }
  const files = filesOf(folder, { 'a.txt': 'new', 'tables/b.txt': 'new', 'panel.csv': obstructing() });
  await expect(writeFiles(files)).rejects.toThrow(/panel.csv: /);
  expect([contentsOf(folder), readdirSync(folder)]).toEqual([{ 'a.txt': 'old' }, ['a.txt', 'panel.csv']]);
});

test('a full disk is reported with the path', async () => {
  function* overflowing() {
    yield 'half';
    throw Object.assign(new Error('ENOSPC: no space left on device, write'), { code: 'ENOSPC', syscall: 'write' });
  }
  await expect(writeFiles(filesOf(newFolder(), { 'a.csv': overflowing() }))).rejects.toThrow(/a.csv: the disk is full/);
});

test.skipIf(process.platform === 'win32').each([0o600, 0o666, 0o444])('a replaced file keeps mode %i', async (mode) => {
  const path = newFile('a.csv', 'old');
  fs.chmodSync(path, mode);
  await writeFiles([{ path, content: 'new' }]);
  expect([fs.statSync(path).mode & 0o777, readFileSync(path, 'utf8')]).toEqual([mode, 'new']);
});

describe('a rerun', () => {
  const FIRST = { 'report.md': '1', 'tables/a.csv': '1', 'figures/a.svg': '1', 'rules/a.json': '1', 'panel.csv': '1' };
  const rerun = (folder, inputs) => writeFolder('run', folder, filesOf(folder, { 'report.md': '2' }), inputs);
  async function firstRun() {
    const folder = newFolder();
    await writeFolder('run', folder, filesOf(folder, FIRST));
    return folder;
  }

  test('removes what it no longer makes, apart from rules', async () => {
    const folder = await firstRun();
    expect([await rerun(folder), visible(folder)]).toEqual([[], ['report.md', join('rules', 'a.json')]]);
    expect(fs.existsSync(join(folder, 'figures'))).toBe(false);
  });

  test("keeps an edited file, a user's file, an input and another command's file", async () => {
    const folder = await firstRun();
    newFile('tables/a.csv', '2', folder);
    newFile('tables/mine.csv', '1', folder);
    await writeFolder('simulate', folder, filesOf(folder, { 'figures/a.svg': '1' }));
    const before = visible(folder);
    expect(await rerun(folder, [join(folder, 'panel.csv')])).toEqual([
      expect.stringMatching(/holds tables.a.csv, which/),
    ]);
    expect(visible(folder)).toEqual(before);
  });

  test('removes nothing when it fails', async () => {
    const folder = await firstRun();
    const before = contentsOf(folder);
    await expect(writeFolder('run', folder, filesOf(folder, { 'report.md': [null] }))).rejects.toThrow();
    expect(contentsOf(folder)).toEqual(before);
  });

  test('follows no record out of its folder', async () => {
    const outer = await firstRun();
    const record = readFileSync(join(outer, '.pencon-files.json'), 'utf8').replace('"panel.csv"', '"../panel.csv"');
    fs.mkdirSync(join(outer, 'inner'));
    newFile('inner/.pencon-files.json', record, outer);
    symlinkSync(join(outer, 'tables'), join(outer, 'inner/tables'));
    await rerun(join(outer, 'inner'));
    expect(visible(outer)).toEqual(expect.arrayContaining(['panel.csv', join('tables', 'a.csv')]));
  });

  test('removes the temporary files of a killed run, but not those of a live one', async () => {
    const folder = newFolder();
    const live = basename(temporaryPath('panel.csv'));
    const dead = live.replace(`-${process.pid}-`, `-${spawnSync(process.execPath, ['--version']).pid}-`);
    for (const name of [live, dead, '.report.md.0123abcd.tmp', '.thesis.doc.0123abcd.tmp']) newFile(name, '', folder);
    await rerun(folder);
    expect(visible(folder)).toEqual([live, '.thesis.doc.0123abcd.tmp', 'report.md']);
  });

  test('tidies a folder of version 0.1.0, which has no record', async () => {
    const folder = newFolder();
    const figure = (id, body) => `<figure id="${id}"><figcaption>A</figcaption>\n${body}</figure>`;
    const old = {
      'report.html':
        ['f', 'g'].map((id) => figure(id, '<svg>1</svg><svg>2</svg>')).join('') + figure('t') + figure('u'),
      'report.md': '',
      'figures/f.svg': '<svg>1</svg>\n',
      'figures/g.svg': '<svg>edited</svg>\n',
      'tables/t.csv': '',
      'tables/mine.csv': '',
      'results.json': JSON.stringify({ formatVersion: 1, command: 'pencon run', badRows: [BAD_ROW] }),
      'bad-rows.csv': BAD_ROWS_CSV,
      'tables/u.csv': 'edited after the run',
    };
    await writeFiles(filesOf(folder, old));
    Object.keys(old).forEach((path, i) => fs.utimesSync(join(folder, path), 1000 + i, 1000 + i));
    expect(await rerun(folder)).toEqual([expect.stringMatching(/figures.g.svg and tables.u.csv/)]);
    expect(Object.keys(old).filter((path) => !fs.existsSync(join(folder, path)))).toEqual([
      'figures/f.svg',
      'tables/t.csv',
      'bad-rows.csv',
    ]);
  });
});

const BAD_ROW = { file: 'a.csv', row: 2, value: 'x', problem: 'is wrong' };
const BAD_ROWS_CSV = 'file,row,column,value,problem\na.csv,2,,x,is wrong\n';

test('the list of skipped rows beside an output goes when there are none, unless it was edited', async () => {
  const folder = newFolder();
  const write = (badRows) => writeOutput({ path: join(folder, 'out.csv'), content: '' }, badRows);
  await write([BAD_ROW]);
  expect(contentsOf(folder)['out.bad-rows.csv']).toBe(BAD_ROWS_CSV);
  await write([]);
  expect(readdirSync(folder)).toEqual(['out.csv']);
  await write([BAD_ROW]);
  fs.appendFileSync(join(folder, 'out.bad-rows.csv'), 'my note');
  await write([]);
  await write([]);
  expect(visible(folder)).toEqual(['out.bad-rows.csv', 'out.csv']);
});
