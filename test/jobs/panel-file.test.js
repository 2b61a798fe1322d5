import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Cache } from '../../src/filings/read/cache.js';
import { panelFile } from '../../src/jobs/panel-file.js';
import { abandon, writeFolder } from '../../src/tables/output.js';
import { newFile, newFolder } from '../helpers.js';

const ROWS = 12_000;
const panelWith = (last) => ({
  ein: Array.from({ length: ROWS }, (_, row) => `e${row}`),
  assets: Float64Array.from({ length: ROWS }, (_, row) => (row === ROWS - 1 ? last : row / 7)),
});
const textOf = ({ ein, assets }) => `ein,assets\n${ein.map((one, row) => `${one},${assets[row]}\n`).join('')}`;

async function write(folder, panel, { inputs = [], cache }) {
  const path = join(folder, 'panel.csv');
  const file = await panelFile(path, panel, inputs, cache);
  await writeFolder('run', folder, [file]);
  return { path, text: readFileSync(path, 'utf8'), inode: statSync(path).ino };
}

test('the file that is staged ahead is whole', async () => {
  expect((await write(newFolder(), panelWith(1), {})).text).toBe(textOf(panelWith(1)));
});

test('an earlier file is kept only while both it and the panel are unchanged', async () => {
  const [folder, cache] = [newFolder(), new Cache(newFolder())];
  const first = await write(folder, panelWith(1), { cache });
  expect(await write(folder, panelWith(1), { cache })).toEqual(first);
  expect((await write(folder, panelWith(2), { cache })).text).toBe(textOf(panelWith(2)));
  writeFileSync(first.path, 'edited by hand');
  expect((await write(folder, panelWith(2), { cache })).text).toBe(textOf(panelWith(2)));
});

test('an input that holds the same panel is copied', async () => {
  const cache = new Cache(newFolder());
  const { path, text } = await write(newFolder(), panelWith(1), { cache });
  expect((await write(newFolder(), panelWith(1), { cache, inputs: [path] })).text).toBe(text);
});

test('a file that is abandoned leaves nothing, not even its new folder', async () => {
  const parent = newFolder();
  const file = await panelFile(join(parent, 'new', 'panel.csv'), panelWith(1), []);
  expect(readdirSync(join(parent, 'new'))).toHaveLength(1);
  abandon(file);
  expect(readdirSync(parent)).toEqual([]);
});

test('a copy is refused, and leaves nothing, if its source is no longer what was recognised', async () => {
  const [input, folder] = [newFile('panel.csv', 'edited by hand'), newFolder()];
  // A remembered digest is trusted only for a file that is some seconds old. This cache gives the same one for all.
  vi.setSystemTime(Date.now() + 60_000);
  onTestFinished(() => vi.useRealTimers());
  const cache = { get: async () => 'an earlier digest' };
  await expect(write(folder, panelWith(1), { cache, inputs: [input] })).rejects.toThrow(
    'changed while pencon was reading',
  );
  expect(readdirSync(folder)).toEqual([]);
});
