// The checks themselves must notice a loss, and let an addition pass.
import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { lostTypes } from '../../scripts/compat/compare-types.js';
import { lostFields } from '../../scripts/compat/fields.js';
import { flagsIn, lostFlags } from '../../scripts/compat/flags.js';
import { printTypes } from '../../scripts/compat/print-types.js';
import { fromRoot, newFile, newFolder, readJson } from '../helpers.js';

test('a flag, a choice and an optional value are each missed', () => {
  const help = `Options:
  --json            print JSON
  --mode <mode>     (choices: "point",
                    "draw", default: "point")
  --effects <type>  effects
  -h, --help        help`;
  expect(flagsIn(help)).toEqual(['--json', '--mode <point|draw>', '--effects <>', '--help']);
  const lost = ['--seed <>', '--mode <point|expected>', '--effects []'];
  expect(lostFlags(['--json', '--mode <draw>', ...lost], flagsIn(help))).toEqual(lost);
});

test('a field that is gone or of another kind is missed', () => {
  const old = { 'n|sigma': 'number', cap: 'null', runs: { '[]': { rule: 'string' } } };
  expect(lostFields(old, { ...old, cap: 'number', further: 'string' })).toEqual([]);
  expect(lostFields(old, { n: 'string', cap: 'null', runs: {} })).toEqual([
    '.n holds another kind of value',
    '.sigma is gone',
    '.runs.[] is gone',
  ]);
});

test('a lost export, member or value is missed, and a union of kinds may grow', () => {
  function build(declarations) {
    const root = newFolder();
    mkdirSync(join(root, 'types'));
    const exports = { '.': { types: 'types/index.d.ts' }, './rule': { types: 'types/rule.d.ts' } };
    newFile('package.json', JSON.stringify({ exports }), root);
    newFile('types/index.d.ts', declarations, root);
    newFile('types/rule.d.ts', 'export type Name = string;', root);
    return root;
  }
  const old = build(`
    export function go(options: { seed?: number; mode?: 'a' | 'b' }): Promise<{ n: number; rows: { x: number }[] }>;
    export function load(): { kind: 'tree' } | { kind: 'tobit'; sigma: number };
    export function stop(): void;`);
  const now = build(`
    export function go(options: { mode?: 'a'; out: string }): Promise<{ n?: number; rows: { y: number }[] }>;
    export function load(): { kind: 'tree' } | { kind: 'tobit'; sigma: number } | { kind: 'new' };`);
  expect(lostTypes([newFile('types.d.ts', printTypes(old))], now)[0].sort()).toEqual([
    'go().n may now be undefined',
    'go().rows[].x is gone',
    'go(options).mode can no longer be "b"',
    'go(options).out is now required',
    'go(options).seed is gone',
    'stop is not exported',
  ]);
});

test('the citation names this version', () => {
  const { version } = readJson(fromRoot('package.json'));
  expect(readFileSync(fromRoot('CITATION.cff'), 'utf8')).toContain(`\nversion: ${version}\n`);
});
