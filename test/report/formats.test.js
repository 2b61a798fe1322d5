import fc from 'fast-check';
import { parseHTML } from 'linkedom';
import { expect, test } from 'vitest';
import { decimals, moneyTick, signed } from '../../src/report/cells.js';
import { reportFiles } from '../../src/report/files.js';
import { paragraphs } from '../../src/report/markdown.js';
import { closingSections } from '../../src/report/provenance.js';
import { STYLE } from '../../src/report/style.js';
import { filingsText } from '../../src/report/terminal.js';
import { parseRows } from '../helpers.js';
import { expectSnapshot } from './helpers.js';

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

test('every kind of block, in every file', () => {
  const cell = (value, detail) => ({ text: String(value), detail, values: { '': value } });
  const table = {
    ...{ kind: 'table', id: 'rows', title: 'A table', note: 'Its note.' },
    columns: ['Name', 'A heading of many words', 'Remark'],
    rows: [
      ['Exactly 24 characters...', cell(1, '(2)'), 'short'],
      ['A label of over 24 characters', cell(3), 'A remark of over 24 characters'],
      ['Blank', '', ''],
    ],
  };
  const marks = ['line', 'dashes', 'dot', 'ring', 'tick', 'area'];
  const figure = {
    ...{ kind: 'figure', id: 'panels', title: 'A figure' },
    legend: marks.map((mark) => ({ label: `The mark called ${mark}`, color: 'red', mark })),
    panels: [50, 90, 70].map((height, i) => ({ title: i > 0 ? `Panel ${i}` : undefined, plot: () => ({ height }) })),
  };
  const report = {
    title: 'Title',
    finding: 'The finding.',
    synthetic: false,
    opening: [{ kind: 'list', items: ['One', 'Two'], isCaution: true }, table],
    sections: [
      { title: 'First, a part', blocks: ['Words\u0007.', figure, { kind: 'code', text: 'pencon run \\\n\tfilings' }] },
      {
        title: 'Second',
        blocks: [
          { kind: 'list', items: ['Three'] },
          { ...table, id: 'fit', isRegression: true },
        ],
      },
    ],
  };
  const files = reportFiles(report, 'out').map(
    ({ path, content }) => `==> ${path.replaceAll('\\', '/')}\n${content.replace(STYLE, '…')}`,
  );
  return expectSnapshot('formats.txt', files.join('\n'));
});

test('a folded report with advice, a titled list, a wide table and a column for CSV alone', () => {
  const table = {
    kind: 'table',
    id: 'wide',
    title: 'Wide',
    columns: ['a_name_of_16_chs', ...'bcd<f'],
    unshown: ['f'],
    rows: [[...'uvwxyz']],
  };
  const report = {
    ...{ title: 'Title', advice: 'Do <this>.', finding: 'Here is why.', synthetic: false, isAbreast: true },
    opening: [{ kind: 'list', title: 'Limits <', items: ['One'] }],
    sections: [
      { title: 'Open', blocks: ['Words.'] },
      { title: 'Is <b> better?', blocks: [table], isFolded: true },
    ],
  };
  const files = reportFiles(report, '').map(({ content }) => content.replace(STYLE, '…'));
  const { document } = parseHTML(files[0]);
  expect(
    [...document.querySelectorAll('details:not([open]) td')].map((td) => td.dataset.title + td.textContent),
  ).toEqual(['bv', 'cw', 'dx', '<y']);
  expect(files[2]).toMatch(/f\s+u,v,w,x,y,z/);
  return expectSnapshot('formats-folded.txt', files.join('\n'));
});

test.each([
  [' # a_b _c d_ ', '\\# a_b \\_c d\\_'],
  ['12. item 3. on', '12\\. item 3. on'],
  ['1.5 - x', '1.5 - x'],
  ['http://a www.b: R&D', 'http\\://a www\\.b: R&amp;D'],
])('%j is %j in Markdown', (plain, escaped) => expect(paragraphs(plain)).toEqual([escaped]));

test('a sign is given only to a figure that does not print as zero', () => {
  expect([0.5, 0.004, 0, -0.5].map(signed(decimals(2)))).toEqual(['+0.50', '0.00', '0.00', '−0.50']);
});

test('the labels of an axis are short', () => {
  expect([500, 1000, 2500, 1e4, 1.5e6, 2e9].map(moneyTick).join(' ')).toBe('$500 $1k $2.5k $10k $1.5m $2bn');
});

test('the counts of filings, the checks on them and their source', () => {
  const filings = { read: 1200, kept: 1195, excluded: { superseded: 5, finalFiling: 0 } };
  expect(filingsText(filings).split('\n')).toEqual([
    'Filings read                    1,200',
    '  Superseded by a later filing      5',
    'Kept                            1,195',
  ]);
  const download = { url: 'the address', retrievedAt: '2024-05-06T07:08:09Z' };
  const checks = { line36: { checked: 10, failed: 3 }, line37: { checked: 0, failed: 0 } };
  const reading = { filings, checks, inputs: [{ name: 'a.zip', download }, { name: 'b.csv' }] };
  const [warnings, { blocks }] = closingSections({ warnings: [], options: {} }, reading);
  expect(warnings.blocks).toEqual(['There are none.']);
  expect(blocks[0].note).toMatch(/applies\. Line 36 is line 34 less line 35 in 7 of 10 filings\.$/);
  expect(blocks[2]).toEqual({ kind: 'list', items: ['a.zip: from the address, on 2024-05-06.'] });
});
