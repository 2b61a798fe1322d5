import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';

export const fromRoot = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
export const shared = (path) => fromRoot(`../shared/${path}`);

/** A test on reference data that is not distributed with the project. */
export function sharedTest(name, body) {
  test(name, (context) => {
    context.skip(!existsSync(shared('data')), 'the reference data in ../shared is absent');
    return body();
  });
}

export const newFolder = () => mkdtempSync(join(process.env.PENCON_TEST_DIR, 'case-'));

export function newFile(name, content, folder = newFolder()) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

export const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

/** Rows by csv-parse, so that a test does not depend on the reader that it may be testing. */
export const parseRows = (text, cast = true) => parse(text, { columns: true, cast });
export const readRows = (path, cast) => parseRows(readFileSync(path), cast);

export function expectRelative(actual, expected, tolerance, label = '') {
  const error = Math.abs(actual - expected) / (Math.abs(expected) || 1);
  expect(error, `${label} ${actual} against ${expected}`).toBeLessThanOrEqual(tolerance);
}

export const CLI = fromRoot('dist/src/cli/main.js');

/** Runs the built command line. */
export function pencon(args, options = {}) {
  return spawnSync(process.execPath, [CLI, ...args], { encoding: 'utf8', maxBuffer: 1 << 28, ...options });
}

export const toCsvText = (rows) =>
  [Object.keys(rows[0]), ...rows.map(Object.values)].map((cells) => `${cells.join(',')}\n`).join('');

/** An input in memory, from rows that have the same keys. */
export const tableOf = (rows, name = 'plans.csv') => ({ name, bytes: Buffer.from(toCsvText(rows)) });

/** A researcher's own row for one plan-year. */
export const planRow = (changes = {}) => ({
  ein: '012345678',
  plan_number: '001',
  plan_year: 2018,
  participants: 1000,
  funding_target: 1_000_000,
  vested_funding_target: 800_000,
  assets: 900_000,
  aftap: 0.9,
  tnc: 50_000,
  mrc: 70_000,
  credit_balance: 40_000,
  contribution: 130_000,
  ...changes,
});

/** Every file under a folder, by its relative path. */
export function contentsOf(folder) {
  const paths = readdirSync(folder, { recursive: true }).filter((path) => statSync(join(folder, path)).isFile());
  return Object.fromEntries(paths.sort().map((path) => [path, readFileSync(join(folder, path), 'utf8')]));
}
