import { fromRoot, readJson, readRows } from '../../helpers.js';

/** Synthetic rows, and what R makes of them. `make.R` wrote both. */
export const DATA = fromRoot('test/stats/reference/data.csv');
export const rows = readRows(DATA);
export const answers = readJson(fromRoot('test/stats/reference/answers.json'));
export const laws = readJson(fromRoot('test/stats/reference/laws.json'));
export const extensions = readJson(fromRoot('test/stats/reference/extensions.json'));

/** The rows with the columns that `make-extensions.R` adds. The zone "arid" is always censored. */
export const extendedRows = rows.map((row, i) => ({
  ...row,
  floor: row.weight / 4,
  cap: 2 + row.count / 2,
  zone: row.y === 0 && i < 80 ? 'arid' : row.kind,
}));
