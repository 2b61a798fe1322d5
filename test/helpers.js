import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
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
