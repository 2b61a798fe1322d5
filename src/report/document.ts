import type { PlotOptions } from '@observablehq/plot';

/** A figure in a table. `values` are its unrounded numbers for CSV, keyed by what each adds to the column's title. */
export interface NumberCell {
  text: string;
  /** Shown after the text, smaller: a standard error, an interval or a published figure. */
  detail?: string;
  values: Record<string, number | null | undefined>;
}

export type Cell = string | NumberCell;

export interface Exhibit {
  /** Also its file's name. */
  id: string;
  title: string;
  note?: string;
}

export interface ReportTable extends Exhibit {
  kind: 'table';
  columns: string[];
  rows: Cell[][];
  /** The titles of columns that only the CSV file has. */
  unshown?: string[];
  /** Regression tables are written as LaTeX too. */
  isRegression?: boolean;
}

export interface LegendEntry {
  label: string;
  color: string;
  mark?: 'line' | 'dashes' | 'dot' | 'ring' | 'tick' | 'area';
}

export interface ChartPanel {
  title?: string;
  plot(width: number): PlotOptions;
}

export interface Figure extends Exhibit {
  kind: 'figure';
  legend?: LegendEntry[];
  /** Two abreast on a wide page, and one above another on a narrow one. */
  panels: ChartPanel[];
}

/** A string is a paragraph. All text is plain: each format escapes it. */
export type ReportBlock =
  | string
  | ReportTable
  | Figure
  | { kind: 'list'; items: string[]; title?: string; isCaution?: boolean }
  | { kind: 'code'; text: string };

export interface Section {
  title: string;
  blocks: ReportBlock[];
  /** On a screen only its title shows, until the reader opens it. */
  isFolded?: boolean;
}

export interface Report {
  title: string;
  /** A short sentence that stands in bold before the finding. */
  advice?: string;
  finding: string;
  /** The few numbers behind the finding, and any warning that could change it. */
  opening?: ReportBlock[];
  /** Sets the blocks of the opening side by side, where the screen is wide enough. */
  isAbreast?: boolean;
  synthetic: boolean;
  sections: Section[];
  /** Tables and figures that are written as files, but are not on the page. */
  unshown?: (ReportTable | Figure)[];
}

export const SYNTHETIC_LABEL = 'Synthetic data';

/** A title that says so if its data are synthetic. */
export function titled(title: string, synthetic?: boolean): string {
  return synthetic ? `${title} (${SYNTHETIC_LABEL.toLowerCase()})` : title;
}

export function isExhibit(block: ReportBlock): block is ReportTable | Figure {
  return typeof block !== 'string' && 'id' in block;
}

export function exhibitsOf({ opening = [], sections, unshown = [] }: Report): (ReportTable | Figure)[] {
  return [...opening, ...sections.flatMap(({ blocks }) => blocks), ...unshown].filter(isExhibit);
}

/** The columns and rows that a page shows. */
export function asShown(table: ReportTable): ReportTable {
  const isShown = (_: Cell, column: number): boolean => !table.unshown?.includes(table.columns[column]);
  return { ...table, columns: table.columns.filter(isShown), rows: table.rows.map((cells) => cells.filter(isShown)) };
}

/** A column of figures is set to the right. */
export function isFigureColumn({ rows }: ReportTable, column: number): boolean {
  return rows.some((cells) => typeof cells[column] !== 'string');
}
