import { loadRule } from '../../src/rule.js';
import { fromRoot, readJson } from '../helpers.js';

export const vectors = readJson(fromRoot('data/rule-vectors.json'));

/** One of the vectors' rules, with some fields changed. */
export const ruleOf = (name, changes = {}) => loadRule({ ...vectors.rules[name], ...changes });

/** The vectors' plan: a minimum of $30,000 in cash, a liability of $1m and assets of $900,000. */
export const planWith = (changes = {}) => ({ ...vectors.plan, ...changes });

export const sum = (values) => values.reduce((a, b) => a + b);
