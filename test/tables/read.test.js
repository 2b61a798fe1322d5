import { gzipSync } from 'node:zlib';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { plainColumns } from '../../src/common/column.js';
import { toArrow } from '../../src/tables/formats/arrow/write.js';
import { csvLine, toCsv } from '../../src/tables/formats/csv/write.js';
import { tablesIn } from '../../src/tables/open.js';
import { readFields } from '../../src/tables/read.js';
import { lacking, withOneTable } from '../../src/tables/select.js';
import { findColumn } from '../../src/tables/table.js';
import { inMemory, readColumns, workbook } from './helpers.js';

const KINDS = { name: 'text', amount: 'number', share: 'ratio' };
const known = Object.keys(KINDS);

function read(content, options = {}, name = 'plans.csv') {
  return withOneTable({ name, bytes: Buffer.from(content) }, { known, objection: lacking(known) }, async (table) => {
    const fields = known.map((column) => ({ column: findColumn(table, column), kind: KINDS[column] }));
    return (await readFields(table, fields, options)).columns.map((column) => [...column.values]);
  });
}

const CLEAN = 'name,amount,share\n"Café €, Inc.",1234567.5,0.8207\nB,-500,1.1\nC,,0.95\n';
const VALUES = [
  ['Café €, Inc.', 'B', 'C'],
  [1234567.5, -500, NaN],
  [0.8207, 1.1, 0.95],
];
const zip = (files, level = 6) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, content]) => [name, Buffer.from(content)])), { level });

describe('a file as people save it gives the clean values', () => {
  test.each(
    Object.entries({
      clean: CLEAN,
      'byte-order mark': `\ufeff${CLEAN}`,
      'UTF-16': iconv.encode(CLEAN, 'utf-16le', { addBOM: true }),
      'UTF-16, big-endian, no mark': iconv.encode(CLEAN, 'utf-16be'),
      'Windows-1252': iconv.encode(CLEAN, 'windows-1252'),
      'zero bytes after a text': CLEAN.replace('\nB', '\nB\0'),
      CRLF: CLEAN.replaceAll('\n', '\r\n'),
      CR: CLEAN.replaceAll('\n', '\r'),
      'no last line end': CLEAN.trimEnd(),
      tabs: CLEAN.replace(/,(?! )/g, '\t'),
      bars: CLEAN.replace(/,(?! )/g, '|'),
      'semicolons and decimal commas': 'name;amount;share\nCafé €, Inc.;1.234.567,5;0,8207\nB;-500;1,1\nC;;0,95\n',
      'a title and blank rows': `Plans, 2019\n\n${CLEAN.replace('\nB', '\n\n,,\nB')}\n`,
      'untidy header': CLEAN.replace('name,amount,share', ' NAME , Amount,"Share "'),
      'row numbers, other order':
        ',share,x,name,amount\n1,0.8207,,"Café €, Inc.",1234567.5\n2,1.1,,B,-500\n3,0.95,,C,NA\n',
      'formatted numbers': 'name,amount,share\n"Café €, Inc.","$1,234,567.50",82.07%\nB,(500),110%\nC,.,95%\n',
      'exponents and bare percentages': 'name,amount,share\n"Café €, Inc.",1.2345675E+06,82.07\nB,-5E2,110\nC,NA,95\n',
      'two files joined': CLEAN.replace('\nC', '\nname,amount,share\nC'),
      gzip: gzipSync(CLEAN),
      zip: zip({ 'A.CSV': CLEAN, 'a_layout.txt': 'FIELD,TYPE\n', '__MACOSX/._A.CSV': 'x' }),
      workbook: workbook([['Plans'], known, ...VALUES[0].map((_, row) => VALUES.map((column) => column[row]))]),
      Arrow: toArrow(
        plainColumns({ name: VALUES[0], amount: Float64Array.from(VALUES[1]), share: Float64Array.from(VALUES[2]) }),
      ),
    }),
  )('%s', async (_, content) => expect(await read(content)).toEqual(VALUES));
});

describe('a damaged or ambiguous file is refused with its cause', () => {
  const stored = zip({ 'a.csv': CLEAN }, 0);
  test.each([
    ['ragged row', `${CLEAN}D,1,2,3\nE,1,1\n`, /plans.csv, row 5: it has 4 fields where the header has 3/],
    ['cut off', `${CLEAN}D,1`, /row 5: .*cut off/],
    ['unclosed quote', CLEAN.replace('\nB', '\n"B'), /row 3: a quote/],
    ['text for a number', CLEAN.replace('-500', '5OO'), /row 3, column "amount": "5OO" is not a number/],
    ['two decimal marks', 'name;amount;share\nA;1.234;1\n', /could be 1.234 or 1234.*--decimal/],
    ['missing column', CLEAN.replace('amount', 'amuont'), /no column "amount". Did you mean "amuont"/],
    ['column twice', 'name,amount,amount,share\nA,1,2,1\n', /columns 2 and 3 are both called/],
    ['row of totals', `${CLEAN}Total,1234067.5,\n`, /row 5.*totals/],
    ['web page', '<!DOCTYPE html><html><body>Not found</body></html>', /web page/],
    ['empty', '', /is empty/],
    ['cut-off zip', stored.subarray(0, 90), /damaged or cut off/],
    ['cut-off gzip', gzipSync(CLEAN).subarray(0, 40), /damaged or cut off/],
    ['bad checksum', Buffer.from(Buffer.from(stored).toString('latin1').replace('-500', '-600'), 'latin1'), /checksum/],
    ['long field', `${CLEAN}${'x'.repeat(200_000)},1,1\n`, /row 5: a field is over the limit/],
    ['many columns', `name,amount,share${',x'.repeat(20_000)}\n`, /more than 16384 columns/],
    ['nested archives', gzipSync(gzipSync(gzipSync(CLEAN))), /nested more than 2 deep/],
  ])('%s', (_, content, message) => expect(read(content)).rejects.toThrow(message));
});

test('skipped rows are each reported, and an unclosed quote takes no good row with it', async () => {
  const bad = [];
  const [names] = await read('name,amount,share\nA,1,1\n"B,2,1\nC,x,1\nD,4\nE,5,1\n', {
    onBadRow: ({ row }) => bad.push(row),
  });
  expect([names, bad]).toEqual([
    ['A', 'E'],
    [3, 4, 5],
  ]);
});

test('cells are those that csv-parse finds, wherever the chunks break', async () => {
  const cell = fc.string({ unit: fc.constantFrom('a', 'é', '1', ',', '"', '\n', ' ', ';') });
  const rows = fc.array(fc.tuple(cell, cell), { minLength: 1 });
  await fc.assert(
    fc.asyncProperty(rows, fc.constantFrom('\n', '\r\n'), fc.integer({ min: 1, max: 50 }), async (cells, end, size) => {
      // The filler takes the stream past the head, which is read whole.
      const head = `first,second,third${end}${`${'x'.repeat(100_000)},y,z${end}`.repeat(3)}`;
      const body = Buffer.from(cells.map((row) => csvLine(['k', ...row]).slice(0, -1) + end).join(''));
      async function* chunks() {
        yield Buffer.from(head);
        for (let at = 0; at < body.length; at += size) yield body.subarray(at, at + size);
      }
      const found = [];
      for await (const table of tablesIn({ name: 'random', chunks: chunks() }, { known: ['first'] })) {
        // The blocks are read only after the scan, which shows that they may be kept.
        const blocks = [];
        for await (const block of table.scan([0, 1, 2], {})) blocks.push(block);
        for (const { rows, columns, bad } of blocks)
          found.push(...bad, ...rows.map((_, i) => columns.map((column) => column.text(i))));
      }
      expect(found.slice(3)).toEqual(
        parse(body, { record_delimiter: end }).map((row) => row.map((text) => text.trim())),
      );
    }),
    { numRuns: 40 },
  );
});

test('rows of any length are whole across the seams of large chunks', async () => {
  const lengths = fc.array(fc.oneof(fc.nat(40), fc.nat(6000)), { minLength: 1, maxLength: 30 });
  await fc.assert(
    fc.asyncProperty(lengths, fc.integer({ min: 2000, max: 9000 }), async (sizes, size) => {
      const texts = sizes.map((length, i) => `${i}\n${'a'.repeat(length)}.`);
      const body = Buffer.from(texts.map((text) => `k,"${text}"\r\n`).join(''));
      async function* chunks() {
        yield Buffer.from(`first,second\r\n${`${'x'.repeat(100_000)},y\r\n`.repeat(3)}`);
        for (let at = 0; at < body.length; at += size) yield body.subarray(at, at + size);
      }
      const found = [];
      for await (const table of tablesIn({ name: 'random', chunks: chunks() }, { known: ['first'] }))
        for await (const { rows, columns } of table.scan([1], {}))
          found.push(...rows.map((row, i) => [row, columns[0].text(i)]));
      expect(found.slice(3)).toEqual(texts.map((text, i) => [i + 5, text]));
    }),
    { numRuns: 30 },
  );
});

test('any numbers come back from CSV as they went in', async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(fc.double({ noDefaultInfinity: true }), { minLength: 1 }), async (values) => {
      const amount = Float64Array.from(values, (value) => value + 0);
      const text = [...toCsv(plainColumns({ name: values.map(() => 'a'), amount, share: amount.map(() => 1) }))].join(
        '',
      );
      expect((await read(text))[1]).toEqual([...amount]);
    }),
  );
});

test('a table is written with the digits that String gives, and the cells that csvLine gives', () => {
  const decimals = fc.tuple(fc.maxSafeInteger(), fc.nat(16), fc.nat(8));
  const number = fc.oneof(
    fc.double({ noDefaultInfinity: true }),
    fc.constantFrom(2 ** 31 - 1, -(2 ** 31), 2 ** 31, 1e9, 1e15, 999_999_999.999999, 1e-6, 1e-7, -0),
    decimals.map(([digits, kept, places]) => Number(`${String(digits).slice(0, kept + 2)}e-${places}`)),
  );
  const text = fc.string({ unit: fc.constantFrom(...'a1 =+-@,;"\né€') });
  fc.assert(
    fc.property(fc.array(fc.tuple(number, text), { minLength: 1, size: 'medium' }), (rows) => {
      const columns = { number: Float64Array.from(rows, ([one]) => one), text: rows.map(([, one]) => one) };
      expect([...toCsv(plainColumns(columns))].join('')).toBe([['number', 'text'], ...rows].map(csvLine).join(''));
    }),
  );
});

test('text that a spreadsheet would run is written guarded, and read back whole', async () => {
  const line = csvLine(['=SUM(A1)', -5, 1]);
  expect(line).toBe("'=SUM(A1),-5,1\n");
  expect((await read(`name,amount,share\n${line}`))[0]).toEqual(['=SUM(A1)']);
});

test('random bytes are read or refused, and never crash the reader', async () => {
  const starts = fc.constantFrom('', 'name,amount,share\n', 'PK\x03\x04', '\x1f\x8b', 'ARROW1', '\xff\xfe');
  await fc.assert(
    fc.asyncProperty(starts, fc.uint8Array({ maxLength: 200 }), async (start, bytes) => {
      const outcome = await read(Buffer.concat([Buffer.from(start, 'latin1'), bytes])).then(
        () => 'InputError',
        (error) => error.name,
      );
      expect(outcome).toBe('InputError');
    }),
  );
});

test('a cell with the bytes of the one above it is still read by its own quoting', async () => {
  const { values } = await readColumns(inMemory('id,name\n1,a""b\n2,"a""b"\n3,"a""b"\n4,a""b\n'), { name: 'text' });
  expect(values.name).toEqual(['a""b', 'a"b', 'a"b', 'a""b']);
});

test('a table of several blocks is written as its rows are one by one', () => {
  const rows = Array.from({ length: 300 }, (_, i) => [i / 7, i % 5 ? i : NaN, ['a', 'a', '=b', '=b', 'c,d'][i % 5]]);
  const [x, y, name] = [0, 1, 2].map((column) => rows.map((row) => row[column]));
  const columns = plainColumns({ x: Float64Array.from(x), y: Float64Array.from(y), name });
  expect([...toCsv(columns)].join('')).toBe([['x', 'y', 'name'], ...rows].map(csvLine).join(''));
});
