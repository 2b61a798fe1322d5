import { plot, type PlotOptions, type ScaleOptions } from '@observablehq/plot';
// This is linkedom in one file, which loads in a third of the time.
import { parseHTML } from 'linkedom/worker';
import { type ChartPanel, type Figure, type LegendEntry, SYNTHETIC_LABEL } from './document.js';

/** Each figure's SVG by its id, laid out for a laptop and for a phone. */
export type Drawings = Record<string, { wide: string; narrow: string }>;

/** Okabe and Ito's colours, which colour-blind readers can tell apart. */
export const COLORS = {
  blue: '#0072b2',
  red: '#d55e00',
  green: '#009e73',
  pink: '#cc79a7',
  orange: '#e69f00',
  sky: '#56b4e9',
  grey: '#8a93a0',
  ink: '#1c2430',
};

export const BAND = { label: '5th to 95th percentile', color: '#b9d9ec', mark: 'area' } as const;

export const SERIES_COLORS = Object.values(COLORS);

const WIDTHS = { wide: 840, narrow: 350 };
const LINE = 20;
const GUTTER = 24;
/** There is no browser to measure text, so a legend allows this much for each character. */
const CHARACTER = 6.6;

export function escapeXml(plain: string): string {
  return plain.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`).replace(/(?![\n\t])\p{Cc}/gu, ' ');
}

function swatch({ color, mark = 'line' }: LegendEntry): string {
  if (mark === 'area') return `<rect y="-10" width="18" height="11" fill="${color}"/>`;
  if (mark === 'tick') return `<path d="M12,-10v12" stroke="${color}"/>`;
  if (mark === 'dot' || mark === 'ring')
    return `<circle cx="12" cy="-4" r="3.5" stroke="${color}" fill="${mark === 'dot' ? color : 'none'}"/>`;
  return `<path d="M0,-4h18" stroke="${color}" stroke-width="2"${mark === 'dashes' ? ' stroke-dasharray="4 3"' : ''}/>`;
}

function legendOf(entries: readonly LegendEntry[], width: number): { svg: string; height: number } {
  let [x, y] = [0, 14];
  const items = entries.map((entry) => {
    const length = 42 + CHARACTER * entry.label.length;
    if (x > 0 && x + length > width + 14) [x, y] = [0, y + LINE];
    const item = `<g transform="translate(${Math.round(x)},${y})">${swatch(entry)}<text x="23">${escapeXml(entry.label)}</text></g>`;
    x += length;
    return item;
  });
  return { svg: items.join(''), height: entries.length > 0 ? y + 12 : 0 };
}

function panelOf(panel: ChartPanel, width: number): { svg: string; height: number } {
  const { document } = parseHTML('<!doctype html><html><body></body></html>');
  const options = { height: 270, marginTop: 28, marginLeft: 52, marginBottom: 42, ...panel.plot(width) };
  const node = plot({ ...options, width, document: document as unknown as Document });
  node.querySelector('style')?.remove();
  const marks = node.innerHTML.replace(/<[^>]+>/g, (tag) =>
    tag.replace(/(\.\d)\d+/g, (whole, short) => (/opacity/.test(tag) ? whole.slice(0, 3) : short)),
  );
  const heading = panel.title ? `<text y="16" font-weight="bold">${escapeXml(panel.title)}</text>` : '';
  const top = panel.title ? LINE : 0;
  return {
    svg: `${heading}<g transform="translate(0,${top})" text-anchor="middle">${marks}</g>`,
    height: top + options.height,
  };
}

function draw({ title, legend = [], panels }: Figure, layout: keyof typeof WIDTHS, synthetic: boolean): string {
  const width = WIDTHS[layout];
  const abreast = layout === 'wide' ? Math.min(2, panels.length) : 1;
  const panelWidth = (width - GUTTER * (abreast - 1)) / abreast;
  const key = legendOf(legend, width);
  let [top, bottom] = [key.height, key.height];
  const drawn = panels.map((panel, i) => {
    if (i % abreast === 0) top = bottom;
    const { svg, height } = panelOf(panel, panelWidth);
    bottom = Math.max(bottom, top + height + 8);
    return `<g transform="translate(${(i % abreast) * (panelWidth + GUTTER)},${top})">${svg}</g>`;
  });
  const height = bottom + (synthetic ? 12 : 0);
  const label = synthetic ? `<text y="${height - 4}" fill="#8a4f08">${SYNTHETIC_LABEL}</text>` : '';
  return (
    `<svg xmlns="http://www.w3.org/2000/svg" class="${layout}" role="img" aria-label="${escapeXml(title)}" width="${width}" height="${height}" ` +
    `viewBox="0 0 ${width} ${height}" font-family="Helvetica,Arial,sans-serif" font-size="12" fill="${COLORS.ink}" color="${COLORS.ink}">` +
    `<rect width="${width}" height="${height}" fill="#fff"/>${key.svg}${drawn.join('')}${label}</svg>`
  );
}

export function drawFigures(figures: readonly Figure[], synthetic: boolean): Drawings {
  return Object.fromEntries(
    figures.map((figure) => [
      figure.id,
      { wide: draw(figure, 'wide', synthetic), narrow: draw(figure, 'narrow', synthetic) },
    ]),
  );
}

/** How to draw the line that a legend's entry stands for. */
export function strokeOf({ color, mark }: LegendEntry): { stroke: string; strokeDasharray?: string } {
  return { stroke: color, ...(mark === 'dashes' && { strokeDasharray: '4 3' }) };
}

/** A vertical axis of values, ruled across the chart. */
export const VALUE_AXIS: ScaleOptions = { label: null, labelArrow: false, grid: true, nice: true, ticks: 6 };

/** An axis with its label under its middle. */
export const CENTRED = { labelAnchor: 'center', labelArrow: false } as const;

/** The same, with a tick for about every 80 pixels. */
export function labelledAxis(label: string, width: number): ScaleOptions {
  return { ...CENTRED, label, ticks: Math.round(width / 80) };
}

/** The frame of a chart over whole years, with no more ticks than fit. */
export function overYears(years: readonly { year: number }[], width: number): PlotOptions {
  const step = Math.ceil((years.length * 52) / width);
  const ticks = years.filter((_, i) => i % step === 0).map(({ year }) => year);
  return { marginTop: 12, marginBottom: 28, x: { label: null, ticks, tickFormat: 'd', inset: 10 } };
}
