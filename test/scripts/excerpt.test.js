// The expected values are worked by hand.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isExcerptOf, refreshed } from '../../scripts/examples/excerpt.js';

const text = (lines) => `${lines.replaceAll('|', '\n')}\n`;
const OUTPUT = text('Kept 9||Model Score|tree 0.61|ols 0.55||Use the tree, which|leads by 0.06.|Done');

test.each([
  ['...|tree 0.61|...', true],
  ['Kept 9|...|Done', true],
  ['...|tree 0.61|...|ols 0.55|...', true],
  ['...|tree 0.62|...', false],
  ['...|tree 0.6|...', false],
  ['tree 0.61|...', false],
  ['...|tree 0.61', false],
  ['Kept 9', false],
  ['...|Model Score|ols 0.55|...', false],
  ['...|ols 0.55|...|tree 0.61|...', false],
  ['...|Done|...|Done', false],
  ['...', false],
])('%s is an excerpt: %s', (excerpt, expected) => {
  expect(isExcerptOf(text(excerpt), OUTPUT)).toBe(expected);
});

test.each([
  ['...|Model Score|tree 0.7|...', '...|Model Score|tree 0.61|...'],
  ['Kept 12|...|ols 0.4|...', 'Kept 9|...|ols 0.55|...'],
  ['...|Model Score|ols 0.4|...', '...|Model Score|tree 0.61|ols 0.55|...'],
  ['...|Use the ols, which leads.|...', '...|Use the tree, which|leads by 0.06.|...'],
  ['...|leads by 0.2.', '...|leads by 0.06.|Done'],
])('%s is refreshed to %s', (excerpt, expected) => {
  expect(refreshed(text(excerpt), OUTPUT)).toBe(text(expected));
});

test('an empty excerpt takes the whole output, and any refreshed one is true', () => {
  expect(refreshed('', OUTPUT)).toBe(OUTPUT);
  const line = fc.constantFrom('a 1', 'a 2', 'b 3', 'It ends.', 'c');
  const lines = (one) => fc.array(one, { minLength: 1, maxLength: 8 });
  const property = (old, output) => {
    fc.pre(old.some((one) => one !== '...'));
    return isExcerptOf(refreshed(old.join('\n'), output.join('\n')), output.join('\n'));
  };
  fc.assert(fc.property(lines(fc.oneof(line, fc.constant('...'))), lines(line), property), { seed: 1 });
});
