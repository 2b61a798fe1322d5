import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readJson } from '../../src/tables/formats/json.js';
import { writeFiles } from '../../src/tables/output.js';
import { newFile, newFolder } from '../helpers.js';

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

const json = (text, encoding) => readJson({ name: 'a.json', bytes: Buffer.from(text, encoding) });

test('JSON is what JSON.parse gives, in UTF-8 or UTF-16', async () => {
  await fc.assert(
    fc.asyncProperty(fc.json(), fc.constantFrom('utf8', 'utf16le'), async (text, encoding) => {
      expect(await json(`\ufeff${text}`, encoding)).toEqual(JSON.parse(text));
    }),
  );
});

test.each([
  ['{"a": 1, "a": 2}', /"a" is given twice/],
  ['{\n"a": 1,\n}', /line 3: this is not valid JSON/],
  ['['.repeat(300) + ']'.repeat(300), /nested more than 200/],
])('faulty JSON is refused', (text, message) => expect(json(text)).rejects.toThrow(message));

test('a folder that cannot be made is refused at once', async () => {
  const link = join(newFolder(), 'link');
  symlinkSync('nowhere/at/all', link);
  await expect(writeFiles([{ path: join(link, 'a', 'b.txt'), content: '' }])).rejects.toThrow(
    /link: a file is in the way/,
  );
});
