import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { beforeAll, describe, expect, test } from 'vitest';
import { fitTobit } from '../../src/index.js';
import {
  CLI,
  contentsOf,
  expectRelative,
  fromRoot,
  newFile,
  newFolder,
  parseRows,
  pencon,
  planRow,
  readJson,
  readRows,
  toCsvText,
} from '../helpers.js';

const sum = (values) => values.reduce((a, b) => a + b);

function json(args, options) {
  const { status, stdout, stderr } = pencon([...args, '--json'], options);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

describe('from sample to predictions', () => {
  const at = (...parts) => join(folder, ...parts);
  let [folder, result] = [];
  beforeAll(() => {
    folder = newFolder();
    json(['sample', '--out', at('filings'), '--plans', '150']);
    result = json(
      [
        'run',
        'filings',
        '--out',
        'a',
        '--model',
        'mine=tnc_excess + I(aftap^2)',
        '--target',
        '1.5bn',
        '--vrp-rate',
        '6%',
      ],
      { cwd: folder },
    );
  });

  test('run stores what it prints, and its own command gives the same bytes', () => {
    expect(readJson(at('a', 'results.json'))).toEqual(result);
    expect(result.command).toBe(
      "pencon run filings --model 'mine=tnc_excess + I(aftap^2)' --target 1.5bn --vrp-rate 0.06",
    );
    const words = result.command.match(/'[^']*'|\S+/g).map((word) => word.replaceAll("'", ''));
    json([...words.slice(1), '--out', 'b'], { cwd: folder });
    const [a, b] = ['a', 'b'].map((name) => ({ ...contentsOf(at(name)), '.pencon-files.json': '' }));
    for (const report of ['report.html', 'report.md']) b[report] = b[report].replace('0.06 --out b', '0.06 --out a');
    expect(b).toEqual(a);
  });

  test('every output says that it is synthetic', () => {
    for (const [path, content] of Object.entries(contentsOf(at('a'))).filter(([name]) => name !== '.pencon-files.json'))
      expect(/Synthetic data|synthetic data|"synthetic": true|,synthetic[,\n]/.test(content), path).toBe(true);
  });

  test.each([
    ['total', '2bn'],
    ['plan', '9m'],
    ['participant', '9000'],
  ])('calibrate --per %s, then predict, meets the target', (per, target) => {
    json([
      'calibrate',
      at('a/rules/mine.json'),
      at('a/panel.csv'),
      '--target',
      target,
      '--per',
      per,
      '--year',
      '2019',
      '--out',
      at('rule.json'),
    ]);
    const { stdout } = pencon(['predict', at('rule.json'), '--mode', 'expected', '--keep', 'participants'], {
      input: readFileSync(at('a/panel.csv')),
    });
    const rows = parseRows(stdout).filter(({ plan_year }) => plan_year === 2019);
    const goal = {
      total: 2e9,
      plan: 9e6 * rows.length,
      participant: 9000 * sum(rows.map(({ participants }) => participants)),
    }[per];
    expectRelative(sum(rows.map(({ projected_contribution }) => projected_contribution)), goal, 1e-9);
  });
});

describe('predict', () => {
  const plans = toCsvText([planRow({ ein: 12_345_678, plan_number: 1 }), planRow({ credit_balance: 0 })]);

  test('gives the identifiers and the projection', () => {
    expect(pencon(['predict', 'minimum', newFile('plans.csv', plans)]).stdout).toBe(
      'ein,plan_number,plan_year,projected_contribution\n012345678,001,2018,30000\n012345678,001,2018,70000\n',
    );
  });

  test('answers row by row while its input stays open', async () => {
    const child = spawn(process.execPath, [CLI, 'predict', 'minimum']);
    const ask = async (text) => child.stdin.write(text) && String((await once(child.stdout, 'data'))[0]);
    expect(await ask('id,mrc,credit_balance\na,500,200\n')).toBe('id,projected_contribution\na,300\n');
    expect(await ask('b,90,0\n')).toBe('b,90\n');
    child.stdin.end();
    expect(await once(child, 'exit')).toEqual([0, null]);
  });

  test('names a bad row and writes no file, or skips it when asked', () => {
    const [table, out] = [newFile('plans.csv', plans.replace(/,0,130000/, ',-5,130000')), join(newFolder(), 'out.csv')];
    const { status, stderr } = pencon(['predict', 'minimum', table, '--out', out]);
    expect([status, existsSync(out), stderr]).toEqual([
      2,
      false,
      expect.stringMatching(/plans.csv, row 3, column "credit_balance": "-5" is out of range/),
    ]);
    expect(json(['predict', 'minimum', table, '--out', out, '--skip-bad-rows'])).toMatchObject({
      n: 1,
      aggregate: 30_000,
      badRows: [{ row: 3 }],
    });
  });
});

describe('fit', () => {
  const table = fromRoot('test/stats/reference/data.csv');

  test("gives the library's numbers, tests and predictions", () => {
    const out = join(newFolder(), 'predictions.csv');
    const result = json([
      'fit',
      table,
      '--formula',
      'y ~ x',
      '--test',
      'x',
      '--against',
      'y ~ 1',
      '--effects',
      '--normality',
      '--out',
      out,
      '--predict',
      'latent',
    ]);
    const rows = readRows(table);
    const { coefficients } = fitTobit(rows, 'y ~ x');
    expect(result.coefficients).toEqual(coefficients);
    expectRelative(result.tests.wald.statistic, coefficients.x.z ** 2, 1e-9);
    expectRelative(
      readRows(out)[0].latent,
      coefficients['(Intercept)'].estimate + coefficients.x.estimate * rows[0].x,
      1e-9,
    );
  });

  test('prints a table like R does, and with no limits is least squares (by hand: 0.5 + 0.8x)', () => {
    const { stdout } = pencon(['fit', '-', '--formula', 'y ~ x', '--left', 'none'], {
      input: 'X;Y\n1;1,0\n2;3,0\n3;2,0\n4;4,0\n',
    });
    expect(stdout).toMatch(/Estimate +Std. Error +z +Pr\(>\|z\|\).*\n\(Intercept\) +0.500000 .*\nx +0.800000 /);
  });
});

test.each([
  [['run', 'nowhere', '--out', 'out'], /nowhere: there is no such file/],
  [['run'], /--out/],
  [['run', '--out', 'out', '--target', 'lots'], /--target is "lots"/],
  [['run', '--out', 'out', '--model', 'tree=aftap'], /already a model called "tree"/],
  [['prepare', 'plans.csv', '--out', 'plans.csv'], /never overwritten/],
  [['fit', 'plans.csv', '--formula', 'contribution ~ tcn'], /Did you mean "tnc"/],
  [['fit', 'plans.csv', '--formula', 'contribution ~ tnc', '--left', 'zero'], /Write a number/],
  [['calibrate', 'tree', 'plans.csv', '--target', '1m', '--out', 'out'], /cannot be calibrated/],
  [['predict', 'preferred', 'plans.csv'], /neither a file nor a built-in rule/],
  [['simulate', 'plans.csv', '--rule', 'published', '--targets', '50,000,000', '--out', 'out'], /without commas/],
  [['reversion', '--out', 'out', '--trigger', '120'], /--trigger is 120/],
  [['rnu'], /unknown command/],
])('pencon %j exits with 2, says why and writes nothing', (args, message) => {
  const cwd = newFolder();
  newFile('plans.csv', toCsvText([planRow()]), cwd);
  const { status, stdout, stderr } = pencon(args, { cwd });
  expect([status, stdout, readdirSync(cwd)]).toEqual([2, '', ['plans.csv']]);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/\n +at /);
});

test.each(['run', 'download', 'sample', 'prepare', 'fit', 'calibrate', 'predict', 'simulate', 'reversion'])(
  '%s --help has an example, and the docs have its flags',
  (name) => {
    const { status, stdout } = pencon([name, '--help']);
    expect([status, stdout]).toEqual([0, expect.stringMatching(`Examples?:\n  pencon ${name} `)]);
    const docs = Object.values(contentsOf(fromRoot('docs'))).join('');
    expect(stdout.match(/(?<=^ {2})--[\w-]+/gm).filter((flag) => !docs.includes(`\`${flag}`))).toEqual([]);
  },
);

test('an interrupted command leaves nothing behind', async () => {
  const folder = newFolder();
  const child = spawn(process.execPath, [CLI, 'sample', '--plans', '20000', '--out', join(folder, 'out')]);
  while (readdirSync(folder).length === 0) await sleep(20);
  child.kill('SIGINT');
  expect([await once(child, 'exit'), readdirSync(folder)]).toEqual([[130, null], []]);
});

test("a shell's folder/* may bring along the files that lie beside filings", () => {
  const [folder, out] = [newFolder(), join(newFolder(), 'panel.csv')];
  json(['sample', '--out', folder, '--plans', '5']);
  const files = readdirSync(folder).map((name) => join(folder, name));
  expect(json(['prepare', ...files, '--out', out]).filings).toEqual(json(['prepare', folder, '--out', out]).filings);
});
