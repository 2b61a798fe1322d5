import { readFileSync } from 'node:fs';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { tablesIn } from '../../src/tables/open.js';
import { inMemory, readColumns, saved } from './helpers.js';

describe("R's write.table", () => {
  const kinds = { amount: 'number', name: 'text' };

  test('with spaces, and rows out of their first order', async () => {
    expect((await readColumns(saved('write-table.txt'), kinds)).values).toEqual({
      amount: [0.1, 1234567.5, -500, NaN],
      name: ['D', 'Café, Inc.', '', 'C'],
    });
  });

  test('with tabs, and an empty last column', async () => {
    expect((await readColumns(saved('write-table.tsv'), kinds)).values.amount).toEqual([1234567.5, -500, NaN, 0.1]);
  });

  test.each(
    Object.entries({
      'names that are words': '"x" "y"\n"Ford" 5 6\n"Fiat" 7 8\n',
      'unquoted numbers with gaps': 'x y\n2 5 6\n9 7 8\n',
      'a spare separator after a key': 'id,x\n1,5,\n2,7,\n',
      'a spare separator after data': 'y,x\n0.5,5,\n0.2,7,\n',
    }),
  )('%s', async (_, text) => expect((await readColumns(inMemory(text), { x: 'number' })).values.x).toEqual([5, 7]));

  test.each([
    ['x\ty\n1\t5\t\n2\t7\t\n', /Either each starts with a row name.*or each ends with a spare separator/],
    ['x,y\n0.5,1,200\n0.7,2,300\n', /row 2: it has 3 fields where the header has 2/],
    ['x    y\n5   10\n70   2\n', /columns lined up with spaces/],
  ])('%j could be misread, and is refused', (text, message) =>
    expect(readColumns(inMemory(text), { x: 'number' })).rejects.toThrow(message),
  );
});

describe('zips', () => {
  const table = Buffer.from('name,amount\nA,1\n');
  const amounts = async (bytes) => (await readColumns(inMemory(bytes, 'a.zip'), { amount: 'number' })).values.amount;

  test('Deflate64, as 7-Zip writes it', async () => {
    const { values } = await readColumns(saved('deflate64.zip'), { name: 'text' });
    expect([values.name.length, values.name[0].length, values.name.at(-1)]).toEqual([10_002, 300, values.name[0]]);
  });

  test('damage to Deflate64 is found', () =>
    expect(amounts(readFileSync(saved('deflate64.zip')).fill(0, 150, 151))).rejects.toThrow(/damaged/));

  test('another method is named', () =>
    expect(amounts(readFileSync(saved('bzip2.zip')))).rejects.toThrow(/compressed by bzip2/));

  test.each(['../a.csv', '/data/a.csv', 'C:\\data\\a.csv'])('a file stored as %s', async (path) => {
    expect(await amounts(zipSync({ [path]: table }))).toEqual([1]);
  });

  test.each(['The amount of each plan,  in dollars.\nSee the web.\n', 'x\ty\n1\t5\t\n2\t7\t\n'])(
    'a neighbour that is prose, or is ambiguous, does not stop the job',
    async (text) => expect(await amounts(zipSync({ 'README.txt': Buffer.from(text), 'a.csv': table }))).toEqual([1]),
  );

  test('padding after the directory', async () => {
    expect(await amounts(Buffer.concat([zipSync({ 'a.csv': table }), Buffer.alloc(512)]))).toEqual([1]);
  });

  test('a member that is no table is passed over, with a warning', async () => {
    const zip = inMemory(zipSync({ 'empty.csv': Buffer.alloc(0), 'a.csv': table }), 'a.zip');
    const [names, warnings] = [[], []];
    for await (const { name } of tablesIn(zip, { known: [], onWarning: (one) => warnings.push(one) })) names.push(name);
    expect([names, warnings]).toEqual([['a.zip (a.csv)'], [expect.stringMatching(/empty.csv\) is empty/)]]);
  });
});
