import { fromRoot, readJson, readRows } from '../../helpers.js';

/** Synthetic rows, and what R makes of them. `make.R` wrote both. */
export const DATA = fromRoot('test/stats/reference/data.csv');
export const rows = readRows(DATA);
export const answers = readJson(fromRoot('test/stats/reference/answers.json'));
