// What a notebook's cell can show. The runner collects `outputs` after each cell.
import { plot, text } from '@observablehq/plot';
import { Resvg } from '@resvg/resvg-js';
import { parseHTML } from 'linkedom';

export const outputs = [];

function show(data) {
  outputs.push({ output_type: 'display_data', metadata: {}, data });
}

/** Shows these fields of each record, to four figures. */
export function showTable(records, fields) {
  const figure = (value) =>
    Math.abs(value) < 1e-4 && value !== 0 ? value.toExponential(1) : Number(value.toPrecision(4));
  const rows = Object.entries(records).map(([name, record]) => [
    `\`${name}\``,
    ...fields.map((field) => figure(record[field])),
  ]);
  const lines = [['', ...fields], ['---', ...fields.map(() => '---:')], ...rows].map(
    (cells) => `| ${cells.join(' | ')} |`,
  );
  show({ 'text/markdown': lines.join('\n'), 'text/plain': lines.join('\n') });
}

/** Shows an Observable Plot chart as a PNG. */
export function showChart(title, options) {
  const heading = text([title], { frameAnchor: 'top', dy: -34, fontSize: 14, fontWeight: 'bold' });
  const { document } = parseHTML('<!doctype html><html><body></body></html>');
  const svg = plot({
    height: 340,
    marginTop: 44,
    marginLeft: 50,
    marginBottom: 40,
    ...options,
    marks: [...options.marks, heading],
    document,
  });
  svg.querySelector('style').remove();
  for (const [name, value] of Object.entries({
    xmlns: 'http://www.w3.org/2000/svg',
    'font-size': 12,
    'font-family': 'Helvetica, Arial, Liberation Sans, DejaVu Sans',
  }))
    svg.setAttribute(name, value);
  const png = new Resvg(svg.outerHTML, { background: 'white', fitTo: { mode: 'zoom', value: 1.25 } }).render().asPng();
  show({ 'image/png': png.toString('base64'), 'text/plain': title });
}
