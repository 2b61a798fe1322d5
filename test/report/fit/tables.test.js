import { expect, test } from 'vitest';
import { comparisonTable } from '../../../src/report/fit/comparison.js';
import { latex } from '../../../src/report/fit/latex.js';
import { PANEL_LABELS } from '../../../src/report/fit/panel-labels.js';
import { regressionTable } from '../../../src/report/fit/regression-table.js';
import { TABLE_FORMATS } from '../../../src/report/fit/table-formats.js';
import { covarianceText, fitText, tableText } from '../../../src/report/fit/terminal.js';
import { STYLE } from '../../../src/report/style.js';
import { expectSnapshot, rowOf, stored } from '../helpers.js';

const fitsOf = (edit) => Object.entries(stored('fits', edit)).map(([name, fit]) => ({ ...fit, name }));
const tableOf = (terms, layout, caution) => regressionTable({ id: 't' }, [{ title: 'A', terms, caution }], layout);

test('fits in the terminal', () => {
  const [plain, wide, grouped] = fitsOf();
  const alone = [plain, wide].map((fit) => tableText(comparisonTable([fit], { id: 't', stars: 'none' })));
  const together = tableText(comparisonTable([plain, wide, grouped], { id: 't', stars: 'r' }));
  const texts = [fitText(plain), fitText(wide, 'r'), fitText(grouped, 'none'), covarianceText(grouped)];
  return expectSnapshot('fits.txt', [...texts, ...alone, together].join('\n\n'));
});

test('a table in each format', () => {
  const labels = { x: 'A label that is too long for the first_column of a page' };
  const table = comparisonTable(fitsOf(), { id: 't', caption: 'Table 1. Three fits', labels, where: 'x > 0' });
  const files = ['.tex', '.md', '.html', '.csv'].map((extension) => TABLE_FORMATS[extension](table, true));
  expect(TABLE_FORMATS['.markdown'](table, false)).not.toMatch(/synthetic/i);
  expect(TABLE_FORMATS['.htm'](table, true)).toBe(files[2]);
  return expectSnapshot('fit-formats.txt', files.join('\n').replace(STYLE, '…'));
});

test('an estimate, its error, its test and its interval are each in their own column', () => {
  const x = { estimate: 1.5, se: 0.75, z: 2, p: 0.0455, lower: 0.03, upper: 2.97 };
  const [plain, wide] = fitsOf((fits) => {
    Object.assign(fits.plain, { n: 50, leftCensored: 7, rightCensored: 2, logLikelihood: -12.34, aic: 56.78 });
    fits.plain.coefficients.x = x;
    fits.wide.coefficients.x = { estimate: -4, se: 5, p: 0.42 };
  });
  expect(fitText(plain)).toMatch(/^x +1.50000 +0.750000 +2.00 +0.0455 \*\* +0.0300000 +2.97000$/m);
  expect(fitText(plain)).toContain('50 observations: 7 left-censored at 0, 41 uncensored');
  const table = comparisonTable([plain, wide], { id: 't' });
  expect(rowOf(table, 'x')).toEqual({ plain: '1.5000** (0.7500)', wide: '−4.0000 (5.0000)' });
  const figures = ['Observations', 'Censored', 'Log-likelihood', 'AIC'].map((label) => rowOf(table, label).plain);
  expect(figures).toEqual(['50', '9', '−12.3', '56.8']);
});

test.each([
  [0, '0.0000', '0.00000'],
  [0.001, '0.0010', '0.00100000'],
  [0.0001, '0.0001', '0.000100000'],
  [1.2e-4, '0.00012', '0.000120000'],
  [0.00001, '0.000010', '1.0000e-5'],
  [-0.000002, '−2.00e-6', '-2.0000e-6'],
  [0.000002, '2.00e-6', '2.0000e-6'],
  [1e6, '1.00e+6', '1.0000e+6'],
])('%d is %s in a table and %s in the terminal', (estimate, inTable, inTerminal) => {
  expect(tableOf({ x: { estimate, se: 1 } }).rows[0][1].text).toBe(inTable);
  const [plain] = fitsOf((fits) => (fits.plain.coefficients.x.estimate = estimate));
  expect(fitText(plain).match(/^x +(\S+)/m)[1]).toBe(inTerminal);
});

test.each([
  [1e-17, 'p <2e-16', '< 0.0001'],
  [0.00009, 'p = 9.0e-5', '< 0.0001'],
  [0.0001, 'p = 0.0001', '0.0001'],
])('a p-value of %d', (p, inTerminal, inTable) => {
  const [plain] = fitsOf((fits) => (fits.plain.tests = { likelihoodRatio: { statistic: 3, df: 2, p } }));
  expect(fitText(plain)).toContain(`Likelihood-ratio test: chi2(2) = 3.000, ${inTerminal}`);
  expect(rowOf(comparisonTable([plain], { id: 't' }), 'Likelihood-ratio test, p').plain).toBe(inTable);
});

test('a fit with no limits, and rows dropped for separation', () => {
  const [plain] = fitsOf((fits) => {
    fits.plain.model.options.left = null;
    fits.plain.omitted.separated = 3;
  });
  const table = comparisonTable([plain], { id: 't' });
  expect([table.note, rowOf(table, 'Dropped for separation')]).toEqual([
    expect.stringMatching(/^The outcome is censored nowhere/),
    { plain: '3' },
  ]);
  expect(fitText(plain)).not.toContain('left-censored');
});

test('a fit with as many coefficients as uncensored rows says why it has no stars', () => {
  const [plain] = fitsOf((fits) => Object.assign(fits.plain, { n: 10, leftCensored: 5, rightCensored: 1 }));
  expect(fitText(plain)).toContain('No stars are given: with as many coefficients as uncensored rows');
  expect(comparisonTable([plain], { id: 't' }).note).toContain('plain (as many coefficients as uncensored rows).');
});

test('two coefficients with one label keep their own names, and a fit without stars says why', () => {
  const one = { estimate: 1, se: 1, p: 0 };
  const table = tableOf({ a: one, b: one, c: one }, { labels: { a: 'Same', b: 'Same', c: 'Other' } }, 'too few rows');
  expect(table.rows.map(([label]) => label)).toEqual(['a', 'b', 'Other']);
  expect(table.note).toMatch(/No stars are given for A \(too few rows\)\.$/);
});

test("the panel's columns each have a label of their own", () => {
  const labels = Object.values(PANEL_LABELS);
  expect(labels.filter((label, i) => !/^[A-Z\d]/.test(label) || labels.indexOf(label) < i)).toEqual([]);
});

test.each([
  ['5% & $1 #_{}', '5\\% \\& \\$1 \\#\\_\\{\\}'],
  ['~|"[', '\\textasciitilde{}\\textbar{}\\texttt{\\char34}{[}'],
  ['ß€‰', '\\ss{}\\texteuro{}\\textperthousand{}'],
  ['αωΓΩ≥¬', '$\\alpha$$\\omega$$\\Gamma$$\\Omega$$\\geq$$\\neg$'],
  ['Βο x²ᵢ', 'Bo x$^{2}$$_{i}$'],
  ['“a”–b', "``a''--b"],
  ['é ç ệ n\u0303', "\\'{e} \\c{c} \\^{\\d{e}} \\~{n}"],
  ['ﬁ ½', 'fi 1/2'],
  ['Ж 年 ư', '{[}U+0416] {[}U+5E74] u{[}U+031B]'],
  ['a \n b\u200b', 'a b'],
  ['*a*', '{}*a*'],
  ['a--b?`', 'a-{}-b?{}`'],
])('%s is written in LaTeX as %s', (plain, expected) => expect(latex(plain)).toBe(expected));
