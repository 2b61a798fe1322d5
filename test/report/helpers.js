import { expect } from 'vitest';
import { isExhibit } from '../../src/report/document.js';
import { toMarkdown } from '../../src/report/markdown.js';
import { drawFigures } from '../../src/report/svg.js';
import { tableCsv } from '../../src/report/table-files.js';
import { fromRoot, readJson } from '../helpers.js';

/** A fresh copy of one of the results that `results/make.js` stored, after `edit` has changed it. */
export function stored(name, edit = () => {}) {
  const result = readJson(fromRoot(`test/report/results/${name}.json`));
  edit(result);
  return result;
}

/**
 * A snapshot guards wording and layout, and is no evidence that a figure is right. To accept a change, run
 * `npx vitest run test/report --update` and read the difference.
 */
export const expectSnapshot = (name, text) =>
  expect(text).toMatchFileSnapshot(fromRoot(`test/report/snapshots/${name}`));

const blocksOf = ({ opening = [], sections }) => [...opening, ...sections.flatMap(({ blocks }) => blocks)];

export const exhibitOf = (report, id) => blocksOf(report).find((block) => block.id === id);

/** A report's Markdown, and then how each table's CSV file begins. Numbers there are cut to four decimals. */
export function textOf(report) {
  const tables = blocksOf(report).filter((block) => isExhibit(block) && block.kind === 'table');
  const starts = tables.map((table) => [`${table.id}.csv`, ...tableCsv(table).split('\n', 2)].join('\n'));
  return [toMarkdown(report), ...starts.map((start) => start.replace(/(\.\d{4})\d+/g, '$1'))].join('\n\n');
}

/** A chart as a laptop shows it, with a line for each group of marks so that a difference can be read. */
export function svgOf(figure) {
  const svg = drawFigures([figure], true)[figure.id].wide.replaceAll('<g ', '\n<g ');
  // Plot numbers its markers through the whole process, so they are numbered afresh.
  const markers = [...new Set(svg.match(/plot-marker-\d+/g))];
  return svg.replace(/plot-marker-\d+/g, (id) => `marker-${markers.indexOf(id)}`);
}

/** The cells of a table's row as they read, by the titles of their columns. */
export function rowOf({ columns, rows }, label) {
  const read = (cell) => (typeof cell === 'string' ? cell : `${cell.text} ${cell.detail ?? ''}`.trim());
  const cells = rows.map((row) => row.map(read)).find(([first]) => first === label);
  return cells && Object.fromEntries(columns.map((title, i) => [title, cells[i]]).slice(1));
}
