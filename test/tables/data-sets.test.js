import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { predict, prepare } from '../../src/index.js';
import { partitionOf } from '../../src/tables/containers/partitions.js';
import { newFolder, planRow, toCsvText } from '../helpers.js';
import { inMemory, readColumns, saved } from './helpers.js';

function folderOf(files, folder = newFolder()) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}
const zipOf = (files) =>
  inMemory(zipSync(Object.fromEntries(Object.entries(files).map(([path, one]) => [path, Buffer.from(one)]))), 'a.zip');

const parquet = readFileSync(saved('polars.parquet'));
const plans = (changes) => toCsvText([planRow(changes)]);

test.each([folderOf, zipOf])('the names of subfolders are columns of one table (%#)', async (pack) => {
  const input = pack({
    'n=10/place=__HIVE_DEFAULT_PARTITION__/part-0.parquet': parquet,
    'n=9/place=a%2Fb/part-0.parquet': parquet,
    _SUCCESS: '',
  });
  const { values, rows } = await readColumns(input, { place: null, amount: null, n: null });
  expect(values).toEqual({
    amount: [1.5, 2, 3, 4, 1.5, 2, 3, 4],
    n: [9, 9, 9, 9, 10, 10, 10, 10],
    place: ['a/b', 'a/b', 'a/b', 'a/b', '', '', '', ''],
  });
  expect(rows).toEqual([1, 2, 3, 4, 5, 6, 7, 8]);
});

test('any name and value come back from the name of a folder', () => {
  const escaped = fc.string({ unit: 'grapheme', minLength: 1 }).filter((text) => text === text.trim());
  fc.assert(
    fc.property(escaped, escaped, (name, value) => {
      const { root, values } = partitionOf(`data/${encodeURIComponent(name)}=${encodeURIComponent(value)}/part-0.csv`);
      expect([root, ...values]).toEqual(['data/', [name, value]]);
    }),
  );
});

test('parts may order their columns differently, and may hold the column that their folder names', async () => {
  const folder = folderOf({ 'k=1/a.csv': 'x,y\n1,2\n', 'k=2/a.csv': 'k,y,x\n2,4,3\n' });
  expect((await readColumns(folder, { x: null, y: null, k: null })).values).toEqual({
    x: [1, 3],
    y: [2, 4],
    k: [1, 2],
  });
});

test('a folder of Parquet files is one table', async () => {
  const folder = folderOf({ 'part-0.parquet': parquet, 'part-1.parquet': parquet });
  expect((await readColumns(folder, { amount: null })).rows).toHaveLength(8);
});

test.each([
  [{ 'k=2/a.csv': 'y,z\n1,2\n' }, /only one of k=1\/a.csv and k=2\/a.csv has "x" and "z"/],
  [{ 'k=2/a.csv': '' }, /a.csv is empty/],
  [{ 'b.csv': 'x,y\n1,2\n' }, /also holds b.csv/],
  [{ '_delta_log/0.json': '{}' }, /Delta Lake/],
])('a data set that would lose or gain rows is refused: %j', (files, message) =>
  expect(readColumns(folderOf({ 'k=1/a.csv': 'x,y\n1,2\n', ...files }), { x: null })).rejects.toThrow(message),
);

test('a bad cell is reported by its part and its row there', () => {
  const folder = folderOf({ 'k=1/a.csv': 'x,y\n1,2\n', 'k=2/a.csv': 'x,y\n1,2\nlots,2\n' });
  return expect(readColumns(folder, { x: 'number' })).rejects.toThrow(/k=2.a.csv, row 3, column "x"/);
});

test('any other folder is refused', () =>
  expect(readColumns(folderOf({ 'a.csv': 'x\n1\n' }), { x: null })).rejects.toThrow(/this is a folder/));

test('prepare reads a partition as a column, and warns if it is given the parts', async () => {
  const files = { 'set/plan_type=1/part-0.csv': plans(), 'set/plan_type=2/part-0.csv': plans({ plan_number: '002' }) };
  const folder = folderOf(files);
  expect((await prepare(folder)).filings).toMatchObject({ read: 2, kept: 1 });
  const { warnings } = await prepare(['1', '2'].map((type) => join(folder, `set/plan_type=${type}`)));
  expect(warnings).toContainEqual(expect.stringMatching(/hold "plan_type", which is not read/));
});

test('the digest of a data set changes with a part, and with the name of its folder', async () => {
  const digestOf = async (folder) => (await prepare(folder)).inputs[0].sha256;
  const folder = folderOf({ 'k=1/part-0.csv': plans() });
  const first = await digestOf(folder);
  expect(await digestOf(folderOf({ 'k=1/part-0.csv': plans() }))).toBe(first);
  expect(await digestOf(folderOf({ 'k=2/part-0.csv': plans() }))).not.toBe(first);
  expect(await digestOf(folderOf({ 'k=1/part-0.csv': plans({ tnc: 1 }) }, folder))).not.toBe(first);
});

test('a part is never overwritten', () => {
  const folder = folderOf({ 'k=1/part-0.csv': plans() });
  return expect(predict('tree', folder, { out: join(folder, 'k=1/part-0.csv') })).rejects.toThrow(/is an input/);
});

test.each([folderOf, zipOf])('files that may hold data are named when they are passed over (%#)', async (pack) => {
  const unread = ['F_SCH_SB_2023.csv.bz2', 'F_5500_2023.json', 'plans.sas7bdat'];
  const quiet = ['README.md', 'F_SCH_SB_2023_layout.txt', 'downloads.json', '.DS_Store'];
  const input = pack({ ...Object.fromEntries([...unread, ...quiet].map((name) => [name, 'a'])), 'plans.csv': plans() });
  const warnings = (await prepare(input)).warnings.join('\n');
  expect([...unread, ...quiet].filter((name) => warnings.includes(name))).toEqual(unread);
});
