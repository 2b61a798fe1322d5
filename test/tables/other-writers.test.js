// Files that are valid, though not laid out as the commonest programs do it. The scripts in saved/ give the values.
import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { tablesIn } from '../../src/tables/open.js';
import { inMemory, readColumns, saved } from './helpers.js';

test.each(['polars.arrow', 'polars.parquet'])('%s has an order of levels only for an Enum', async (name) => {
  const regions = ['west', 'east', '', 'north'];
  const { values } = await readColumns(saved(name), { amount: null, category: null, enum: null });
  expect(values).toEqual({ amount: [1.5, 2, 3, 4], category: regions, enum: regions });
  for await (const { types } of tablesIn(saved(name), { known: [] }))
    expect(types.slice(1).map(({ levels }) => levels)).toEqual([undefined, ['north', 'west', 'east']]);
});

test('a big-endian Arrow file is refused', () =>
  expect(readColumns(saved('big-endian.arrow'), { amount: null })).rejects.toThrow(/is a big-endian Arrow file/));

const links = (type, target) =>
  `<Relationships><Relationship Id="a" Type="http://example.org/${type}" Target="${target}"/></Relationships>`;
const zipOf = (parts) =>
  inMemory(zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)]))), 'plans.xlsx');

function workbook(cells, { folder = 'xl/', book = 'workbook.xml', target = 'sheet%201.xml' } = {}) {
  const rows = ['<c t="inlineStr"><is><t>amount</t></is></c>', ...cells].map((cell) => `<row>${cell}</row>`);
  return zipOf({
    '_rels/.rels': links('officeDocument', folder + book),
    [folder + book]: '<workbook><sheets><sheet name="Plans" r:id="a"/></sheets></workbook>',
    [`${folder}_rels/${book}.rels`]: links('worksheet', target),
    [`${folder}sheet 1.xml`]: `<worksheet><sheetData>${rows.join('')}</sheetData></worksheet>`,
  });
}

test.each([{ folder: '' }, { folder: 'a/b/', book: 'main.xml' }, { folder: 'a/', target: '/A/sheet 1.xml' }])(
  'a workbook is found by its links: %j',
  async (places) =>
    expect((await readColumns(workbook(['<c><v>7</v></c>'], places), { amount: null })).values.amount).toEqual([7]),
);

test('a cell with both a value and inline text has the one that its type names, as in openpyxl', async () => {
  const cells = [
    '<c t="inlineStr"><v>12</v><is><r><t>3</t></r><r><t>4</t></r></is></c>',
    '<c><v>56</v><is><t>78</t></is></c>',
    '<c t="inlineStr"><v>9</v></c>',
  ];
  expect((await readColumns(workbook(cells), { amount: 'number' })).values.amount).toEqual([34, 56, 9]);
});

test('another kind of Office file is named as such', () => {
  const letter = zipOf({ '_rels/.rels': links('officeDocument', 'word/document.xml'), 'word/document.xml': '<a/>' });
  return expect(readColumns(letter, { amount: null })).rejects.toThrow(/an Office file with no worksheets/);
});
