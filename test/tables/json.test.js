import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readJson } from '../../src/tables/formats/json.js';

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
