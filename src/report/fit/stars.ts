/** The p-values under which an estimate gets each mark, from the weakest evidence to the strongest. */
const MARKS = {
  /** The paper's levels, which are the usual ones in economics. Every table uses them unless told otherwise. */
  paper: [
    [0.1, '*'],
    [0.05, '**'],
    [0.01, '***'],
  ],
  r: [
    [0.1, '.'],
    [0.05, '*'],
    [0.01, '**'],
    [0.001, '***'],
  ],
  none: [],
} satisfies Record<string, [number, string][]>;

export type StarStyle = keyof typeof MARKS;

export const STAR_STYLES = Object.keys(MARKS) as StarStyle[];

export function starsFor(p: number | undefined, style: StarStyle = 'paper'): string {
  const marks: [number, string][] = MARKS[style];
  return marks.findLast(([level]) => typeof p === 'number' && p < level)?.[1] ?? '';
}

/** "* p < 0.1, ** p < 0.05, *** p < 0.01", or nothing if there are no stars. */
export function starLegend(style: StarStyle = 'paper'): string {
  return MARKS[style].map(([level, mark]) => `${mark} p < ${level}`).join(', ');
}

/** A fit with as many coefficients as uncensored rows can pass through them all, so its p-values mean nothing. */
export function meritsStars(fit: {
  n: number;
  leftCensored: number;
  rightCensored: number;
  coefficients: object;
}): boolean {
  return fit.n - fit.leftCensored - fit.rightCensored > Object.keys(fit.coefficients).length;
}
