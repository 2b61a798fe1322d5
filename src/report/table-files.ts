import { csvLine } from '../tables/formats/csv/write.js';
import { type Cell, type ReportTable, SYNTHETIC_LABEL } from './document.js';

/** Unrounded, with one column for each number that a cell holds. */
export function tableCsv({ columns, rows }: ReportTable, synthetic: boolean): string {
  const parts = columns.flatMap((title, column) => {
    const keys = rows
      .map((cells) => cells[column])
      .flatMap((cell) => (typeof cell === 'string' ? '' : Object.keys(cell.values)));
    return [...new Set(['', ...keys])].map((key) => ({ title: key ? `${title}: ${key}` : title, column, key }));
  });
  const valueOf = (cell: Cell, key: string): string | number =>
    typeof cell !== 'string' ? (cell.values[key] ?? '') : key ? '' : cell;
  return [
    [...parts.map(({ title }) => title), ...(synthetic ? ['synthetic'] : [])],
    ...rows.map((cells) => [...parts.map(({ column, key }) => valueOf(cells[column], key)), ...(synthetic ? [1] : [])]),
  ]
    .map(csvLine)
    .join('');
}

const LATEX: Record<string, string> = {
  '\\': '\\textbackslash{}',
  '~': '\\textasciitilde{}',
  '^': '\\textasciicircum{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  '[': '{[}',
  '−': '$-$',
  '–': '--',
  σ: '$\\sigma$',
};

function latex(plain: string): string {
  return plain.replace(/\s+/g, ' ').replace(/[\\~^<>|[−–σ&%$#_{}]/g, (mark) => LATEX[mark] ?? `\\${mark}`);
}

/** A `table` environment that needs no package. Standard errors go under their estimates. */
export function tableLatex({ title, note, columns, rows }: ReportTable, synthetic: boolean): string {
  const line = (cells: string[]): string => `${cells.join(' & ')} \\\\`;
  const body = rows.flatMap((cells) => {
    const details = cells.map((cell) => (typeof cell === 'string' ? '' : latex(cell.detail ?? '')));
    const figures = cells.map((cell) =>
      typeof cell === 'string' ? latex(cell) : latex(cell.text).replace(/\*+$/, '$^{$&}$'),
    );
    return [line(figures), ...(details.some(Boolean) ? [line(details)] : [])];
  });
  return [
    '\\begin{table}[htbp]',
    '\\centering\\footnotesize\\setlength{\\tabcolsep}{3pt}',
    `\\caption{${latex(title.replace(/^Table \d+\. /, ''))}${synthetic ? ` (${SYNTHETIC_LABEL.toLowerCase()})` : ''}}`,
    `\\begin{tabular}{l${'r'.repeat(columns.length - 1)}}`,
    '\\hline',
    line(columns.map(latex)),
    '\\hline',
    ...body,
    '\\hline',
    '\\end{tabular}',
    ...(note ? [`\\par\\smallskip ${latex(note)}`] : []),
    '\\end{table}\n',
  ].join('\n');
}
