import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parseModel } from '../../src/cli/model-flags.js';
import { expectRelative, newFolder, pencon } from '../helpers.js';
import { DATA, extensions } from '../stats/reference/index.js';

test("two --cluster flags give R's two-way errors", () => {
  const { stdout } = pencon(['fit', DATA, '--formula', 'y ~ x', '--cluster', 'firm', '--cluster', 'year', '--json']);
  expectRelative(JSON.parse(stdout).coefficients.x.se, extensions.fits.twoWay.se[1], 1e-6);
});

test('several formulas, each with a name and options, are printed and written side by side', () => {
  const out = join(newFolder(), 'models.tex');
  const formulas = ['--formula', 'Tails=y ~ x + kind --dist t', '--formula', 'y ~ x + (1 | firm)'];
  const table = ['--label', 'x=Size', '--table-label', 'tab:main', '--out', out];
  const { stdout } = pencon(['fit', DATA, ...formulas, '--where', 'y >= 0', '--where', 'count > 0', ...table]);
  const [t, random] = [extensions.fits.t, extensions.fits.random].map(({ estimate }) => estimate[1].toFixed(4));
  expect(stdout).toMatch(new RegExp(`Tails +\\(2\\)\nSize +${t}\\*{3} +${random}\\*{3}\n`));
  expect(readFileSync(out, 'utf8')).toMatch(/label\{tab:main\}.*Errors & t\(4\) & normal/s);
});

test("a model's text is split into its formula and its options", () => {
  expect(parseModel('a + I(b == " --x") --dist t --df=3 --scale x + z --left none --cluster a --cluster b')).toEqual({
    formula: 'a + I(b == " --x")',
    options: { dist: 't', df: 3, scale: 'x + z', left: -Infinity, cluster: ['a', 'b'] },
  });
  expect(() => parseModel('a --df 3 --df 4')).toThrow(/given twice/);
  expect(() => parseModel('a --out x')).toThrow(/not an option of a model/);
});
