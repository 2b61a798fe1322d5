import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../src/index.js';
import { nothingKept, parseCondition } from '../../../src/stats/formula/condition.js';
import { toFrame } from '../../../src/stats/frame.js';

const plans = toFrame({
  size: [50, 100, 400, null],
  assets: [10, 0, 20, 5],
  state: ['OH', 'MI', null, 'OH'],
  ein: ['012345678', '130001117', '990000001', '130001117'],
  industry: ['336411', '524210', '331110', null],
  code: [336411, 524210, 331110, null],
  union: ['True', 'False', null, 'True'],
  frozen: [1, 0, 0, null],
  filed: ['2023-12-31', '2024-01-02', '2024-10-01', null],
});
const select = (source, frame = plans) => parseCondition(source).select(frame);

// Worked by hand from the four rows above: the rows kept, and the number that are unknown.
test.each([
  ['size >= 100', [1, 2], 1],
  ['!(size >= 100)', [0], 1],
  ['!size >= 100 & assets > 0', [0], 1],
  ['size > 60 | state == "OH"', [0, 1, 2, 3], 0],
  ['size > 60 && state == "MI"', [1], 1],
  ["'OH' != state", [1], 1],
  ['assets %in% 5:10', [0, 3], 0],
  ['assets %in% 1:100', [0, 2, 3], 0],
  ['is.na(size) | is.na(state)', [2, 3], 0],
  ['is.na(size) + is.na(frozen) == 2', [3], 0],
  ['size / assets > 4', [0, 1, 2], 1],
  ['pmax(size, 60) - 60 > -1 & log(size) < 5', [0, 1], 1],
  ['union', [0, 3], 1],
  ['union == FALSE', [1], 1],
  ['union == "TRUE"', [0, 3], 1],
  ['!frozen', [1, 2], 1],
  ['frozen == union', [0, 1], 2],
  ['TRUE', [0, 1, 2, 3], 0],
  ['ein == 12345678', [0], 0],
  ['ein == "01-2345678"', [0], 0],
  ['industry >= 310000 & industry < 340000', [0, 2], 1],
  ['industry >= "31" & industry < "34"', [0, 2], 1],
  ['code == "524210"', [1], 1],
  ['startsWith(industry, "33") & startsWith(code, c(336, 52))', [0], 1],
  ['filed >= "2024-01-01"', [1, 2], 1],
])('%s', (source, kept, unknown) => {
  const selection = select(source);
  expect({ ...selection, kept: [...selection.kept] }).toEqual({
    kept,
    unknown,
    rejected: 4 - kept.length - unknown,
    warnings: [],
  });
});

test.each([
  ['frozen = 1', /write ==/],
  ['size => 1', /write ==, <= or >=/],
  ['size <> 1', /write !=/],
  ['size > 1 and frozen', /Write & for "and"/],
  ['size > 1,000', /plain digits/],
  ['size > 5m', /plain digits/],
  ['size > 80%', /as a fraction/],
  ['10 < size < 100', /cannot be chained/],
  ['size', /size is 50, not true or false/],
  ['size == 50 | 100', /100 is 100, not true or false.*%in%/],
  ['state == OH', /no column "OH".*in quotes/],
  ['state == "oh"', /sometimes "OH"/],
  ['state == 39', /holds text such as "OH"/],
  ['state > 39', /holds text such as "OH"/],
  ['size == "large"', /holds numbers/],
  ['code >= "31"', /startsWith/],
  ['size == NA', /is\.na/],
  ['state == ""', /is\.na\(state\)/],
  ['state %in% c(OH)', /quoted text/],
  ['eval(size)', /cannot be used here/],
  [' ', /must be text/],
])('%s is refused with advice', (source, message) => expect(() => select(source)).toThrow(message));

test('a value that no row has is pointed out, with the way to choose a sector', () => {
  const condition = parseCondition('industry == 33');
  const { message } = nothingKept(condition, condition.select(plans));
  expect(message).toMatch(/false for 3 rows.*unknown for 1 row.*startsWith\(industry, "33"\)/);
  expect(select('state %in% c("OH", "PA")').warnings[0]).toMatch(/state is never "PA"/);
});

// In R, !(c("OH", "MI", NA, "OH") %in% "OH") is FALSE TRUE TRUE FALSE.
test('%in% is false for a missing value, and says so', () => {
  const { kept, unknown, warnings } = select('!state %in% "OH"');
  expect([[...kept], unknown]).toEqual([[1, 2], 0]);
  expect(warnings).toEqual([expect.stringMatching(/state is missing in 1 row/)]);
});

test('the columns are listed once each, and one called TRUE wins over the constant', () => {
  expect(parseCondition('a > 1 & (`b c` %in% 1:2 | is.na(a)) == TRUE').columns).toEqual(['a', 'b c']);
  expect(parseCondition('TRUE > 1', ['TRUE']).columns).toEqual(['TRUE']);
  expect([...select('TRUE > 1', toFrame({ TRUE: [0, 2] })).kept]).toEqual([1]);
});

test("any logical expression follows Kleene's logic, in which unknown is a half, and is min, or is max", () => {
  const rows = [0, 0.5, 1].flatMap((a) => [0, 0.5, 1].map((b) => ({ a, b })));
  const frame = toFrame(rows.map(({ a, b }) => ({ a: a === 0.5 ? null : a, b: b === 0.5 ? null : b })));
  const joined = (tie, sign, pick) =>
    fc
      .tuple(tie('any'), tie('any'))
      .map(([p, q]) => [`(${p[0]} ${sign} ${q[0]})`, (row) => pick(p[1](row), q[1](row))]);
  const { any } = fc.letrec((tie) => ({
    any: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(['a', (row) => row.a], ['b > 0', (row) => row.b], ['is.na(b)', (row) => Number(row.b === 0.5)]),
      tie('any').map(([text, truth]) => [`!${text}`, (row) => 1 - truth(row)]),
      joined(tie, '&', Math.min),
      joined(tie, '|', Math.max),
    ),
  }));
  fc.assert(
    fc.property(any, ([text, truth]) => {
      const { kept, unknown } = select(text, frame);
      expect([...kept]).toEqual(rows.flatMap((row, i) => (truth(row) === 1 ? [i] : [])));
      expect(unknown).toBe(rows.filter((row) => truth(row) === 0.5).length);
    }),
  );
});

test('any string of tokens is answered or refused, and never crashes', () => {
  const words = 'size state union 1 "OH" TRUE ! & | == < = - : ~ , ( ) %in% c( is.na( startsWith( log( lag(';
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...words.split(' ')), { maxLength: 7 }), (tokens) => {
      try {
        return select(tokens.join(' ')).unknown >= 0;
      } catch (error) {
        return error instanceof InputError;
      }
    }),
    { numRuns: 3000 },
  );
});
