import fc from 'fast-check';
import { parseHTML } from 'linkedom';
import { expect, test } from 'vitest';
import { reportFiles } from '../../src/report/files.js';
import { parseRows } from '../helpers.js';

function filesWith(text, synthetic = false) {
  const table = {
    kind: 'table',
    id: 't',
    title: text,
    isRegression: true,
    columns: ['Term', 'Estimate'],
    rows: [[text, { text: '−0.12**', detail: '(0.05)', values: { '': -0.123456, se: 0.05 } }]],
  };
  const figure = {
    kind: 'figure',
    id: 'f',
    title: text,
    legend: [{ label: text, color: 'red' }],
    panels: [{ title: text, plot: () => ({}) }],
  };
  const report = {
    title: 'Title',
    finding: text,
    synthetic,
    sections: [{ title: 'Part', blocks: [table, figure, { kind: 'code', text }] }],
  };
  return Object.fromEntries(reportFiles(report, '').map(({ path, content }) => [path, content]));
}

test("a user's text stays text in HTML", () => {
  const elements = (html) =>
    [...parseHTML(html).document.querySelectorAll('*')].map(({ tagName, attributes }) => [tagName, attributes.length]);
  const plain = elements(filesWith('plain')['report.html']);
  fc.assert(
    fc.property(
      fc.string({ unit: fc.constantFrom('<b>', '</td>', '"', '&lt;', '<!--', 'a', ' x=', '>'), minLength: 1 }),
      (text) => {
        const html = filesWith(text)['report.html'];
        expect(elements(html)).toEqual(plain);
        expect(parseHTML(html).document.querySelector('tbody th').textContent).toBe(text);
      },
    ),
    { numRuns: 30 },
  );
});

test('and in Markdown, CSV and LaTeX', () => {
  const files = filesWith('=a|<i>[b](c)_$x$\n```\\input{d}');
  expect(files['report.md']).toContain(
    '| =a\\|&lt;i&gt;\\[b\\](c)\\_\\$x\\$ \\`\\`\\`\\\\input{d} | −0.12\\*\\* (0.05) |',
  );
  expect(files['report.md']).toContain('````\n=a|');
  expect(parseRows(files['tables/t.csv'])).toEqual([
    { Term: "'=a|<i>[b](c)_$x$\n```\\input{d}", Estimate: -0.123456, 'Estimate: se': 0.05 },
  ]);
  expect(files['tables/t.tex']).toContain(
    '\\_\\$x\\$ ```\\textbackslash{}input\\{d\\} & $-$0.12$^{**}$ \\\\\n & (0.05) \\\\',
  );
});

test('every file of a synthetic report says so, and no other does', () => {
  for (const content of Object.values(filesWith('a', true))) expect(content).toMatch(/synthetic/i);
  expect(filesWith('a')['report.md']).not.toMatch(/synthetic/i);
});
