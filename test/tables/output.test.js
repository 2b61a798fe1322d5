import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { basename, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { writeOutput } from '../../src/jobs/bad-rows.js';
import { rereadable } from '../../src/tables/containers/bytes.js';
import { readJson } from '../../src/tables/formats/json.js';
import { writeFiles, writeFolder } from '../../src/tables/output.js';
import { temporaryPath } from '../../src/tables/output/temporary.js';
import { contentsOf, fromRoot, newFile, newFolder } from '../helpers.js';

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

  test("sets aside a user's file, an edited one and another command's, and says where", async () => {
    const folder = await firstRun();
    newFile('panel.csv', 'edited', folder);
    newFile('rules/b.json', 'mine', folder);
    newFile('panel.kept-1.csv', 'from before', folder);
    await writeFolder('simulate', folder, filesOf(folder, { 'results.json': 'simulated' }));
    const second = { 'panel.csv': '2', 'results.json': '2', 'rules/a.json': '2', 'rules/b.json': '2' };
    expect(await writeFolder('run', folder, filesOf(folder, second))).toEqual([
      expect.stringMatching(/panel.csv may have been written or edited by you, so it was moved to .*panel.kept-2.csv/),
      expect.stringMatching(/results.json belonged to simulate, so it was moved to .*results.kept-1.json/),
      expect.stringMatching(/b.kept-1.json/),
    ]);
    const kept = Object.entries(contentsOf(folder)).filter(([path]) => path.includes('kept'));
    expect(kept.map(([, content]) => content)).toEqual(['from before', 'edited', 'simulated', 'mine']);
  });

  test('of two commands in one folder keeps each report once', async () => {
    const folder = newFolder();
    for (const command of ['run', 'simulate', 'run', 'simulate', 'run'])
      await writeFolder(command, folder, filesOf(folder, { 'report.md': command }));
    expect(visible(folder)).toEqual(['report.kept-1.md', 'report.kept-2.md', 'report.md']);
  });

  test("leaves a user's file where it was if a later file cannot be replaced", async () => {
    const folder = newFolder();
    newFile('a.txt', 'mine', folder);
    function* losing() {
      for (const name of readdirSync(folder).filter((one) => one.startsWith('.b.txt'))) fs.rmSync(join(folder, name));
      yield 'new';
    }
    const files = filesOf(folder, { 'a.txt': 'new', 'b.txt': 'new', 'c.txt': losing() });
    await expect(writeFolder('run', folder, files)).rejects.toThrow(/b.txt/);
    expect(contentsOf(folder)).toEqual({ 'a.txt': 'mine' });
  });
});

describe('a folder of the first release, which has no record', () => {
  const figure = (id, body) => `<figure id="${id}"><figcaption>A</figcaption>\n${body}</figure>`;
  const rule = { name: 'a' };
  const NEW = { 'report.md': '2', 'panel.csv': '2', 'projections.csv': '2', 'rules/a.json': '2' };
  /** That release wrote every file, and then renamed them all. Two are edited afterwards. */
  async function oldFolder() {
    const folder = newFolder();
    const results = { version: '0.1.0', command: 'pencon run', badRows: [BAD_ROW], rules: { a: rule } };
    const old = {
      'report.html': ['f', 'g'].map((id) => figure(id, '<svg>1</svg><svg>2</svg>')).join('') + figure('t'),
      'report.md': '1',
      'figures/f.svg': '<svg>1</svg>\n',
      'figures/g.svg': '<svg>1</svg>\n',
      'tables/t.csv': '1',
      'results.json': JSON.stringify(results),
      'rules/a.json': `${JSON.stringify(rule, null, 2)}\n`,
      'bad-rows.csv': BAD_ROWS_CSV,
      'panel.csv': '1',
      'projections.csv': (async function* () {
        yield await sleep(30, '1');
      })(),
    };
    await writeFiles(filesOf(folder, old));
    await sleep(30);
    for (const path of ['figures/g.svg', 'projections.csv', 'tables/mine.csv']) newFile(path, 'edited', folder);
    return folder;
  }

  test('is replaced and tidied, apart from what was edited', async () => {
    const folder = await oldFolder();
    expect(await writeFolder('run', folder, filesOf(folder, NEW))).toEqual([
      expect.stringMatching(/projections.kept-1.csv/),
      expect.stringMatching(/holds figures.g.svg, which/),
    ]);
    expect(visible(folder).filter((path) => !(path.replace('\\', '/') in NEW))).toEqual(
      ['figures/g.svg', 'projections.kept-1.csv', 'tables/mine.csv'].map((path) => join(path)),
    );
  });

  test.each([true, false])('loses no edit when it is a copy, with its times kept: %s', async (preserveTimestamps) => {
    const [old, folder] = [await oldFolder(), newFolder()];
    await sleep(30);
    fs.cpSync(old, folder, { recursive: true, preserveTimestamps });
    await writeFolder('run', folder, filesOf(folder, NEW));
    expect(contentsOf(folder)['projections.kept-1.csv']).toBe('edited');
  });
});

test('after a kill at any rename, the folder is whole or every next command says that it is mixed', async () => {
  const version = (text) => ({ 'report.md': text, 'rules/a.json': text, 'panel.csv': text });
  const script = `
    import fs from 'node:fs';
    import { syncBuiltinESMExports } from 'node:module';
    const [rename, [step, files]] = [fs.renameSync, JSON.parse(process.argv[1])];
    let done = 0;
    fs.renameSync = (from, to) => (done++ === step ? process.kill(process.pid, 'SIGKILL') : rename(from, to));
    syncBuiltinESMExports();
    const { writeFolder } = await import('${pathToFileURL(fromRoot('dist/src/tables/output.js'))}');
    await writeFolder('run', '.', files);`;
  const states = [];
  for (let step = 0; step < 6; step++) {
    const folder = newFolder();
    await writeFolder('run', folder, filesOf(folder, version('1')));
    const own = newFile('plans.csv', 'mine', folder);
    const argument = JSON.stringify([step, filesOf('.', version('2'))]);
    spawnSync(process.execPath, ['--input-type=module', '-e', script, argument], { cwd: folder });
    const texts = Object.keys(version('')).map((path) => readFileSync(join(folder, path), 'utf8'));
    const reads = () =>
      Promise.allSettled([
        rereadable(join(folder, 'panel.csv')),
        readJson(join(folder, 'rules/a.json')),
        rereadable(own),
      ]);
    const refusals = (await reads()).filter(({ reason }) => /may be mixed: pencon run/.test(reason));
    const other = await writeFolder('simulate', folder, filesOf(folder, { 'other.md': '1' }));
    const rerun = await writeFolder('run', folder, filesOf(folder, version('3')));
    states.push([texts.join(''), refusals.length, [...other, ...rerun].filter((note) => /mixed/.test(note)).length]);
    expect((await reads()).filter(({ reason }) => reason)).toEqual([]);
    expect(visible(folder)).toEqual(['other.md', 'panel.csv', 'plans.csv', 'report.md', join('rules', 'a.json')]);
  }
  expect(states).toEqual([
    ['111', 0, 0],
    ['111', 2, 2],
    ['211', 2, 2],
    ['221', 2, 2],
    ['222', 2, 2],
    ['222', 0, 0],
  ]);
});

const BAD_ROW = { file: 'a.csv', row: 2, value: 'x', problem: 'is wrong' };
const BAD_ROWS_CSV = 'file,row,column,value,problem\na.csv,2,,x,is wrong\n';

test('the list of skipped rows beside an output goes when there are none, unless it was edited', async () => {
  const folder = newFolder();
  const write = (badRows) => writeOutput({ path: join(folder, 'out.csv'), content: '' }, badRows, [], 'fit');
  await write([BAD_ROW]);
  expect(contentsOf(folder)['out.bad-rows.csv']).toBe(BAD_ROWS_CSV);
  await write([]);
  expect(visible(folder)).toEqual(['out.csv']);
  await write([BAD_ROW]);
  fs.appendFileSync(join(folder, 'out.bad-rows.csv'), 'my note');
  await write([]);
  await write([]);
  expect(visible(folder)).toEqual(['out.bad-rows.csv', 'out.csv']);
});

test("a single output replaces an empty file and its own earlier self, but not an edit or another command's", async () => {
  const folder = newFolder();
  const path = newFile('out.csv', '', folder);
  const write = (command, content) => writeOutput({ path, content }, [], [], command);
  expect([await write('fit', '1'), await write('fit', '2'), visible(folder)]).toEqual([[], [], ['out.csv']]);
  await write('predict', '3');
  fs.appendFileSync(path, ' edited');
  await write('predict', '4');
  expect(contentsOf(folder)).toMatchObject({ 'out.kept-1.csv': '2', 'out.kept-2.csv': '3 edited', 'out.csv': '4' });
});
