// Shows text, tables and charts in a cell of a notebook that runs in Deno's kernel.
/* global Deno */
import { plot, text } from '@observablehq/plot';
import { Resvg } from '@resvg/resvg-js';
import { parseHTML } from 'linkedom';

const show = (data) => Deno.jupyter.display(data, { raw: true });

const escaped = (value) => String(value).replaceAll('&', '&amp;').replaceAll('<', '&lt;');

export const showText = (line) => show({ 'text/plain': line });

/** Shows these fields of each record, to four figures. */
export function showTable(records, fields) {
  const figure = (value) =>
    Math.abs(value) < 1e-4 && value !== 0 ? value.toExponential(1) : Number(value.toPrecision(4));
  const header = ['', ...fields];
  const rows = Object.entries(records).map(([name, record]) => [name, ...fields.map((field) => figure(record[field]))]);
  const line = (tag, cells) => `<tr>${cells.map((cell) => `<${tag}>${escaped(cell)}</${tag}>`).join('')}</tr>`;
  const body = rows.map((cells) => line('td', cells)).join('\n');
  return show({
    'text/html': `<table>\n<thead>${line('th', header)}</thead>\n<tbody>\n${body}\n</tbody>\n</table>`,
    'text/plain': [header, ...rows].map((cells) => cells.join('\t')).join('\n'),
  });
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
  return show({ 'image/png': png.toString('base64'), 'text/plain': title });
}
