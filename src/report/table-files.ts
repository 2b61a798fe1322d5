import { csvLine } from '../tables/formats/csv/write.js';
import { type Cell, titled } from './document.js';
import { latex } from './fit/latex.js';
import type { RegressionTable } from './fit/regression-table.js';

/**
 * A table for other programs: unrounded, with one column for each number that a cell holds. A regression's rows keep
 * their terms' own names, and their labels go in a further column.
 */
export function tableCsv({ columns, rows, terms }: RegressionTable, synthetic: boolean): string {
  const parts = columns.flatMap((title, column) => {
    const keys = rows
      .map((cells) => cells[column])
      .flatMap((cell) => (typeof cell === 'string' ? '' : Object.keys(cell.values)));
    return [...new Set(['', ...keys])].map((key) => ({ title: key ? `${title}: ${key}` : title, column, key }));
  });
  const valueOf = (cell: Cell, key: string): string | number => {
    if (typeof cell !== 'string' && Object.keys(cell.values).length > 0) return cell.values[key] ?? '';
    return key ? '' : typeof cell === 'string' ? cell : cell.text;
  };
  const lineOf = (cells: Cell[], row: number): (string | number)[] => [
    ...parts.map(({ column, key }) => (column === 0 && terms?.[row]) || valueOf(cells[column], key)),
    ...(terms ? [valueOf(cells[0], '')] : []),
    ...(synthetic ? [1] : []),
  ];
  return [
    [...parts.map(({ title }) => title), ...(terms ? ['Label'] : []), ...(synthetic ? ['synthetic'] : [])],
    ...rows.map(lineOf),
  ]
    .map(csvLine)
    .join('');
}

/** A text of more characters than this is broken into lines, so that the table stays within the page. */
const LONG_HEADING = 14;

/** The same for a row's label. A page holds about 78 characters, of which each column of figures takes 13. */
const longLabel = (figureColumns: number): number => Math.max(20, Math.min(40, 78 - 13 * figureColumns));

function wrapped(plain: string, most: number, place: 't' | 'b'): string {
  if (plain.length <= most) return latex(plain);
  const ragged = place === 't' ? '\\raggedright\\hangindent=1em' : '\\raggedleft';
  const breakable = latex(plain).replace(/\\_/g, '$&\\allowbreak{}');
  return `\\parbox[${place}]{${most / 2}em}{${ragged}\\strut ${breakable}\\strut}`;
}

/** A `table` environment that needs no package, with the label `tab:ID`. Standard errors go under their estimates. */
export function tableLatex(table: RegressionTable, synthetic: boolean): string {
  const { id, title, note, columns, rows, terms, label = `tab:${id}` } = table;
  const line = (cells: string[]): string => `${cells.join(' & ')} \\\\`;
  const body = rows.flatMap((cells, row) => {
    const details = cells.map((cell) => (typeof cell === 'string' ? '' : latex(cell.detail ?? '')));
    const figures = cells.map((cell) =>
      typeof cell === 'string'
        ? wrapped(cell, longLabel(columns.length - 1), 't')
        : latex(cell.text).replace(/(?<=\d)\*+$/, '$^{$&}$'),
    );
    const rule = row > 0 && row === terms?.length ? ['\\hline'] : [];
    return [...rule, line(figures), ...(details.some(Boolean) ? [line(details)] : [])];
  });
  return [
    '\\begin{table}[htbp]',
    '\\centering\\footnotesize\\setlength{\\tabcolsep}{5pt}',
    `\\caption{${latex(titled(title.replace(/^Table \d+\. /, ''), synthetic))}}`,
    `\\label{${label.replace(/[^A-Za-z\d:._-]+/g, '-')}}`,
    `\\begin{tabular}{l${'r'.repeat(columns.length - 1)}}`,
    '\\hline',
    line(columns.map((heading) => wrapped(heading, LONG_HEADING, 'b'))),
    '\\hline',
    ...body,
    '\\hline',
    '\\end{tabular}',
    ...(note ? [`\\par\\smallskip\\parbox{0.9\\linewidth}{${latex(note)}}`] : []),
    '\\end{table}\n',
  ].join('\n');
}
